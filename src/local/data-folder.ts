import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isRunning, readPidFile, writePidFile } from './pid-file.ts';
import { errorCode, StartupError } from './startup-error.ts';

function takeLock(dataDir: string, lockFile: string): void {
  const holder = readPidFile(lockFile);
  if (holder && isRunning(holder)) {
    throw new StartupError(
      `The data folder ${dataDir} is in use by another crowdship (process ${holder.pid}). ` +
        'Stop that one, or choose another folder with --data-dir.',
    );
  }
  rmSync(lockFile, { force: true });
  writePidFile(lockFile, process.pid, 'wx');
}

/** Creates the data folder and claims it for this process. Returns the function that gives it up. */
export function lockDataFolder(dataDir: string): () => void {
  const lockFile = join(dataDir, 'crowdship.pid');
  try {
    mkdirSync(dataDir, { recursive: true });
    takeLock(dataDir, lockFile);
  } catch (error) {
    if (!errorCode(error)) throw error;
    throw new StartupError(
      `Cannot write to the data folder ${dataDir} (${errorCode(error)}). Choose another with --data-dir.`,
    );
  }
  return () => rmSync(lockFile, { force: true });
}
