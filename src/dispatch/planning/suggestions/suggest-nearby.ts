// The search runs in the API's process, where the solver's own bounds would let one driver stall it for seconds.
import {
  type Bidder,
  type BidKind,
  type Location,
  type Problem,
  type Suggestions,
  suggestBids,
  type Task,
} from '../../../solver/index.ts';
import { greatCircleKm, type Place } from '../../common/places.ts';

const MOST_FACILITIES = 5;
/** By the most tasks in a bid. With five facilities, each gives about 10,000 orders of visits at most. */
const MOST_TASKS: Record<number, number> = { 1: 500, 2: 45, 3: 13 };

function doorsOf(kind: BidKind, { location, pickup }: Task): Location[] {
  const sender = pickup?.location ?? location;
  return { request: [sender, location], pickup: [sender], delivery: [location] }[kind];
}

/** Those that may lie within the radius, nearest first. */
function inReach<Entry>(
  { location, radius }: Bidder,
  entries: Entry[],
  placesOf: (entry: Entry) => Location[],
): Entry[] {
  const km = (place: Location): number => greatCircleKm(location as Place, place as Place);
  return entries
    .map((entry) => ({ entry, farthest: Math.max(...placesOf(entry).map(km)) }))
    .filter(({ farthest }) => farthest <= radius)
    .sort((a, b) => a.farthest - b.farthest)
    .map(({ entry }) => entry);
}

function suggestKind(problem: Problem, bidder: Bidder, kind: BidKind, limit: number): Suggestions {
  const facilities = kind === 'request' ? [] : inReach(bidder, problem.facilities ?? [], ({ location }) => [location]);
  if (kind !== 'request' && facilities.length === 0) return { bids: [], truncated: false };
  const { capacity = Infinity, maxTasks = 2, window } = bidder;
  // Tomorrow's parcels and those that are too heavy would only crowd out the rest.
  const fits = (task: Task): boolean => {
    const door = kind === 'pickup' ? task.pickup : task;
    return (task.load ?? 0) <= capacity && (door?.window?.[0] ?? 0) <= (window?.[1] ?? Infinity);
  };
  const tasks = inReach(bidder, problem.tasks.filter(fits), (task) => doorsOf(kind, task));
  const mostTasks = MOST_TASKS[kind === 'request' ? 1 : maxTasks];
  const nearby = { ...problem, tasks: tasks.slice(0, mostTasks), facilities: facilities.slice(0, MOST_FACILITIES) };
  const { bids, truncated } = suggestBids(nearby, bidder, { kinds: [kind], limit });
  return { bids, truncated: truncated || tasks.length > mostTasks || facilities.length > MOST_FACILITIES };
}

/** `suggestBids` over the places nearest to the bidder. */
export function suggestNearby(problem: Problem, bidder: Bidder, kinds: BidKind[], limit: number): Suggestions {
  const byKind = [...new Set(kinds)].map((kind) => suggestKind(problem, bidder, kind, limit));
  const bids = byKind
    .flatMap((found) => found.bids)
    .sort((a, b) => a.price / a.taskIds.length - b.price / b.taskIds.length);
  return { bids: bids.slice(0, limit), truncated: bids.length > limit || byKind.some(({ truncated }) => truncated) };
}
