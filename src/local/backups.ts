import { readEnvironment } from '../environment/environment.ts';
import { StartupError } from '../environment/startup-error.ts';
import { reasonOf } from '../environment/system-error.ts';
import type { Variables } from '../environment/variables.ts';
import { InputError } from '../solver/documents/input-error.ts';
import type { Summary } from './backup/archive.ts';
import { openBackup } from './backup/read-backup.ts';
import { type Restored, restoreBackup } from './backup/restore-backup.ts';
import { writeBackup } from './backup/write-backup.ts';
import { hasDatabase, runningPostgres, startPostgres } from './postgres.ts';
import { searchOf } from './postgres-binaries.ts';
import { GIVEN_DATABASE } from './schema-version.ts';

/** The database at DATABASE_URL, or else the embedded one. */
export interface Target {
  dataDir: string;
  env: Variables;
  signal: AbortSignal;
}

/** Joins the embedded database where a server runs it, and else runs it meanwhile. */
async function withDatabase<Result>(
  { dataDir, env, signal }: Target,
  action: 'back up' | 'restore into',
  work: (url: string) => Promise<Result>,
): Promise<Result> {
  const { databaseUrl } = readEnvironment(env);
  const running = databaseUrl ?? runningPostgres(dataDir);
  const { url, stop } = running
    ? { url: running, stop: undefined }
    : await startPostgres({ dataDir, search: searchOf(env) });
  try {
    return await work(url);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (signal.aborted) throw new StartupError('Interrupted. Nothing has changed.');
    const { detail } = error as { detail?: string };
    const name = databaseUrl ? GIVEN_DATABASE : `the database in ${dataDir}`;
    throw new StartupError(`Cannot ${action} ${name}: ${reasonOf(error)}${detail ? `\n${detail}` : ''}`);
  } finally {
    await stop?.();
  }
}

export async function backUp(target: Target, file: string): Promise<Summary> {
  if (!readEnvironment(target.env).databaseUrl && !hasDatabase(target.dataDir)) {
    throw new StartupError(`There is no database in ${target.dataDir}. Name one with --data-dir or DATABASE_URL.`);
  }
  return withDatabase(target, 'back up', (url) => writeBackup(url, file, target.signal));
}

export async function restore(target: Target, file: string, replace: boolean): Promise<Restored> {
  const { databaseUrl, adminToken } = readEnvironment(target.env);
  const options = { replace, generatesToken: !databaseUrl && !adminToken, signal: target.signal };
  const backup = await openBackup(file);
  return withDatabase(target, 'restore into', (url) => restoreBackup(url, backup, options)).finally(backup.close);
}
