import type pg from 'pg';
import { CONFIGURED_ADMIN } from '../../dispatch/access/tokens.ts';

export interface StoredToken {
  hash: string;
  /** A database of the first release has no such column. */
  revokedAt?: string | null;
}

export async function configuredAdmin(client: pg.Client): Promise<StoredToken | undefined> {
  const { rows } = await client.query('SELECT to_json(token) AS token FROM "Token" token WHERE name = $1', [
    CONFIGURED_ADMIN,
  ]);
  return rows[0]?.token;
}

/** Puts the deployment's present admin token in the place of the backup's, as its next start would. */
export async function carryOverAdmin(client: pg.Client, { hash, revokedAt = null }: StoredToken): Promise<void> {
  await client.query('UPDATE "Token" SET name = NULL, "revokedAt" = coalesce("revokedAt", now()) WHERE name = $1', [
    CONFIGURED_ADMIN,
  ]);
  await client.query(
    `INSERT INTO "Token" (id, role, name, hash, "revokedAt") VALUES (gen_random_uuid(), 'ADMIN', $1, $2, $3)
     ON CONFLICT (hash) DO UPDATE SET name = $1, "revokedAt" = $3, "expiresAt" = NULL`,
    [CONFIGURED_ADMIN, hash, revokedAt],
  );
}

/** Makes the backup's admin token an ordinary one, which a newly generated token does not end. */
export async function keepBackupsAdmin(client: pg.Client): Promise<void> {
  await client.query(
    `UPDATE "Token" SET name = NULL, label = 'Admin token of the restored backup' WHERE name = $1 AND "revokedAt" IS NULL`,
    [CONFIGURED_ADMIN],
  );
}
