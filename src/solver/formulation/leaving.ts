import type { Task } from '../documents/problem.ts';
import type { Tariff } from '../model/cost-function.ts';
import type { Network } from '../model/network.ts';
import { mostPayForTask } from '../model/pay-floor.ts';
import { NOWHERE, type TravelTable } from '../model/travel-table.ts';
import { itemsOf, type Solution } from './column.ts';

/**
 * What it costs to leave each task. A task that must be served costs `penalty`, which is more than any two plans'
 * real costs differ by. So the best plan serves as many of those as can be, and is the cheapest that does.
 */
export interface Leaving {
  /** For each item. A bidder costs nothing to leave. */
  leaveCosts: Float64Array;
  /** Infinity where no task must be served. */
  penalty: number;
  /** No plan that serves every required task costs more. */
  maxRealCost: number;
  /** No plan costs less. Early bounds from the duals can be far weaker than this. */
  minCost: number;
}

/** How many required tasks the solution leaves. */
export function shortfallOf({ leaveCosts, penalty }: Leaving, { columns }: Solution): number {
  let shortfall = 0;
  for (const cost of leaveCosts) if (cost === penalty) shortfall++;
  for (const column of columns) for (const item of itemsOf(column)) if (leaveCosts[item] === penalty) shortfall--;
  return shortfall;
}

/** The cost without penalties, summed afresh so that they leave no rounding behind. */
export function realCostOf({ leaveCosts, penalty }: Leaving, { columns }: Solution): number {
  const served = new Set(columns.flatMap(itemsOf));
  const routes = columns.reduce((sum, { cost }) => sum + cost, 0);
  return leaveCosts.reduce((sum, cost, task) => (served.has(task) || cost === penalty ? sum : sum + cost), routes);
}

/** What a relative gap is measured against. */
export function gapScale(leaving: Leaving, solution: Solution): number {
  return Math.max(1, Math.abs(solution.cost > leaving.maxRealCost ? realCostOf(leaving, solution) : solution.cost));
}

/** The most legs that one task brings to a route: to a load, a pickup and a delivery, and on to the end. */
const LEGS_PER_TASK = 4;

/** The most that one task can add to an offer's cost, if it adds this much distance and so many minutes. */
export type OfferLimit = (task: number, distance: number, minutes: number) => number;

/** A task with a fallback cost may be left at that cost, and any other must be served. */
export function leavingByFallback(
  network: Network,
  tariffs: Tariff[],
  tasks: Task[],
  offerLimit?: OfferLimit,
): Leaving {
  const { stops, travels } = network;
  const highest = (part: 'fixed' | 'perDistance' | 'perMinute'): number =>
    greatest(tariffs.map((tariff) => tariff[part]));
  const longest = (measure: 'distance' | 'duration'): number =>
    greatest(travels.map((travel) => longestLeg(network, travel, measure)));
  const distance = LEGS_PER_TASK * longest('distance');
  const floor = tariffs.find(({ topUp }) => topUp)?.topUp?.floor;
  const isTimePaid = highest('perMinute') > 0 || floor !== undefined || offerLimit !== undefined;
  const minutes = isTimePaid ? LEGS_PER_TASK * (longest('duration') + greatest(stops.service)) : 0;
  const span = highest('perMinute') > 0 ? longestWait(network) + minutes : 0;
  // At worst each task has a route to itself, and its dearest bid.
  const byTariff = highest('fixed') + highest('perDistance') * distance + highest('perMinute') * span;
  const alone = byTariff + (floor ? mostPayForTask(floor, distance, minutes) : 0);
  const maxRealCost = tasks.reduce((sum, { fallbackCost = 0 }, task) => {
    const price = greatest(stops.options[task].flatMap((option) => option.stops.map((stop) => stops.visitCosts[stop])));
    return sum + Math.max(fallbackCost, alone + price, offerLimit?.(task, distance, minutes) ?? 0);
  }, 0);
  // Off the triangle inequality a detour can be negative.
  const detourers = travels.every(({ isMetric }) => isMetric)
    ? 0
    : tariffs.filter(({ detourOnly, topUp }) => detourOnly && !topUp).length;
  const minCost = -Math.min(tasks.length, detourers) * highest('perDistance') * longest('distance');
  const penalty = Math.ceil(2 * (maxRealCost - minCost)) + 2;
  const leaveCosts = new Float64Array(network.itemCount);
  leaveCosts.set(tasks.map(({ fallbackCost }) => fallbackCost ?? penalty));
  return { leaveCosts, penalty, maxRealCost, minCost };
}

/** The greatest finite number, or 0. */
function greatest(numbers: ArrayLike<number>): number {
  let most = 0;
  for (let at = 0; at < numbers.length; at++) if (numbers[at] > most && numbers[at] < Infinity) most = numbers[at];
  return most;
}

/** No route spends longer waiting and on breaks. */
function longestWait({ stops, types }: Network): number {
  const breaks = types.flatMap((type) => type.breaks);
  const openings = [
    ...stops.windows.flat().map(([opens]) => opens),
    ...stops.releases,
    ...breaks.map(({ earliest }) => earliest),
  ];
  const rests = types.map((type) => type.breaks.reduce((sum, { duration }) => sum + duration, 0));
  return greatest(openings) + greatest(types.map(({ from }) => -from)) + greatest(rests);
}

function longestLeg({ stops, depots, types }: Network, travel: TravelTable, measure: 'distance' | 'duration'): number {
  const { distances = [], durations, metric, pace } = travel.data;
  if (measure === 'duration' && durations) return greatest(durations);
  const unit = measure === 'duration' ? pace : 1;
  if (!metric) return unit * greatest(distances);
  const ends = types.flatMap(({ origin, destination }) => [origin, destination]).filter((place) => place !== NOWHERE);
  const radius = greatest([...stops.place, ...ends].map((place) => travel.distance(depots[0].place, place)));
  return unit * 2 * (radius + (metric.precision > 0 ? 2 / metric.precision : 0));
}
