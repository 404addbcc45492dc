import { expect, it } from 'vitest';
import { lockRecord } from '../../../src/dispatch/common/record-locks.ts';
import type { Backend } from '../../support/backend.ts';
import { codeOf, type Reply } from '../../support/client.ts';
import { ACCEPT } from '../../support/operations.ts';
import { twoPoolRoutes } from '../../support/published-days.ts';
import { twoStreets } from '../../support/scenarios.ts';

const CLAIM = 'mutation { claimPoolRoute { id } }';
const ASSIGN = 'mutation($input: DriverAssignmentInput!) { assignToDriver(input: $input) { id } }';

const lockWaits = ({ db }: Backend) =>
  db.$queryRaw`SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;

/** The reply to a call that comes after a cancellation has found no work in its way, and before it commits. */
async function duringCancellation(day: Backend, table: 'Driver' | 'Depot', id: string, call: () => Promise<Reply>) {
  const { reply } = await day.db.$transaction(async (tx) => {
    await lockRecord(tx, table, id);
    const reply = call();
    await expect.poll(() => lockWaits(day)).toHaveLength(1);
    const cancellation = { where: { id }, data: { cancelledAt: new Date() } };
    await (table === 'Driver' ? tx.driver.update(cancellation) : tx.depot.update(cancellation));
    return { reply };
  });
  return reply;
}

it('gives no pool route to a driver who is being cancelled', async () => {
  const day = await twoPoolRoutes();
  const { north, south, offers } = day;
  const accepted = await duringCancellation(day, 'Driver', north.id, () => north.send(ACCEPT, offers[0]));
  const claimed = await duringCancellation(day, 'Driver', south.id, () => south.send(CLAIM));
  expect([accepted, claimed].map(codeOf)).toEqual(['CONFLICT', 'CONFLICT']);
  expect(await day.db.offer.count({ where: { status: 'PENDING' } })).toBe(2);
});

it('holds nothing that a claim needs while the same driver waits to accept a pool route', async () => {
  const day = await twoPoolRoutes();
  const { db, north, offers } = day;
  const { id: solveId } = await db.solve.findFirstOrThrow();
  const { reply } = await db.$transaction(async (tx) => {
    await lockRecord(tx, 'Driver', north.id);
    const reply = north.send(ACCEPT, offers[0]);
    await expect.poll(() => lockWaits(day)).toHaveLength(1);
    await tx.$executeRaw`SET LOCAL lock_timeout = '100ms'`;
    await tx.turnout.create({ data: { solveId, driverId: north.id } });
    return { reply };
  });
  expect(codeOf(await reply)).toBe('ok');
  expect(await db.turnout.count()).toBe(1);
});

it('assigns no work at a depot that is being cancelled', async () => {
  const day = await twoStreets();
  const input = { driverId: day.north.id, taskIds: [day.taskId.N1], pay: '5.00' };
  const reply = await duringCancellation(day, 'Depot', day.depotId, () => day.admin.send(ASSIGN, { input }));
  expect(codeOf(reply)).toBe('CONFLICT');
  expect(await day.db.task.count({ where: { status: 'OPEN' } })).toBe(4);
});
