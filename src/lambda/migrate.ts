import { openDatabase } from '../adapters/database.ts';
import { migrate } from '../adapters/migrate.ts';
import { ensureAdminToken } from '../dispatch/access/tokens.ts';
import { createLogger } from '../environment/logger.ts';
import { readConfiguration } from './configuration.ts';
import { readSecret } from './secrets.ts';

/** Copied beside the bundle. */
const MIGRATIONS = new URL('./migrations/', import.meta.url);

/** Run at each deploy, which fails if this throws. It keeps nothing, so it always sees the present admin token. */
export async function handler(): Promise<{ applied: string[] }> {
  const configuration = await readConfiguration();
  const adminToken = configuration.adminToken ?? (await readSecret('ADMIN_TOKEN_SECRET_ARN')).trim();
  const logger = createLogger(configuration.logLevel);
  const applied = await migrate(configuration.databaseUrl, MIGRATIONS);
  logger.info({ applied }, 'migrated');
  const db = openDatabase(configuration.databaseUrl, logger);
  try {
    if (!(await ensureAdminToken({ db }, adminToken))) {
      logger.warn('the admin token in the secret has been revoked or rotated, and works no more');
    }
  } finally {
    await db.$disconnect();
  }
  return { applied };
}
