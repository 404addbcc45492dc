import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { migrate } from '../../src/adapters/migrate.ts';
import { throwawayDatabase } from '../support/database.ts';
import { runSql } from '../support/sql.ts';

const MIGRATIONS = readdirSync('prisma/migrations').filter((name) => /^\d/.test(name));

it('applies each migration once when several processes start together', async () => {
  const url = await throwawayDatabase({ template: 'template0' });
  const applied = await Promise.all([migrate(url), migrate(url), migrate(url)]);
  expect(applied.flat()).toEqual(MIGRATIONS);
  expect(await runSql(url, 'SELECT * FROM "Task"')).toEqual([]);
});

it('leaves nothing of a migration that fails', async () => {
  const url = await throwawayDatabase({ template: 'template0' });
  await runSql(url, 'CREATE TABLE "Offer" ()');
  await expect(migrate(url)).rejects.toThrow('already exists');
  expect(await runSql(url, `SELECT to_regclass('"Task"') AS task`)).toEqual([{ task: null }]);
  expect(await runSql(url, 'SELECT * FROM _prisma_migrations')).toEqual([]);
});

it('refuses a migration that was edited after it was applied', async () => {
  const url = await throwawayDatabase();
  await runSql(url, "UPDATE _prisma_migrations SET checksum = 'other'");
  await expect(migrate(url)).rejects.toThrow(`${MIGRATIONS[0]} was edited`);
});
