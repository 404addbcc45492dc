import { runSql } from '../support/sql.ts';

/** Every row of every table, less what a restore is meant to change. */
export async function rowsOf(url: string, without: string[] = []) {
  const tables = await runSql(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  const selects = tables
    .filter(({ tablename }) => !['_prisma_migrations', 'RateLimit', ...without].includes(tablename))
    .map(
      ({ tablename }) =>
        `SELECT '${tablename}' || (to_jsonb(t) - 'transactionId' - 'bookmark')::text AS row FROM "${tablename}" t`,
    );
  return (await runSql(url, selects.join(' UNION ALL '))).map(({ row }): string => row).sort();
}

/** The schemas, columns, constraints, indexes, triggers and migrations, as sorted lines. */
export async function structureOf(url: string) {
  const lines = await runSql(
    url,
    `SELECT nspname::text AS line FROM pg_namespace WHERE nspname NOT LIKE 'pg%temp%'
     UNION ALL SELECT concat_ws(' ', table_name, column_name, udt_schema, udt_name, is_nullable, column_default)
       FROM information_schema.columns WHERE table_schema = 'public'
     UNION ALL SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace
     UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
     UNION ALL SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE NOT tgisinternal
     UNION ALL SELECT migration_name || checksum FROM _prisma_migrations`,
  );
  return lines.map(({ line }): string => line).sort();
}
