import type { BidKind, Depot, Location, Problem, Task } from '../../documents/problem.ts';
import { legBetween } from '../../model/leg.ts';
import { hasSkillsFor, stocks } from '../../route/itinerary.ts';
import type { Bidder } from './bidder.ts';
import { type Errand, HAIR } from './tour.ts';

/** The orders of visits tried for each kind and size of bid. Where there are more, the nearest places go first. */
const MOST_ORDERS = 100_000;
const MOST_FACILITIES = 20;

export interface Errands {
  errands: Errand[];
  /** Whether places within the radius were left out to bound the work. */
  truncated: boolean;
}

/** The entries whose places all lie within the radius, nearest first. */
function withinRadius<Entry>(
  { travel }: Problem,
  bidder: Bidder,
  entries: Entry[],
  placesOf: (entry: Entry) => Location[],
): Entry[] {
  const home = bidder.location;
  const reach = (place: Location): number =>
    Math.min(legBetween(travel, home, place).distance, legBetween(travel, place, home).distance);
  return entries
    .map((entry) => ({ entry, distance: Math.max(...placesOf(entry).map(reach)) }))
    .filter(({ distance }) => distance <= bidder.radius + HAIR)
    .sort((a, b) => a.distance - b.distance)
    .map(({ entry }) => entry);
}

/** For each task without a pickup, the depot nearest to the bidder that stocks it, if one lies within the radius. */
function nearestDepots(problem: Problem, bidder: Bidder): Map<Task, Depot> {
  const near = withinRadius(problem, bidder, problem.depots, ({ location }) => [location]);
  const nearest = new Map<Task, Depot>();
  for (const task of problem.tasks) {
    const depot = !task.pickup && near.find((candidate) => stocks(candidate, task));
    if (depot) nearest.set(task, depot);
  }
  return nearest;
}

/** The most tasks, up to `available`, from which `size` can be put in order in at most `budget` ways. */
function affordableCount(available: number, size: number, budget: number): number {
  const orders = (count: number): number => Array.from({ length: size }, (_, i) => count - i).reduce((a, b) => a * b);
  let count = Math.min(available, size);
  while (count < available && orders(count + 1) <= budget) count++;
  return count;
}

function* subsetsOf(tasks: Task[], size: number, room: number, from: number = 0): Generator<Task[]> {
  if (size === 0) yield [];
  else
    for (let i = from; i <= tasks.length - size; i++) {
      const left = room - (tasks[i].load ?? 0);
      if (left >= -HAIR) for (const rest of subsetsOf(tasks, size - 1, left, i + 1)) yield [tasks[i], ...rest];
    }
}

/**
 * What a bidder could do near home, windows aside. A set is listed even if a part of it is infeasible: on a matrix, one
 * more visit can open a way or save time.
 */
export function errandsOf(problem: Problem, bidder: Bidder, kind: BidKind): Errands {
  const { capacity = Infinity, maxTasks = 2 } = bidder;
  const depots = nearestDepots(problem, bidder);
  const senderOf = (task: Task): Location | undefined => (task.pickup ?? depots.get(task))?.location;
  const possible = problem.tasks.filter(
    (task) =>
      !task.aboard &&
      (task.load ?? 0) <= capacity + HAIR &&
      hasSkillsFor(bidder, task) &&
      (kind === 'delivery' || senderOf(task)),
  );
  const near = withinRadius(problem, bidder, possible, (task) => [
    ...(kind === 'delivery' ? [] : [senderOf(task) as Location]),
    ...(kind === 'pickup' ? [] : [task.location]),
  ]);
  if (kind === 'request') return { errands: near.map((task) => ({ kind, tasks: [task], depots })), truncated: false };

  const nearFacilities = withinRadius(problem, bidder, problem.facilities ?? [], ({ location }) => [location]);
  const facilities = nearFacilities.slice(0, MOST_FACILITIES);
  const errands: Errand[] = [];
  if (near.length === 0 || facilities.length === 0) return { errands, truncated: false };
  let truncated = facilities.length < nearFacilities.length;
  for (let size = 1; size <= maxTasks; size++) {
    const count = affordableCount(near.length, size, MOST_ORDERS / facilities.length);
    truncated ||= count < near.length;
    for (const tasks of subsetsOf(near.slice(0, count), size, capacity)) {
      for (const facility of facilities) errands.push({ kind, tasks, facility, depots });
    }
  }
  return { errands, truncated };
}
