import { recordEvents } from '../../src/adapters/event-log.ts';
import { runEvent } from '../../src/dispatch/planning/automatic/dispatch-log.ts';
import { DECLINE } from '../support/operations.ts';
import type { Day, Driver } from './day.ts';
import { operation } from './operations.ts';
import { ADMIN, ADMIN_OR_OWNER_READS, type SubscriptionRow } from './row.ts';

async function asAdmin({ admin }: Day, field: string, args: { id: string; driverId?: string }): Promise<string> {
  await admin.get(operation(field, args), args);
  return args.id;
}

async function declineOffer({ seed }: Day, driver: Driver): Promise<string> {
  return (await driver.get(DECLINE, { id: (await seed.offer(driver, 'PENDING')).id })).id;
}

async function giveRoute(day: Day, driver: Driver): Promise<string> {
  const { id } = await day.seed.relay(driver, driver === day.owner ? day.other : day.owner);
  await day.db.job.update({ where: { id }, data: { driverId: null } });
  return asAdmin(day, 'setRouteDriver', { id, driverId: driver.id });
}

async function logRun({ db }: Day): Promise<string> {
  const run = await db.dispatchRun.create({ data: { status: 'DONE', trigger: 'due', reason: 'Work is due.' } });
  await recordEvents(db, [runEvent(run)]);
  return run.id;
}

export const SUBSCRIPTION_ROWS: SubscriptionRow[] = [
  ['offerUpdated', ADMIN_OR_OWNER_READS, declineOffer],
  ['routeUpdated', ADMIN_OR_OWNER_READS, giveRoute],
  [
    'bidUpdated',
    ADMIN_OR_OWNER_READS,
    async (day, driver) => asAdmin(day, 'withdrawBid', { id: (await day.seed.bid(driver)).id }),
  ],
  [
    'taskUpdated',
    ADMIN,
    async (day, driver) => asAdmin(day, 'completeTask', { id: (await day.seed.offer(driver, 'ACCEPTED')).taskId }),
  ],
  ['dispatchLogUpdated', ADMIN, logRun],
  // It sends the present state, so nothing needs to change.
  ['solveUpdated', ADMIN, async ({ db }) => (await db.solve.findFirstOrThrow({ where: { status: 'QUEUED' } })).id],
];
