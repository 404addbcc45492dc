import type { Plan, Route, Stop } from '../../documents/plan.ts';
import type { Depot, Task } from '../../documents/problem.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import { TOLERANCE } from '../../verifier/findings.ts';
import { type Call, type Carrier, drive } from '../../verifier/journey.ts';
import { expectedDelay, lateProbability } from '../../verifier/measures.ts';
import { type DrivingTimes, delaysAlong, excessLoads, loadSampleCount } from '../../verifier/scenarios.ts';
import { roundTripFrom, type Vehicle } from '../../verifier/vehicle-route.ts';
import { type Distribution, distributionOf } from './distribution.ts';
import { freshDraws, type TimeSource } from './fresh-draws.ts';
import { type Indicators, NEVER_LATE, withDelays } from './indicators.ts';
import type { SimulationSettings } from './options.ts';

export interface SimulatedDeadline extends Pick<Stop, 'taskId' | 'bidId'> {
  /** Its place in the plan's `routes`. */
  route: number;
  kind: Stop['kind'] | 'depot' | 'end';
  lateProbability: number;
  expectedDelay: number;
}

/** How a plan's routes fare if all are driven as planned. */
export interface Punctuality {
  drivingTimes: TimeSource;
  lateness: Indicators;
  /** The minutes of delay in a day, over all deadlines. */
  dailyDelay: Distribution;
  deadlines: SimulatedDeadline[];
  /** With load samples: the same indicators for each route's load beyond its capacity. */
  overload?: Indicators;
}

/** The call that a stop stands for, in a model whose stops are not all deliveries. */
export type CallOf = (catalogue: Catalogue, stop: Stop) => Call;

function carrierOf({ problem, drivers, fleet, depots }: Catalogue, { driverId, fleetId, depotId }: Route): Carrier {
  if (driverId !== undefined) return drivers.get(driverId) as Carrier;
  const vehicle = fleetId === undefined ? problem.pool : fleet.get(fleetId);
  return roundTripFrom(depots.get(depotId) as Depot, vehicle as Vehicle);
}

function taskOf({ tasks }: Catalogue, { taskId }: Stop): Task {
  return tasks.get(taskId as string) as Task;
}

function placeOf({ stops }: Route, position: number): Pick<SimulatedDeadline, 'kind' | 'taskId' | 'bidId'> {
  if (position === 0) return { kind: 'depot' };
  if (position > stops.length) return { kind: 'end' };
  const { kind, taskId, bidId } = stops[position - 1];
  return taskId === undefined ? { kind, bidId } : { kind, taskId };
}

/** Takes one deadline at a time, so that memory grows with the days but not with the plan. */
function driveRoutes(
  catalogue: Catalogue,
  plan: Plan,
  times: DrivingTimes,
  callOf: CallOf,
): Omit<Punctuality, 'drivingTimes'> {
  const { problem, depots } = catalogue;
  const daily = new Float64Array(times.count);
  const deadlines: SimulatedDeadline[] = [];
  let lateness = { ...NEVER_LATE };
  for (const [i, route] of plan.routes.entries()) {
    const calls = route.stops.map((stop) => callOf(catalogue, stop));
    const { itinerary } = drive(problem.travel, carrierOf(catalogue, route), depots.get(route.depotId) as Depot, calls);
    for (const [position, delays] of delaysAlong(itinerary, times)) {
      lateness = withDelays(lateness, delays, problem.lateness?.gamma ?? 1);
      const risk = { lateProbability: lateProbability(delays), expectedDelay: expectedDelay(delays) };
      deadlines.push({ route: i, ...placeOf(route, position), ...risk });
      for (let day = 0; day < delays.length; day++) if (delays[day] > TOLERANCE) daily[day] += delays[day];
    }
  }
  return { lateness, dailyDelay: distributionOf(daily), deadlines };
}

function loadRoutes(catalogue: Catalogue, plan: Plan, picks: Uint32Array): Indicators {
  const { problem } = catalogue;
  const count = loadSampleCount(problem);
  let overload = { ...NEVER_LATE };
  for (const route of plan.routes) {
    const { capacity } = carrierOf(catalogue, route);
    if (capacity === undefined) continue;
    const tasks = route.stops.map((stop) => taskOf(catalogue, stop));
    const excess = excessLoads(tasks, capacity, count);
    const days = Float64Array.from(picks, (pick) => excess[pick]);
    overload = withDelays(overload, days, problem.lateness?.gamma ?? 1);
  }
  return overload;
}

/** For a plan whose routes can be followed. It need not meet the problem's deadlines or budget. */
export function punctualityOf(
  catalogue: Catalogue,
  plan: Plan,
  settings: SimulationSettings,
  callOf?: CallOf,
): Punctuality {
  const { source, times, loadPicks } = freshDraws(catalogue.problem, settings);
  // Unless all its stops are deliveries, a route has no one load to weigh.
  const weighs = loadPicks && !callOf;
  return {
    drivingTimes: source,
    ...driveRoutes(catalogue, plan, times, callOf ?? taskOf),
    ...(weighs && { overload: loadRoutes(catalogue, plan, loadPicks) }),
  };
}
