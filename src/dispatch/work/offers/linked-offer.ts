import { reviverOf } from '../../../adapters/json-rows.ts';
import type { Depot, Job, JobStop, JobTask, Offer, Task, Trip } from '../../../generated/prisma/client.ts';
import type { LinkedJob } from '../jobs/read-jobs.ts';

export interface OfferLinks {
  depot: Depot;
  trip: Trip | null;
  job: LinkedJob;
}

/** An offer that may have been read together with what it links to, which then costs no further query. */
export type LinkedOffer = Offer & { links?: OfferLinks };

const reviveOffer = reviverOf<Offer>({
  offeredPay: 'decimal',
  createdAt: 'time',
  expiresAt: 'time',
  answeredAt: 'time',
});
const reviveDepot = reviverOf<Depot>({ createdAt: 'time', cancelledAt: 'time' });
const reviveTrip = reviverOf<Trip>({ windowFrom: 'time', windowUntil: 'time', createdAt: 'time', cancelledAt: 'time' });
const reviveJob = reviverOf<Job>({
  pay: 'decimal',
  departureAt: 'time',
  dueAt: 'time',
  createdAt: 'time',
  completedAt: 'time',
});
const reviveStop = reviverOf<JobStop>({
  pay: 'decimal',
  arrivalAt: 'time',
  startAt: 'time',
  expectedAt: 'time',
  reportedAt: 'time',
});
const reviveRide = reviverOf<JobTask>({
  share: 'decimal',
  pickedUpAt: 'time',
  reportedAt: 'time',
  returnedAt: 'time',
  createdAt: 'time',
});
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
  outsidePrice: 'decimal',
  outsideCost: 'decimal',
});

/** The rows of one offer, each as `to_json` wrote it. */
type Nested = [Offer, Depot, Trip | null, Job, JobStop[] | null, [JobTask, Task, carriers: string[]][] | null];

export function parseLinkedOffer(json: string): LinkedOffer {
  const [offer, depot, trip, job, stops, rides] = JSON.parse(json) as Nested;
  reviveOffer(offer);
  reviveDepot(depot);
  if (trip) reviveTrip(trip);
  reviveJob(job);
  stops?.forEach(reviveStop);
  const tasks = (rides ?? []).map(([ride, task, carriers]) => {
    reviveRide(ride);
    reviveTask(task);
    return Object.assign(ride, { task: Object.assign(task, { carriers }) });
  });
  const contents = { stops: stops ?? [], tasks };
  return Object.assign(offer, { links: { depot, trip, job: Object.assign(job, { contents }) } });
}
