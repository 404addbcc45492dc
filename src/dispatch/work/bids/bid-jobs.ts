// A bid names no route. Its job fetches all of its tasks and then brings them, in the bidder's order, at estimated times.
import type { Transaction } from '../../../adapters/database.ts';
import type { Bid, Depot, Task } from '../../../solver/index.ts';
import { minutesBetween } from '../../common/minutes.ts';
import { greatCircleKm, type Place } from '../../common/places.ts';
import type { Frame, JobDraft, PlannedJob } from '../jobs/draft-job.ts';
import { draftJobs, storeDrafts } from '../jobs/store-jobs.ts';
import { roundPay } from '../pay.ts';
import { type Catalogue, entryOf, itineraryOf, type StopOutline, stocks, timedRoute } from '../routes/journeys.ts';

function nearestDepot({ problem: { depots } }: Catalogue, task: Task): Depot {
  const km = ({ location }: Depot): number => greatCircleKm(location as Place, task.location as Place);
  return depots.filter((depot) => stocks(depot, task)).sort((a, b) => km(a) - km(b))[0] ?? depots[0];
}

/** A load takes only what goes off before the next one, so a bidder's depot tasks are posed as pickups there. */
function withPickup(catalogue: Catalogue, task: Task): Task {
  if (task.pickup) return task;
  const { location, window: [opens, closes] = [0, null] } = nearestDepot(catalogue, task);
  return { ...task, pickup: { location, window: [Math.max(opens, task.release ?? 0), closes] } };
}

function outlineOf({ id: bidId, kind, taskIds }: Bid): StopOutline[] {
  const each = (stop: 'pickup' | 'delivery'): StopOutline[] => taskIds.map((taskId) => ({ kind: stop, taskId }));
  return [
    ...(kind === 'delivery' ? [{ kind: 'collect' as const, bidId }] : each('pickup')),
    ...(kind === 'pickup' ? [{ kind: 'drop' as const, bidId }] : each('delivery')),
  ];
}

function plannedJob(catalogue: Catalogue, bid: Bid, present: number): PlannedJob {
  const outline = { depotId: null, stops: outlineOf(bid) };
  const anywhere = { origin: catalogue.problem.depots[0].location };
  const [first] = itineraryOf(catalogue, outline, anywhere).stops;
  const vehicle = { origin: first.location };
  const route = timedRoute(catalogue, { ...outline, departure: Math.max(present, first.windows[0][0]) }, vehicle);
  return { id: bid.id, route, vehicle, driverId: bid.driverId ?? null, pay: roundPay(bid.price) };
}

/** A stop's `bidId` names the other party to a handover, which a bid is not to itself. */
function ownStops({ job, stops }: JobDraft): JobDraft {
  return { job, stops: stops.map((stop) => ({ ...stop, bidId: null })) };
}

/** Gives each of a plan's winning bids its job. The caller moves their tasks. */
export async function storeBidJobs(tx: Transaction, frame: Frame, winners: Bid[], now: Date): Promise<void> {
  if (winners.length === 0) return;
  const planned = frame.catalogue;
  const tasks = winners.flatMap(({ taskIds }) => taskIds.map((id) => withPickup(planned, entryOf(planned.tasks, id))));
  const catalogue: Catalogue = {
    ...planned,
    // No road table was asked whether it has a bidder's legs.
    problem: { ...planned.problem, travel: { kind: 'haversine' } },
    tasks: new Map(tasks.map((task) => [task.id, task])),
  };
  const jobs = winners.map((bid) => plannedJob(catalogue, bid, minutesBetween(frame.start, now)));
  await storeDrafts(tx, (await draftJobs(tx, { ...frame, catalogue }, jobs)).map(ownStops), now);
  await tx.$executeRaw`UPDATE "Bid" SET "jobId" = id WHERE id = ANY(${winners.map(({ id }) => id)}::uuid[])`;
}
