import type { Instance, StopTable } from './instance.ts';

/** One way to serve some tasks: by the fleet alone, or with a bid. The heuristic places a way as a whole. */
export interface ServiceOption {
  stops: number[];
  /** How many of those, from the first, load parcels. 0 where the depot does, or no vehicle is needed. */
  loading: number;
  tasks: number[];
  items: number[];
}

/**
 * Everything that a route can stop for. Stop `i` delivers task `i`. An item is what at most one route may have: each
 * task, and after those each bidder.
 */
export interface StopList {
  table: StopTable;
  /** The stops at customers' doors come first. Such a stop is for the task `stop % tasks.count`. */
  customerStopCount: number;
  itemCount: number;
  /** The tasks that each stop handles. */
  tasksAt: number[][];
  /** The items that a route takes on with each stop. A task counts at one of its stops only. */
  itemsAt: number[][];
  /** What each stop costs, whoever makes it. */
  visitCosts: Float64Array;
  /** For each task, the ways to serve it. The first needs no bid. */
  options: ServiceOption[][];
}

/** Where all tasks are loaded at a depot, stops, items and tasks are the same thing. */
export function deliveryStops({ tasks }: Pick<Instance, 'tasks'>): StopList {
  const own = Array.from(tasks.place, (_, task) => [task]);
  return {
    table: tasks,
    customerStopCount: tasks.count,
    itemCount: tasks.count,
    tasksAt: own,
    itemsAt: own,
    visitCosts: new Float64Array(tasks.count),
    options: own.map((alone) => [{ stops: alone, loading: 0, tasks: alone, items: alone }]),
  };
}

/** The part of a way's cost that falls to one task, such that it beats leaving that task if the way beats leaving all. */
export function shareOf({ tasks }: ServiceOption, task: number, leaveCosts: Float64Array): number {
  if (tasks.length === 1) return 1;
  const total = tasks.reduce((sum, other) => sum + leaveCosts[other], 0);
  return leaveCosts[task] > 0 ? leaveCosts[task] / total : 1;
}
