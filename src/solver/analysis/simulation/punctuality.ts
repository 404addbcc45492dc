import type { Plan, Route, Stop } from '../../documents/plan.ts';
import type { Task } from '../../documents/problem.ts';
import { type Itinerary, itineraryOf, legsOf, travelOf, visitsOf } from '../../route/itinerary.ts';
import { ALLOWANCE, type SampledCall, sampledDelays } from '../../route/timetable.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import { expectedDelay, lateProbability } from '../../verifier/measures.ts';
import { type DrivingTimes, excessLoads, loadSampleCount } from '../../verifier/scenarios.ts';
import { type Distribution, distributionOf } from './distribution.ts';
import { type FreshDraws, freshDraws, type TimeSource } from './fresh-draws.ts';
import { type Indicators, NEVER_LATE, withDelays } from './indicators.ts';
import type { SimulationSettings } from './options.ts';

const STOP_IDS = ['taskId', 'bidId', 'depotId', 'breakId'] as const;

export interface SimulatedDeadline extends Pick<Stop, (typeof STOP_IDS)[number]> {
  /** Its place in the plan's `routes`. */
  route: number;
  /** `depot` is the load that a route begins with. */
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
  /** With load samples: the same indicators for each route's highest load beyond its capacity. */
  overload?: Indicators;
}

/** `position` counts among the visits, which begin with the first load if there is one. */
function placeOf({ depotId, stops }: Route, position: number): Pick<SimulatedDeadline, 'kind'> {
  const at = depotId === null ? position : position - 1;
  if (at < 0) return { kind: 'depot' };
  if (at === stops.length) return { kind: 'end' };
  const stop = stops[at];
  const field = STOP_IDS.find((name) => stop[name] !== undefined);
  return { kind: stop.kind, ...(field && { [field]: stop[field] }) };
}

function sampledCalls(itinerary: Itinerary, times: DrivingTimes): SampledCall[] {
  const legs = legsOf(itinerary);
  return visitsOf(itinerary).map(({ windows, service }, i) => {
    const ends = legs[i];
    return { drive: ends ? times.along(...ends) : () => 0, windows, service };
  });
}

/** Takes one deadline at a time, so that memory grows with the days but not with the plan. */
function driveRoutes(
  catalogue: Catalogue,
  plan: Plan,
  { timesOf }: FreshDraws,
  draws: number,
): Omit<Punctuality, 'drivingTimes'> {
  const { problem } = catalogue;
  const daily = new Float64Array(draws);
  const deadlines: SimulatedDeadline[] = [];
  let lateness = { ...NEVER_LATE };
  for (const [i, route] of plan.routes.entries()) {
    const itinerary = itineraryOf(catalogue, route);
    const calls = sampledCalls(itinerary, timesOf(travelOf(problem, itinerary.vehicle)));
    for (const [position, delays] of sampledDelays(itinerary.departure, calls, draws)) {
      lateness = withDelays(lateness, delays, problem.lateness?.gamma ?? 1);
      const risk = { lateProbability: lateProbability(delays), expectedDelay: expectedDelay(delays) };
      deadlines.push({ route: i, ...placeOf(route, position), ...risk });
      for (let day = 0; day < draws; day++) if (delays[day] > ALLOWANCE) daily[day] += delays[day];
    }
  }
  return { lateness, dailyDelay: distributionOf(daily), deadlines };
}

function isAboard({ aboard }: Task, { driverId, fleetId }: Route): boolean {
  return aboard !== undefined && aboard.driverId === driverId && aboard.fleetId === fleetId;
}

/** What a vehicle carries at its start and after each visit at which something comes on. */
function* cargoesOf(itinerary: Itinerary, aboard: Task[]): Generator<Task[]> {
  const cargo = new Set(aboard);
  yield aboard;
  for (const { on, off } of visitsOf(itinerary)) {
    for (const task of on) cargo.add(task);
    for (const task of off) cargo.delete(task);
    if (on.length > 0) yield [...cargo];
  }
}

function loadRoutes(catalogue: Catalogue, plan: Plan, picks: Uint32Array): Indicators {
  const { problem } = catalogue;
  const count = loadSampleCount(problem);
  let overload = { ...NEVER_LATE };
  for (const route of plan.routes) {
    const itinerary = itineraryOf(catalogue, route);
    const { capacity } = itinerary.vehicle;
    if (capacity === undefined) continue;
    const aboard = problem.tasks.filter((task) => isAboard(task, route));
    const worst = Array.from(cargoesOf(itinerary, aboard), (cargo) => excessLoads(cargo, capacity, count)).reduce(
      (most, excess) => most.map((value, sample) => Math.max(value, excess[sample])),
    );
    const days = Float64Array.from(picks, (pick) => worst[pick]);
    overload = withDelays(overload, days, problem.lateness?.gamma ?? 1);
  }
  return overload;
}

/** For a plan whose routes can be followed. It need not meet the problem's deadlines or budget. */
export function punctualityOf(catalogue: Catalogue, plan: Plan, settings: SimulationSettings): Punctuality {
  const fresh = freshDraws(catalogue.problem, settings);
  return {
    drivingTimes: fresh.source,
    ...driveRoutes(catalogue, plan, fresh, settings.draws),
    ...(fresh.loadPicks && { overload: loadRoutes(catalogue, plan, fresh.loadPicks) }),
  };
}
