import { expect, it } from 'vitest';
import { type Transaction, transact } from '../../src/adapters/database.ts';
import { startBackend } from '../support/backend.ts';
import { nodesOf } from '../support/client.ts';
import { CREATE_TASKS } from '../support/operations.ts';
import { taskInput, twoStreets } from '../support/scenarios.ts';
import { runSql } from '../support/sql.ts';

it('stores and reads the same instant when the server is not in UTC', async () => {
  const { admin, databaseUrl } = await startBackend({ timeZone: 'Asia/Kathmandu' });
  await admin.get(CREATE_TASKS, { inputs: [taskInput('A', { window: { from: '2031-06-01T09:00:00-03:00' } })] });

  const [row] = await runSql(
    databaseUrl,
    `SELECT current_setting('TimeZone') AS zone, extract(epoch FROM "windowFrom")::float AS seconds FROM "Task"`,
  );
  expect(row).toEqual({ zone: 'Asia/Kathmandu', seconds: Date.UTC(2031, 5, 1, 12) / 1000 });
  const tasks = await admin.get('{ tasks { edges { node { window { from } } } } }');
  expect(nodesOf(tasks)).toEqual([{ window: { from: '2031-06-01T12:00:00.000Z' } }]);
});

it.each([
  ['model', (tx: Transaction, id: string) => tx.task.updateMany({ where: { id }, data: { load: { increment: 1 } } })],
  ['raw', (tx: Transaction, id: string) => tx.$executeRaw`UPDATE "Task" SET load = load + 1 WHERE id = ${id}::uuid`],
])('runs a transaction again when it loses a deadlock in a %s query', async (_, addLoad) => {
  const { db, taskId } = await twoStreets();
  let holding = 0;
  const update = (first: string, second: string) =>
    transact(db, async (tx) => {
      await addLoad(tx, first);
      holding++;
      await expect.poll(() => holding).toBeGreaterThanOrEqual(2);
      await addLoad(tx, second);
    });
  await Promise.all([update(taskId.N1, taskId.N2), update(taskId.N2, taskId.N1)]);
  expect(await db.task.count({ where: { load: 2 } })).toBe(2);
});
