import { reviverOf } from '../../../adapters/json-rows.ts';
import type { Depot, Offer, OfferStop, Task, Trip } from '../../../generated/prisma/client.ts';
import type { TaskWithCarriers } from '../../records/task-contact.ts';

export interface OfferLinks {
  depot: Depot;
  trip: Trip | null;
  stops: (OfferStop & { task: TaskWithCarriers })[];
}

/** An offer that may have been read together with what it links to, which then costs no further query. */
export type LinkedOffer = Offer & { links?: OfferLinks };

const reviveOffer = reviverOf<Offer>({
  pay: 'decimal',
  offeredPay: 'decimal',
  createdAt: 'time',
  expiresAt: 'time',
  answeredAt: 'time',
  completedAt: 'time',
});
const reviveDepot = reviverOf<Depot>({ createdAt: 'time', cancelledAt: 'time' });
const reviveTrip = reviverOf<Trip>({ windowFrom: 'time', windowUntil: 'time', createdAt: 'time', cancelledAt: 'time' });
const reviveStop = reviverOf<OfferStop>({ pay: 'decimal', arrivalAt: 'time', startAt: 'time', reportedAt: 'time' });
const reviveTask = reviverOf<Task>({
  depotIds: 'list',
  skills: 'list',
  readyAt: 'time',
  refusalCost: 'decimal',
  fallbackCost: 'decimal',
  price: 'decimal',
  pay: 'decimal',
  windowFrom: 'time',
  windowUntil: 'time',
  pickupWindowFrom: 'time',
  pickupWindowUntil: 'time',
  createdAt: 'time',
  returnedAt: 'time',
  pickedUpAt: 'time',
  deliveredAt: 'time',
  outsourcedAt: 'time',
});

/** The rows of one offer, each as `to_json` wrote it. */
type Nested = [Offer, Depot, Trip | null, [OfferStop, Task, carriers: string[]][] | null];

export function parseLinkedOffer(json: string): LinkedOffer {
  const [offer, depot, trip, nestedStops] = JSON.parse(json) as Nested;
  reviveOffer(offer);
  reviveDepot(depot);
  if (trip) reviveTrip(trip);
  const stops = (nestedStops ?? []).map(([stop, task, carriers]) => {
    reviveStop(stop);
    reviveTask(task);
    return Object.assign(stop, { task: Object.assign(task, { carriers }) });
  });
  return Object.assign(offer, { links: { depot, trip, stops } });
}
