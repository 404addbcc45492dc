import { MAGNITUDES } from '../../documents/limits.ts';
import type { BidKind, Depot, Facility, Task, Travel } from '../../documents/problem.ts';
import { journeyOf, loadVisit, passingVisit, type Visit, visitAt } from '../../route/itinerary.ts';
import { latestDeparture } from '../../route/timetable.ts';
import type { Bidder } from './bidder.ts';

/** Absorbs rounding, and is far inside what the rules allow. */
export const HAIR = 1e-9;

/** What one bid would have the bidder do. A request has one task and no facility. */
export interface Errand {
  kind: BidKind;
  tasks: Task[];
  facility?: Facility;
  /** Where the bidder would fetch each task that has no pickup. */
  depots: ReadonlyMap<Task, Depot>;
}

/** An errand with its tasks in the order of their visits, driven from the bidder's home and back. */
export interface Tour extends Errand {
  distance: number;
  /** The release time of a pickup bid, or the due time of a delivery bid. */
  time?: number;
}

/** Tasks that follow each other at one depot are one load. */
function fetchVisits({ tasks, depots }: Errand): Visit[] {
  const visits: Visit[] = [];
  for (const [i, task] of tasks.entries()) {
    const depot = depots.get(task);
    const loaded = depot && depot === depots.get(tasks[i - 1]) ? (visits.pop()?.on ?? []) : [];
    visits.push(depot ? loadVisit(depot, [...loaded, task]) : visitAt(task.pickup ?? {}));
  }
  return visits;
}

function stopsOf(errand: Errand): Visit[] {
  const { kind, tasks, facility } = errand;
  const handover = passingVisit(facility?.location);
  return [
    ...(kind === 'delivery' ? [handover] : fetchVisits(errand)),
    ...(kind === 'pickup' ? [handover] : tasks.map(visitAt)),
  ];
}

/** Undefined where this order misses a window, outlasts the bidder's hours or takes a leg that has no way. */
function tourInOrder(travel: Travel, { location, window }: Bidder, errand: Errand): Tour | undefined {
  const ends = { origin: location, departure: window?.[0] ?? 0, end: visitAt({ location, window }) };
  const { distance, calls, timings, isOnTime } = journeyOf(
    { travel },
    { ...ends, vehicle: {}, stops: stopsOf(errand) },
  );
  if (!isOnTime || timings.some(({ start, delay }) => delay > HAIR || start > MAGNITUDES.minutes)) return undefined;
  if (errand.kind === 'request') return { ...errand, distance };
  if (errand.kind === 'pickup') return { ...errand, distance, time: timings.at(-2)?.start };
  const leavesFacilityBy = latestDeparture(calls.slice(1));
  // Without any deadline the parcels may come at any time, but a bid has to name one.
  return { ...errand, distance, time: Math.min(leavesFacilityBy, MAGNITUDES.minutes) };
}

function* ordersOf(tasks: Task[]): Generator<Task[]> {
  if (tasks.length === 1) yield tasks;
  else
    for (const [i, first] of tasks.entries())
      for (const rest of ordersOf(tasks.toSpliced(i, 1))) yield [first, ...rest];
}

/** Of two equally long tours, the one that leaves the fleet more time is likelier to win. */
function isBetter({ kind, distance, time = 0 }: Tour, than: Tour): boolean {
  if (Math.abs(distance - than.distance) > HAIR) return distance < than.distance;
  return kind === 'pickup' ? time < (than.time ?? 0) : time > (than.time ?? 0);
}

/** The shortest order of visits that is on time, if there is one. */
export function cheapestTour(travel: Travel, bidder: Bidder, errand: Errand): Tour | undefined {
  let best: Tour | undefined;
  for (const tasks of ordersOf(errand.tasks)) {
    const tour = tourInOrder(travel, bidder, { ...errand, tasks });
    if (tour && (!best || isBetter(tour, best))) best = tour;
  }
  return best;
}
