import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Offer } from '../../../generated/prisma/client.ts';
import { fieldError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { id, money } from '../../common/input/fields.ts';
import { hoursInMinutes } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { storeOffers } from '../../work/offers/store-offers.ts';
import { floorOfSettings, leastPayFor, roundPay } from '../../work/pay.ts';
import { lockDriver } from '../../work/routes/change-routes.ts';
import { catalogueOf, itineraryOf } from '../../work/routes/journeys.ts';
import { checkFit, handTaskIds, loadingDepot, takeOpenTasks } from './hand-tasks.ts';
import { handTour } from './hand-tour.ts';

const assignment = z.object({ taskIds: handTaskIds, driverId: id, pay: money, depotId: id.nullish() });

async function assign(
  tx: Transaction,
  { taskIds, driverId, pay, depotId }: z.output<typeof assignment>,
): Promise<Offer> {
  const now = new Date();
  const settings = await readSettings(tx);
  const tasks = await takeOpenTasks(tx, taskIds);
  checkFit(tasks, await lockDriver(tx, driverId));
  const depot = await loadingDepot(tx, tasks, depotId);
  const { problem, stops, distance } = handTour(
    now,
    { ...depot, window: hoursInMinutes(now, depot, settings.timeZone) },
    tasks,
  );
  const catalogue = catalogueOf(problem);
  const route = { depotId: depot.id, stops, distance };
  // With no trip to compare it with, the whole tour counts as detour.
  const floor = roundPay(0, leastPayFor(problem, itineraryOf(catalogue, route, {}), floorOfSettings(settings)));
  if (Number(pay) < Number(floor)) {
    throw fieldError([
      { path: 'input.pay', message: `${pay} is below the pay floor, which is ${floor} for these tasks.` },
    ]);
  }

  const job = { route, vehicle: {}, driverId, pay };
  const terms = { kind: 'HAND', status: 'ACCEPTED', driverId, expiresAt: now } as const;
  const [offer] = await storeOffers(tx, { catalogue, start: now, solveId: null }, [{ job, terms }], now);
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
