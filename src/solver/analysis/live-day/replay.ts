// Plays a day of orders through automatic dispatch, and through the ways of working that it competes with.
import * as z from 'zod';
import { InputError } from '../../documents/input-error.ts';
import { parseArgument } from '../../documents/parse-argument.ts';
import type { Plan } from '../../documents/plan.ts';
import type { Problem, Task } from '../../documents/problem.ts';
import { windowsOf } from '../../model/windows.ts';
import { parseProblem } from '../../models/parse-problem.ts';
import { itineraryOf } from '../../route/itinerary.ts';
import { solve } from '../../solve.ts';
import { catalogueOf } from '../../verifier/catalogue.ts';
import { CARRIERS, type Carrier, splitOf } from '../split.ts';
import { DEFAULT_POLICY, type Decision, type DispatchPolicy, decide, reasonToPlan } from './policy.ts';
import { replanProblem } from './replan.ts';
import { type Happening, ownWayMinutes, SimulatedDay } from './simulated-day.ts';

export interface ReplayOptions {
  /** Of refusals, turnout, delays and the search. Default 1. */
  seed?: number;
  /** The standard deviation of a leg's driving time, as a share of it. Default 0.25. */
  delaySpread?: number;
  policy?: Partial<DispatchPolicy>;
  /** The minutes between fixed waves to try. Default 60, 120 and 240. */
  waveMinutes?: number[];
  /** Multiplies the steps of every search. Default 1. */
  effort?: number;
  /** Rejects the replay when it aborts. */
  signal?: AbortSignal;
  /** Hears of each run as it ends. */
  onRun?: (run: ReplayRun) => void;
}

/** The day so far. */
export interface ReplayPoint {
  minute: number;
  cost: number;
  delivered: number;
  late: number;
}

export interface ReplayRun {
  name: 'automatic' | 'own-fleet-only' | 'fixed-waves' | 'hindsight';
  /** Of fixed waves: the minutes between them. */
  waveMinutes?: number;
  cost: number;
  /** Of all tasks. One that is never delivered is not on time. */
  onTimeShare: number;
  late: number;
  undelivered: number;
  /** The crowd's pay for each hour that jobs added to their trips, waiting included; null if none worked. */
  hourlyEarnings: number | null;
  refusedOffers: number;
  plans: number;
  split: { carrier: Carrier; tasks: number; cost: number }[];
  /** Empty for hindsight, which is a plan and is not played. */
  timeline: ReplayPoint[];
}

export interface Replay {
  tasks: number;
  /** Those that came in after the start. */
  laterOrders: number;
  seed: number;
  policy: DispatchPolicy;
  /** Automatic dispatch, then own fleet only, the best of the fixed waves, and the plan with hindsight. */
  runs: ReplayRun[];
  /** Every length of wave that was tried. */
  waves: ReplayRun[];
  seconds: number;
}

const minutes = z.number().min(0).max(1440);

const optionsSchema = z.strictObject({
  seed: z.int().min(0).max(1e6).default(1),
  delaySpread: z.number().min(0).max(2).default(0.25),
  policy: z
    .strictObject({
      minSaving: z.number().min(0),
      marginMinutes: minutes,
      intervalMinutes: minutes.min(1),
      delayMinutes: minutes,
      noticeMinutes: minutes,
      offerMinutes: minutes.min(1),
      cutOffMinutes: minutes,
    })
    .partial()
    .default({}),
  waveMinutes: z.array(minutes.min(10)).min(1).max(10).default([60, 120, 240]),
  effort: z.number().positive().max(1000).default(1),
  signal: z.instanceof(AbortSignal).optional(),
  onRun: z.custom<(run: ReplayRun) => void>((value) => typeof value === 'function', 'must be a function').optional(),
});

type Terms = Omit<z.output<typeof optionsSchema>, 'policy'> & { policy: DispatchPolicy };

/** Steps of the search for each task of a problem: when planning again, from nothing, and with hindsight. */
const STEPS_PER_TASK = { again: 8, afresh: 30, hindsight: 200 };
/** A replay ends this long after its last order at the latest, whatever is still open. */
const MAX_OVERTIME_MINUTES = 1440;
const MAX_DAY_MINUTES = 7 * 1440;

function planWith(problem: Problem, stepsPerTask: number, { seed, effort, signal }: Terms): Promise<Plan> {
  signal?.throwIfAborted();
  return solve(problem, { steps: Math.ceil(effort * stepsPerTask * problem.tasks.length), seed, signal });
}

function sum<Entry>(entries: Entry[], part: (entry: Entry) => number | undefined): number {
  return entries.reduce((total, entry) => total + (part(entry) ?? 0), 0);
}

function timelineOf(happenings: Happening[]): ReplayPoint[] {
  let point: ReplayPoint = { minute: 0, cost: 0, delivered: 0, late: 0 };
  return happenings
    .toSorted((a, b) => a.at - b.at)
    .map(({ at, cost = 0, taskId, isOnTime }) => {
      const [delivered, late] = [Number(taskId !== undefined), Number(isOnTime === false)];
      point = { minute: at, cost: point.cost + cost, delivered: point.delivered + delivered, late: point.late + late };
      return point;
    });
}

function runOf(
  name: ReplayRun['name'],
  { tasks }: Problem,
  { happenings, refusedOffers }: SimulatedDay,
  plans: number,
): ReplayRun {
  const deliveries = happenings.filter(({ taskId }) => taskId !== undefined);
  const late = deliveries.filter(({ isOnTime }) => !isOnTime).length;
  const jobs = happenings.filter(({ workMinutes }) => workMinutes !== undefined);
  const hours = sum(jobs, ({ workMinutes }) => workMinutes) / 60;
  return {
    name,
    cost: sum(happenings, ({ cost }) => cost),
    onTimeShare: tasks.length > 0 ? (deliveries.length - late) / tasks.length : 1,
    late,
    undelivered: tasks.length - deliveries.length,
    hourlyEarnings: hours > 0 ? sum(jobs, ({ cost }) => cost) / hours : null,
    refusedOffers,
    plans,
    split: CARRIERS.map((carrier) => {
      const own = happenings.filter((happening) => happening.carrier === carrier);
      return {
        carrier,
        tasks: sum(own, ({ taskId }) => Number(taskId !== undefined)),
        cost: sum(own, ({ cost }) => cost),
      };
    }),
    timeline: timelineOf(happenings),
  };
}

const lastOrderOf = ({ tasks }: Problem): number =>
  tasks.reduce((last, { orderedAt = 0 }) => Math.max(last, orderedAt), 0);
const closeOf = (task: Task): number =>
  Math.min(...[task, task.pickup ?? task].map((place) => windowsOf(place).at(-1)?.[1] ?? Infinity));

/** The minute after which nothing more is planned. */
function endOf(problem: Problem): number {
  const deadlines = problem.tasks.map(closeOf).filter((minute) => minute < Infinity);
  return Math.min(
    MAX_DAY_MINUTES,
    deadlines.reduce((a, b) => Math.max(a, b), lastOrderOf(problem)) + MAX_OVERTIME_MINUTES,
  );
}

async function dispatchAutomatically(name: ReplayRun['name'], problem: Problem, terms: Terms): Promise<ReplayRun> {
  const { policy } = terms;
  const day = new SimulatedDay(problem, terms, 0);
  let last: { plannedAt?: number; nextAt: number } = { nextAt: Infinity };
  let plans = 0;
  for (let now = 0, end = endOf(problem); now <= end; now++) {
    day.advanceTo(now);
    if (reasonToPlan({ now, ...last, ...day.newsSincePlan }, policy)) {
      const { problem: rest } = replanProblem(day.state(true), policy);
      const plan = await planWith(rest, STEPS_PER_TASK[rest.current?.routes.length ? 'again' : 'afresh'], terms);
      const decision = decide(rest, plan, now, policy);
      day.publish(rest, plan, decision, policy);
      last = { plannedAt: now, nextAt: decision.nextAt };
      plans++;
    }
    const { orders, refusals } = day.newsSincePlan;
    if (day.isQuiet && last.nextAt === Infinity && orders + refusals === 0) break;
  }
  day.advanceTo(Infinity);
  return runOf(name, problem, day, plans);
}

/**
 * At each wave, plans the orders that are due to start before the next one, on the vehicles that are free, and publishes
 * all. A route is never changed. What is refused or left goes into the next wave if it can wait, and else to the carrier.
 */
async function dispatchInWaves(problem: Problem, waveMinutes: number, terms: Terms): Promise<ReplayRun> {
  const { policy } = terms;
  const day = new SimulatedDay(problem, terms, 0);
  let plans = 0;
  for (let now = 0, end = endOf(problem); now <= end && !(day.isQuiet && day.openCount === 0); now++) {
    day.advanceTo(now);
    const nextWave = (Math.floor(now / waveMinutes) + 1) * waveMinutes;
    const isWave = now % waveMinutes === 0;
    const { orders, refusals } = day.newsSincePlan;
    if (!isWave && orders + refusals === 0) continue;
    const state = day.state(false);
    const cannotWait = (task: Task): boolean => closeOf(task) - policy.cutOffMinutes < nextWave;
    const starts = (task: Task): boolean => windowsOf(task.pickup ?? task)[0][0] < nextWave;
    const tasks = isWave ? state.problem.tasks.filter((task) => starts(task) || cannotWait(task)) : [];
    const { problem: wave } = replanProblem({ ...state, problem: { ...state.problem, tasks } }, policy);
    const plan = await planWith(wave, STEPS_PER_TASK.afresh, terms);
    const left = new Set(plan.unserved.map(({ taskId }) => taskId));
    const outsourced = state.problem.tasks.filter(
      (task) => (!isWave || left.has(task.id)) && cannotWait(task) && task.fallbackCost !== undefined,
    );
    const decision: Decision = {
      routes: [...plan.routes.keys()],
      bidIds: plan.bidIds ?? [],
      outsourcedIds: outsourced.map(({ id }) => id),
      waits: [],
      nextAt: nextWave,
    };
    day.publish(wave, plan, decision, policy);
    plans += Number(tasks.length > 0);
  }
  day.advanceTo(Infinity);
  return { ...runOf('fixed-waves', problem, day, plans), waveMinutes };
}

/** Knows every order from the start, but cannot load or fetch one before it has come in. */
function withHindsight(problem: Problem): Problem {
  const tasks = problem.tasks.map((task): Task => {
    const { pickup, orderedAt = 0, release = 0 } = task;
    if (!pickup) return { ...task, release: Math.max(release, orderedAt) };
    const open = windowsOf(pickup).filter(([, closes], i, all) => closes >= orderedAt || i === all.length - 1);
    const windows = open.map(([opens, closes]): [number, number | null] => [
      Math.max(opens, orderedAt),
      closes < Infinity ? Math.max(closes, orderedAt) : null,
    ]);
    return { ...task, pickup: { ...pickup, window: undefined, windows } };
  });
  return { ...problem, tasks, bids: problem.bids?.filter(({ kind }) => kind === 'request') };
}

/** Its expected cost, with no delays. */
async function planWithHindsight(given: Problem, terms: Terms): Promise<ReplayRun> {
  const problem = withHindsight(given);
  const plan = await planWith(problem, STEPS_PER_TASK.hindsight, terms);
  const required = new Set(problem.tasks.filter(({ fallbackCost }) => fallbackCost === undefined).map(({ id }) => id));
  const undelivered = plan.unserved.filter(({ taskId }) => required.has(taskId)).length;
  const catalogue = catalogueOf(problem);
  const jobs = plan.routes.filter(({ fleetId }) => fleetId === undefined);
  const hours =
    sum(jobs, (route) => (route.span ?? 0) - ownWayMinutes(problem, route, itineraryOf(catalogue, route))) / 60;
  return {
    name: 'hindsight',
    cost: plan.objective,
    onTimeShare: 1 - undelivered / Math.max(1, problem.tasks.length),
    late: 0,
    undelivered,
    hourlyEarnings: hours > 0 ? sum(jobs, ({ pay }) => pay) / hours : null,
    refusedOffers: sum(jobs, ({ acceptProbability, missProbability = 0 }) =>
      acceptProbability === undefined ? missProbability : 1 - acceptProbability,
    ),
    plans: 1,
    split: (splitOf(problem, plan) ?? []).map(({ carrier, tasks, cost }) => ({ carrier, tasks, cost })),
    timeline: [],
  };
}

/** Runs a `combined` problem whose tasks have `orderedAt` on a simulated clock. The same seed gives the same figures. */
export async function replay(input: Problem, options: ReplayOptions = {}): Promise<Replay> {
  const began = performance.now();
  const parsed = parseArgument('options', optionsSchema, options);
  const terms: Terms = { ...parsed, policy: { ...DEFAULT_POLICY, ...parsed.policy } };
  const problem = parseProblem({ ...parseProblem(input), model: 'combined', current: undefined });
  const aboard = problem.tasks.findIndex((task) => task.aboard);
  if (aboard >= 0) {
    throw new InputError([
      { path: `tasks[${aboard}].aboard`, message: 'is set, but a replay starts before any task is loaded.' },
    ]);
  }
  async function told(running: Promise<ReplayRun>): Promise<ReplayRun> {
    const run = await running;
    terms.signal?.throwIfAborted();
    terms.onRun?.(run);
    return run;
  }

  const automatic = await told(dispatchAutomatically('automatic', problem, terms));
  const withoutCrowd = { ...problem, drivers: undefined, pool: undefined, bids: undefined };
  const ownFleet = await told(dispatchAutomatically('own-fleet-only', withoutCrowd, terms));
  const waves: ReplayRun[] = [];
  for (const length of terms.waveMinutes) waves.push(await told(dispatchInWaves(problem, length, terms)));
  const [bestWaves] = waves.toSorted((a, b) => a.undelivered - b.undelivered || a.cost - b.cost);
  const hindsight = await told(planWithHindsight(problem, terms));
  return {
    tasks: problem.tasks.length,
    laterOrders: problem.tasks.filter(({ orderedAt = 0 }) => orderedAt > 0).length,
    seed: terms.seed,
    policy: terms.policy,
    runs: [automatic, ownFleet, bestWaves, hindsight],
    waves,
    seconds: (performance.now() - began) / 1000,
  };
}
