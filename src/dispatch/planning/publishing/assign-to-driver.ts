import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Offer } from '../../../generated/prisma/client.ts';
import { fieldError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { id, money } from '../../common/input/fields.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { storeOffers } from '../../work/offers/store-offers.ts';
import { roundPay } from '../../work/pay.ts';
import { lockDriver } from '../../work/routes/change-routes.ts';
import { catalogueOf } from '../../work/routes/journeys.ts';
import { handTaskIds, readHandRecords, takeOpenTasks } from './hand-tasks.ts';
import { driverTour } from './hand-tour.ts';

const assignment = z.object({ taskIds: handTaskIds, driverId: id, pay: money, depotId: id.nullish() });

async function assign(
  tx: Transaction,
  { taskIds, driverId, pay, depotId }: z.output<typeof assignment>,
): Promise<Offer> {
  const tasks = await takeOpenTasks(tx, taskIds);
  const driver = await lockDriver(tx, driverId);
  const records = await readHandRecords(tx, tasks, depotId);
  const { problem, route } = driverTour(records, driver);
  const floor = roundPay(0, route.pay);
  if (Number(pay) < Number(floor)) {
    throw fieldError([
      { path: 'input.pay', message: `${pay} is below the pay floor, which is ${floor} for these tasks.` },
    ]);
  }

  const now = records.start;
  const frame = { catalogue: catalogueOf(problem), start: now, solveId: null };
  const terms = { kind: 'HAND', status: 'ACCEPTED', driverId, expiresAt: now } as const;
  const [offer] = await storeOffers(tx, frame, [{ job: { route, driverId, pay }, terms }], now);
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
