import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Driver, Offer, Task } from '../../../generated/prisma/client.ts';
import type { Route } from '../../../solver/index.ts';
import { conflict, fieldError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { id, money } from '../../common/input/fields.ts';
import { minutesAfter } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { heldBy } from '../../work/holds.ts';
import type { Frame } from '../../work/jobs/draft-job.ts';
import { misfitOf } from '../../work/jobs/driver-fit.ts';
import { checkCanTake, type Engagement, engagementsOf, overlapOf } from '../../work/jobs/driver-time.ts';
import { endOf, startOf } from '../../work/jobs/time-ahead.ts';
import { storeOffers } from '../../work/offers/store-offers.ts';
import { roundPay } from '../../work/pay.ts';
import { lockDriver } from '../../work/routes/change-routes.ts';
import { catalogueOf, itineraryOf, journeyOf } from '../../work/routes/journeys.ts';
import { handTaskIds, readHandRecords, takeOpenTasks } from './hand-tasks.ts';
import { driverTour, type HandRecords } from './hand-tour.ts';

const assignment = z.object({ taskIds: handTaskIds, driverId: id, pay: money, depotId: id.nullish() });

/** The driver could load it all at once, so CONFLICT unless the tasks fit beside those that they have yet to deliver. */
async function checkRoom(tx: Transaction, driver: Driver, others: Engagement[], given: Task[]): Promise<void> {
  const ids = others.map(({ job }) => job.id);
  const carried = await tx.task.findMany({ where: { OR: [heldBy(ids), { aboardJobId: { in: ids } }] } });
  if (!misfitOf(driver, [...carried, ...given])) return;
  throw conflict(
    `Driver "${driver.name}" has no room for these tasks beside those of job ${ids.join(' and ')}. Choose another driver, or wait until that is done.`,
  );
}

/** A tour that would overlap another offer or bid of the driver's begins when they can have come from its end. */
async function nextTour(
  tx: Transaction,
  records: HandRecords,
  driver: Driver,
): Promise<{ frame: Frame; route: Route }> {
  const others = (await engagementsOf(tx, driver.id, records.start)).filter(({ job }) => !job.route);
  const passed: Engagement[] = [];
  for (let start = records.start; ; ) {
    const { problem, route } = driverTour({ ...records, start }, driver);
    const catalogue = catalogueOf(problem);
    const itinerary = itineraryOf(catalogue, route);
    const { departure } = itinerary;
    const span = {
      departureAt: minutesAfter(start, departure),
      endAt: minutesAfter(start, departure + journeyOf(problem, itinerary).span),
    };
    const clash = others.find((other) => !passed.includes(other) && overlapOf(other, span) > 0);
    if (!clash) return { frame: { catalogue, start, solveId: null }, route };
    passed.push(clash);
    await checkRoom(tx, driver, passed, records.tasks);
    const { lat, lng } =
      endOf(clash.job) ?? clash.job.stops.findLast(({ status }) => status !== 'SKIPPED') ?? startOf(clash.job);
    const [{ drive }] = journeyOf(problem, { ...itinerary, origin: { lat, lng } }).calls;
    start = minutesAfter(clash.endAt, drive);
  }
}

async function assign(
  tx: Transaction,
  { taskIds, driverId, pay, depotId }: z.output<typeof assignment>,
): Promise<Offer> {
  const tasks = await takeOpenTasks(tx, taskIds);
  const driver = await lockDriver(tx, driverId);
  const records = await readHandRecords(tx, tasks, depotId);
  const now = records.start;
  const { frame, route } = await nextTour(tx, records, driver);
  const floor = roundPay(0, route.pay);
  if (Number(pay) < Number(floor)) {
    throw fieldError([
      { path: 'input.pay', message: `${pay} is below the pay floor, which is ${floor} for these tasks.` },
    ]);
  }

  const terms = { kind: 'HAND', status: 'ACCEPTED', driverId, expiresAt: now } as const;
  const [offer] = await storeOffers(tx, frame, [{ job: { route, driverId, pay }, terms }], now);
  await checkCanTake(tx, driver, offer.id, now);
  return offer;
}

/** Gives open tasks to a driver, as an offer that is accepted from the start. */
export async function assignToDriver(
  { db }: Services,
  viewer: Viewer,
  input: z.input<typeof assignment>,
): Promise<Offer> {
  requireAdmin(viewer);
  const checked = checkInput(assignment, input, 'input');
  return transact(db, (tx) => assign(tx, checked));
}
