import { MAGNITUDES } from '../../../documents/limits.ts';
import type { BidKind, Facility, Task, Travel } from '../../../documents/problem.ts';
import type { Call } from '../../../verifier/journey.ts';
import { legBetween } from '../../../verifier/leg.ts';
import { doorVisit } from '../visits.ts';
import type { Bidder } from './bidder.ts';

/** Absorbs rounding, and is far inside what the rules allow. */
export const HAIR = 1e-9;

/** What one bid would have the bidder do. A request has one task and no facility. */
export interface Errand {
  kind: BidKind;
  tasks: Task[];
  facility?: Facility;
}

/** An errand with its tasks in the order of their visits, driven from the bidder's home and back. */
export interface Tour extends Errand {
  distance: number;
  /** The release time of a pickup bid, or the due time of a delivery bid. */
  time?: number;
}

function callsOf({ kind, tasks, facility }: Errand): Call[] {
  if (!facility) return [doorVisit('pickup', tasks[0]), doorVisit('delivery', tasks[0])];
  const handover: Call = { location: facility.location, window: [-Infinity, null] };
  return kind === 'pickup'
    ? [...tasks.map((task) => doorVisit('pickup', task)), handover]
    : [handover, ...tasks.map((task) => doorVisit('delivery', task))];
}

/** The latest start at the first call that still meets every deadline. `durations[i]` is the drive to call `i`. */
function latestFirstStart(calls: Call[], durations: number[]): number {
  let latest = Infinity;
  for (let i = calls.length - 1; i >= 0; i--) {
    const { window, service = 0 } = calls[i];
    latest = Math.min(window?.[1] ?? Infinity, latest - (durations[i + 1] ?? 0) - service);
  }
  // Without any deadline the parcels may come at any time, but a bid has to name one.
  return Math.min(latest, MAGNITUDES.minutes);
}

/** Undefined where this order misses a window, outlasts the bidder's hours or takes a leg that has no way. */
function tourInOrder(travel: Travel, bidder: Bidder, errand: Errand): Tour | undefined {
  const calls = [...callsOf(errand), { location: bidder.location, window: bidder.window }];
  const durations: number[] = [];
  const starts: number[] = [];
  let [position, clock, distance] = [bidder.location, bidder.window?.[0] ?? 0, 0];
  for (const { location, window, service = 0 } of calls) {
    const leg = legBetween(travel, position, location);
    const start = Math.max(clock + leg.duration, window?.[0] ?? 0);
    distance += leg.distance;
    if (distance === Infinity || start > Math.min((window?.[1] ?? Infinity) + HAIR, MAGNITUDES.minutes))
      return undefined;
    durations.push(leg.duration);
    starts.push(start);
    [position, clock] = [location, start + service];
  }
  if (errand.kind === 'request') return { ...errand, distance };
  return { ...errand, distance, time: errand.kind === 'pickup' ? starts.at(-2) : latestFirstStart(calls, durations) };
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
