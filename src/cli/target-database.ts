import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { Target } from '../local/backups.ts';
import { InputError } from '../solver/documents/input-error.ts';
import { DEFAULT_DATA_DIR, serverSignal } from './server-process.ts';

export interface DatabaseFlags {
  dataDir?: string;
}

export function withDataDir(command: Command): Command {
  return command.option('--data-dir <folder>', `where the embedded database is kept (default: "${DEFAULT_DATA_DIR}")`);
}

export function targetOf({ dataDir }: DatabaseFlags): Target {
  if (dataDir !== undefined && process.env.DATABASE_URL?.trim()) {
    throw new InputError([
      { path: '--data-dir', message: 'names one database and DATABASE_URL another. Leave one out.' },
    ]);
  }
  return { dataDir: resolve(dataDir ?? DEFAULT_DATA_DIR), env: process.env, signal: serverSignal() };
}
