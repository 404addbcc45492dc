import { describe, expect, it } from 'vitest';
import { startBackend } from '../support/backend.ts';
import { type Client, codeOf, pathsOf, TRANSPORTS } from '../support/client.ts';
import { CREATE_TASKS, OFFER_UPDATED, SOLVE_UPDATED } from '../support/operations.ts';
import { taskInput, UNKNOWN_ID } from '../support/scenarios.ts';
import { runSql } from '../support/sql.ts';

describe.each(['http', ...TRANSPORTS] as const)('errors over %s', (transport) => {
  async function ask(client: Client, query: string, variables?: Record<string, unknown>) {
    return transport === 'http' ? client.send(query, variables) : (await client[transport](query, variables)).next();
  }

  it('refuse a query that nests too deep to parse', async () => {
    const { admin } = await startBackend();
    expect(codeOf(await ask(admin, `${'{ a '.repeat(20_000)}${'}'.repeat(20_000)}`))).toBe('LIMIT_EXCEEDED');
  });

  it('have a code, and the path of each bad field', async () => {
    const { admin, as, logs } = await startBackend();
    const replies = [
      await ask(as('wrong'), OFFER_UPDATED),
      await ask(admin, SOLVE_UPDATED, { id: UNKNOWN_ID }),
      await ask(admin, SOLVE_UPDATED, { id: 'no id' }),
      await ask(admin, SOLVE_UPDATED),
      await ask(admin, CREATE_TASKS, { inputs: [taskInput('A', { load: -1, price: 'free' })] }),
      await ask(admin, CREATE_TASKS, { inputs: [taskInput('A', { load: 'heavy' })] }),
      await ask(admin, '{ noSuchField }'),
      await ask(admin, '{ tasks {'),
    ];
    expect(replies.map((reply) => [codeOf(reply), pathsOf(reply)])).toEqual([
      ['UNAUTHENTICATED', undefined],
      ['NOT_FOUND', undefined],
      ['BAD_USER_INPUT', ['id']],
      ['BAD_USER_INPUT', ['id']],
      ['BAD_USER_INPUT', ['inputs[0].load', 'inputs[0].price']],
      ['BAD_USER_INPUT', ['inputs[0].load']],
      ['BAD_USER_INPUT', undefined],
      ['BAD_USER_INPUT', undefined],
    ]);
    expect(logs).toEqual([]);
  });

  it.each(['Solve', 'Token'])('are masked and logged once when the table %s is broken', async (table) => {
    const { admin, databaseUrl, logs } = await startBackend();
    await runSql(databaseUrl, `ALTER TABLE "${table}" RENAME TO broken`);
    for (const query of ['{ solves { totalCount } }', SOLVE_UPDATED]) {
      const reply = await ask(admin, query, { id: UNKNOWN_ID });
      expect(reply?.errors).toMatchObject([
        { message: 'Unexpected error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } },
      ]);
      expect(JSON.stringify(reply)).not.toContain('exist');
      expect(logs.splice(0)).toMatchObject([{ err: { message: expect.stringContaining('does not exist') } }]);
    }
  });
});
