import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { hashToken } from '../../src/dispatch/access/tokens.ts';
import { ADMIN_TOKEN, startCloud } from './cloud.ts';
import { sqsEvent } from './events.ts';

const WORKING_TOKENS = 'SELECT hash FROM "Token" WHERE "revokedAt" IS NULL';

describe('starting a bundle', () => {
  it('finds no node_modules to lean on', () => {
    for (let folder = inject('bundles'); folder !== dirname(folder); folder = dirname(folder)) {
      expect(existsSync(join(dirname(folder), 'node_modules')), dirname(folder)).toBe(false);
    }
  });

  it('names a secret that is missing or malformed without quoting it, and starts once it is mended', async () => {
    const { secrets, start } = await startCloud();
    const solve = start('solve');
    const { database } = secrets.values;
    secrets.values.database = undefined;
    await expect(solve.invoke(sqsEvent([]))).rejects.toThrow('Cannot read the secret at DATABASE_SECRET_ARN');
    secrets.values.database = 'hunter2';
    await expect(solve.invoke(sqsEvent([]))).rejects.toThrow(
      /^The secret at DATABASE_SECRET_ARN must be JSON [a-z ]+\.$/,
    );
    secrets.values.database = database;

    const batch = sqsEvent(['not a solve', JSON.stringify({ solveId: '00000000-0000-7000-8000-000000000000' })]);
    const reply = { batchItemFailures: [{ itemIdentifier: batch.Records[0].messageId }] };
    expect(await solve.invoke(batch)).toEqual(reply);
    // The failure makes it read the secret again, and it goes on with the one it has.
    secrets.values.database = undefined;
    expect(await solve.invoke(batch)).toEqual(reply);
    await expect.poll(solve.output).toContain('going on with the secrets that were read before');
  });

  it('names a variable that is missing', async () => {
    const { start, databaseUrl } = await startCloud();
    const solve = start('solve', { DATABASE_URL: databaseUrl, DATABASE_HOST: undefined, RELAY_QUEUE_URL: undefined });
    await expect(solve.invoke(sqsEvent([]))).rejects.toThrow('RELAY_QUEUE_URL must be set');
  });
});

describe('the migrate bundle', () => {
  it('applies each migration once, and keeps only the admin token that is in the secret', async () => {
    const { start, secrets, sql, proxy } = await startCloud({ template: 'template0' });
    const migrate = start('migrate');
    const names = readdirSync('prisma/migrations').filter((name) => /^\d/.test(name));
    expect(await migrate.invoke()).toEqual({ applied: names.sort() });
    expect(await sql(WORKING_TOKENS)).toEqual([{ hash: hashToken(ADMIN_TOKEN) }]);
    expect(proxy.pinningStatements()).toContain('pg_advisory_lock');

    secrets.values.admin = 'the-next-token\n';
    expect(await migrate.invoke()).toEqual({ applied: [] });
    expect(await sql(WORKING_TOKENS)).toEqual([{ hash: hashToken('the-next-token') }]);

    await sql("UPDATE _prisma_migrations SET checksum = 'other'");
    await expect(migrate.invoke()).rejects.toThrow('was edited after it was applied');
    expect(migrate.output()).not.toContain(ADMIN_TOKEN);
  });

  it('refuses a database whose certificate it cannot check', async () => {
    const { start } = await startCloud();
    await expect(start('migrate', { NODE_EXTRA_CA_CERTS: undefined }).invoke()).rejects.toThrow('certificate');
  });
});
