import pg from 'pg';

export const TEMPLATE = 'migrated';

export function urlOfDatabase(serverUrl: string, name: string) {
  return new URL(`/${name}`, serverUrl).href;
}

/** Runs one statement on a connection of its own, past Prisma. */
export async function runSql(url: string, sql: string, values: unknown[] = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql, values)).rows;
  } finally {
    await client.end();
  }
}
