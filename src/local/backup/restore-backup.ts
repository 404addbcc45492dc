import type pg from 'pg';
import { applyMigrations, type Migration, readMigrations } from '../../adapters/migrate.ts';
import { CONFIGURED_ADMIN } from '../../dispatch/access/tokens.ts';
import { carryOverAdmin, configuredAdmin, keepBackupsAdmin } from './admin-token.ts';
import type { Summary } from './archive.ts';
import { advanceSequences, loadRows } from './load-rows.ts';
import { lastingTables, quoted, readSequences } from './own-objects.ts';
import type { Backup } from './read-backup.ts';
import { renumberEvents } from './renumber-events.ts';
import { among, withSteadySchema } from './session.ts';
import { beginAlone, STAGING, swapIn } from './swap.ts';

export interface RestoreOptions {
  /** Whether the database may hold data, which is then lost. */
  replace?: boolean;
  /** Whether the next start would generate an admin token, were there none. */
  generatesToken?: boolean;
  signal?: AbortSignal;
}

export interface Restored extends Summary {
  /** Those that the backup lacked. */
  migrations: string[];
  /** Whose admin token works now. */
  adminOf: 'backup' | 'target';
}

const DROP_STAGING = `DROP SCHEMA IF EXISTS ${STAGING} CASCADE`;

/** Starting a server leaves its admin token and an event or two, which is no data. */
async function requireEmpty(client: pg.Client, applied: Migration[]): Promise<void> {
  for (const { name } of await lastingTables(client, applied)) {
    const data = { Token: `name IS DISTINCT FROM '${CONFIGURED_ADMIN}'`, Event: 'false' }[name] ?? 'true';
    const { rowCount } = await client.query(`SELECT FROM ${quoted([name])} WHERE ${data} LIMIT 1`);
    if (rowCount) throw new Error(`it holds data, such as in the table ${name}. Add --replace to lose all that.`);
  }
}

/** Builds the backup's own schema in STAGING, fills it and migrates it to this version. */
async function stage(client: pg.Client, backup: Backup, signal?: AbortSignal): Promise<Omit<Restored, 'adminOf'>> {
  const known = await readMigrations();
  await client.query(`${DROP_STAGING}; CREATE SCHEMA ${STAGING}; SET search_path = ${STAGING}`);
  await applyMigrations(client, among(known, backup.manifest.migrations));
  const rows = await loadRows(client, STAGING, backup, signal);
  const migrations = await applyMigrations(client, known);
  await renumberEvents(client);
  await client.query(`ANALYZE ${quoted((await lastingTables(client, known)).map(({ name }) => name))}`);
  await client.query('RESET search_path');
  return { takenAt: backup.manifest.takenAt, rows, migrations };
}

/** The live tables change in one short transaction at the very end, so a restore that fails has changed nothing. */
export async function restoreBackup(url: string, backup: Backup, options: RestoreOptions = {}): Promise<Restored> {
  const { replace, generatesToken, signal } = options;
  let hasBegun = false;

  async function restore(client: pg.Client, applied: Migration[]): Promise<Restored> {
    if (!replace) await requireEmpty(client, applied);
    hasBegun = true;
    const staged = await stage(client, backup, signal);

    await beginAlone(client, applied, signal);
    if (!replace) await requireEmpty(client, applied);
    const [{ live }] = (await client.query('SELECT current_schema() AS live')).rows;
    const admin = applied.length > 0 ? await configuredAdmin(client) : undefined;
    const sequences = await readSequences(client, await lastingTables(client, applied));
    await client.query(`SET LOCAL search_path = ${STAGING}`);
    // Webhook receivers have seen the event numbers that were given out since the backup.
    await advanceSequences(client, sequences);
    if (admin) await carryOverAdmin(client, admin);
    else if (generatesToken) await keepBackupsAdmin(client);
    await swapIn(client, live, applied);
    signal?.throwIfAborted();
    await client.query('COMMIT');
    return { ...staged, adminOf: admin ? 'target' : 'backup' };
  }

  try {
    return await withSteadySchema(url, restore);
  } catch (error) {
    // On a new connection, as the other may be in mid-COPY. What this cannot clear away, the next restore will.
    if (hasBegun) await withSteadySchema(url, (client) => client.query(DROP_STAGING)).catch(() => {});
    throw error;
  }
}
