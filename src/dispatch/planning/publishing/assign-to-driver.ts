import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { Offer } from '../../../generated/prisma/client.ts';
import { fieldError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { id, money } from '../../common/input/fields.ts';
import { hoursInMinutes, minutesAfter } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { holdTasks } from '../../work/holds.ts';
import { offerEvent } from '../../work/offers/offer-event.ts';
import { lockDriver } from '../../work/routes/change-routes.ts';
import { checkFit, handTaskIds, loadingDepot, takeOpenTasks } from './hand-tasks.ts';
import { handTour } from './hand-tour.ts';
import { leastPay, payFloorOf, roundPay } from './pay.ts';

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
  const { stops, distance } = handTour(now, { ...depot, window: hoursInMinutes(now, depot, settings.timeZone) }, tasks);
  // With no trip to compare it with, the whole tour counts as detour.
  const floor = roundPay(0, leastPay(payFloorOf(settings), tasks.length, distance));
  if (Number(pay) < Number(floor)) {
    throw fieldError([
      { path: 'input.pay', message: `${pay} is below the pay floor, which is ${floor} for these tasks.` },
    ]);
  }

  const rows = stops
    .filter(({ kind }) => kind === 'delivery')
    .map(({ arrival, start }, position) => ({
      position,
      taskId: taskIds[position],
      arrivalAt: minutesAfter(now, arrival),
      startAt: minutesAfter(now, start),
    }));
  const offer = await tx.offer.create({
    data: {
      kind: 'HAND',
      status: 'ACCEPTED',
      driverId,
      depotId: depot.id,
      pay,
      distanceKm: distance,
      createdAt: now,
      expiresAt: now,
      stops: { createMany: { data: rows } },
    },
  });
  await holdTasks(tx, [{ holder: { offerId: offer.id }, taskIds }]);
  await recordEvents(tx, [offerEvent(offer)]);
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
