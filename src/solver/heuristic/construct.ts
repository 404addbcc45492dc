import type { Clock } from '../formulation/clock.ts';
import type { Neighbours } from './neighbours.ts';
import type { Inserter } from './recreate.ts';
import { UNROUTED, type WorkingSolution } from './working-solution.ts';

/** A new route of optional tasks stays while it costs less than this many times what leaving them would. */
const HOPEFUL = 1.5;
/** A growing route is offered this many tasks in a row that it does not take, and then counts as full. */
const MAX_REFUSALS = 150;
/**
 * Under windows, greedy insertion stretches a few routes all over the map, since no single task pays for a new one. So
 * where routes average more stops than this, a new one counts for that much less.
 */
const SHORT_ROUTE = 4;
/**
 * Offers open for so little that they would take the easy tasks before any vehicle paid, and annealing closes a vehicle
 * far more readily than it opens one. So beside offers, a new vehicle counts for this share of its cost:
 * cheap ones then open freely, and dear ones only where many tasks need them.
 */
const OPENING_BESIDE_OFFERS = 0.2;

/**
 * Fills a new route with the tasks round it that have none, outwards, each where that costs less than leaving it. No
 * single task pays for a fixed cost or a long way out, so only the grown route can be judged.
 */
export function growRoute(solution: WorkingSolution, neighbours: Neighbours, inserter: Inserter, seed: number): void {
  const { leaveCosts } = solution.formulation;
  const { subjects } = solution.network.stops;
  const slot = solution.slotOf[seed];
  const reached = new Set([seed]);
  let refusals = 0;
  for (const task of reached) {
    if (task !== seed && !inserter.placeOn(slot, task, leaveCosts[task])) {
      if (++refusals > MAX_REFUSALS) break;
      continue;
    }
    refusals = 0;
    for (const stop of neighbours.stopsNear(task)) if (solution.slotAt(stop) === UNROUTED) reached.add(subjects[stop]);
  }
}

/** Places every task that has no route, farthest first, so that routes grow towards their depot. False if time ran out. */
export function construct(
  solution: WorkingSolution,
  neighbours: Neighbours,
  inserter: Inserter,
  clock: Clock,
): boolean {
  const { leaveCosts, costs, hasFixedCosts } = solution.formulation;
  const { owners } = solution.network;
  // A task that is aboard has only one vehicle, which others must not fill first.
  const tasks = inserter.unroutedByDifficulty.sort((a, b) => Number(owners[b] >= 0) - Number(owners[a] >= 0));

  const favoursVehicles = solution.driven.size === 0 && hasFixedCosts && costs.tariffs?.includes(undefined) === true;
  if (favoursVehicles) inserter.openingShare = OPENING_BESIDE_OFFERS;

  /** Places the tasks round a new route, outwards, until one of them starts the next. Gives that one. */
  function surround(seed: number): number | undefined {
    const reached = new Set([seed]);
    for (const task of reached) {
      if (place(task)) return task;
      if (solution.slotOf[task] !== solution.slotOf[seed]) continue;
      for (const stop of neighbours.stopsNear(task)) {
        if (solution.slotAt(stop) === UNROUTED) reached.add(solution.network.stops.subjects[stop]);
      }
    }
    return undefined;
  }

  /** Returns whether the task started a route. */
  function place(task: number): boolean {
    if (solution.slotOf[task] !== UNROUTED) return false;
    const routes = solution.driven.size;
    inserter.place(task, leaveCosts[task]);
    if (solution.change <= 0 || favoursVehicles) solution.commit();
    else solution.undo();
    return solution.driven.size > routes;
  }

  // Fixed costs make greedy routes sprawl, and annealing is slow to untangle large ones.
  const isCompact = hasFixedCosts && tasks.length > 300;
  const spreads = costs.tariffs !== undefined && !hasFixedCosts && solution.network.hasDeadlines;
  let isWhole = true;
  for (const task of tasks) {
    isWhole = !clock.expired;
    if (!isWhole) break;
    const served = solution.tasks.length - solution.unrouted.size;
    if (spreads && served > 0) inserter.openingShare = Math.min(1, (SHORT_ROUTE * solution.driven.size) / served);
    let seed = place(task) && isCompact ? task : undefined;
    while (seed !== undefined && !clock.expired) seed = surround(seed);
  }
  inserter.openingShare = 1;
  if (!isWhole) return false;
  return costs.tariffs === undefined || openGrownRoutes(solution, neighbours, inserter, tasks.toReversed(), clock);
}

/** Gives each of these tasks that is still left a route of its own to grow, and keeps those that may come to pay. */
function openGrownRoutes(
  solution: WorkingSolution,
  neighbours: Neighbours,
  inserter: Inserter,
  tasks: number[],
  clock: Clock,
): boolean {
  const { leaveCosts, network } = solution.formulation;
  const hopeless = new Set<number>();
  for (const task of tasks) {
    if (clock.expired) return false;
    if (solution.slotOf[task] !== UNROUTED || hopeless.has(task)) continue;
    inserter.place(task, leaveCosts[task]);
    if (solution.slotOf[task] === UNROUTED && inserter.openFor(task) !== UNROUTED) {
      growRoute(solution, neighbours, inserter, task);
      const route = solution.routes[solution.slotOf[task]];
      if (solution.change >= (1 - 1 / HOPEFUL) * route.cost) {
        for (const stop of route.slice()) for (const taken of network.stops.tasksAt[stop]) hopeless.add(taken);
        solution.undo();
      }
    }
    solution.commit();
  }
  return true;
}
