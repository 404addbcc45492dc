import { type Clock, now } from '../formulation/clock.ts';
import { isBetter, type Score } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import { NO_DEPOT } from '../model/vehicle-types.ts';
import type { Route } from '../route/route.ts';
import type { WorkingSolution } from './working-solution.ts';

/** Temperatures, in units of what a typical leg costs. Windows and offers put higher barriers between good plans. */
const HOT = { byLengthAlone: 0.75, otherwise: 1.3 };
const COLD = 0.08;
/** A run with more steps a task than this has time to set again from a higher temperature, up to so many times HOT. */
const LONG_RUN = { stepsPerTask: 400, maxHeat: 2.5 };
/** In this last share of a run, the temperature falls on to nearly 0. */
const QUENCH_SHARE = 0.08;
const FIRST_STEPS_PER_TASK = 10;
const FIRST_RUN_SHARE = 0.15;
const SETTLED_STEPS_PER_TASK = 1000;
const SETTLED_RUNS = 3;
/** A small problem's runs keep doubling for this share of the time in any case, since they may soon settle. */
const SMALL_TASKS = 100;
const EARLY_SHARE = 0.05;
/** A tiny one's nearly always do, so they get more of it. */
const TINY = { tasks: 30, earlyShare: 0.6 };
/** With time for fewer steps a task than this, one long run beats several that double. */
const MANY_STEPS_PER_TASK = 20_000;

/** The temperature at some `progress` from 0 to 1 of a run. */
function temperatureOf(progress: number, stepsPerTask: number, usualHot: number): number {
  const hot = usualHot * Math.min(LONG_RUN.maxHeat, Math.max(1, Math.sqrt(stepsPerTask / LONG_RUN.stepsPerTask)));
  return hot * (COLD / hot) ** Math.min(1, progress) * Math.min(1, Math.max(0.05, (1 - progress) / QUENCH_SHARE));
}

/**
 * The annealing schedule: runs from hot to cold, each twice as long as the last. They are counted in steps, so a seed
 * repeats them exactly. Only with `paced` set is the last one stretched or cut to end with the time limit.
 */
export class Cooling {
  paced = false;
  /** Whether an exact search waits for good plans. The runs then keep doubling for as long as they fit. */
  feedsExactSearch = false;
  private readonly clock: Clock;
  private readonly taskCount: number;
  private began = 0;
  private steps: number;
  private done = 0;
  private doneInAll = 0;
  private idleRuns = 0;
  private lastBest: Score = { cost: Infinity, risk: Infinity };
  /** The seconds that were left when the last run began; 0 before it. */
  private finalSeconds = 0;
  private readonly hot: number;
  private heat = 1;

  constructor({ network, costs }: Formulation, clock: Clock) {
    const taskCount = network.tasks.count;
    this.hot = costs.tariffs && !network.hasDeadlines ? HOT.byLengthAlone : HOT.otherwise;
    this.clock = clock;
    this.taskCount = taskCount;
    this.steps = FIRST_STEPS_PER_TASK * taskCount;
  }

  get runsDone(): number {
    return Math.log2(this.steps / (FIRST_STEPS_PER_TASK * this.taskCount)) + Number(this.runEnded);
  }

  get runSteps(): number {
    return this.steps;
  }

  /** In the run in hand; an estimate if that lasts to the time limit. */
  get stepsPerTask(): number {
    return this.steps / this.taskCount;
  }

  get runEnded(): boolean {
    return this.finalSeconds === 0 && this.done >= this.steps;
  }

  /** Whether the run in hand lasts to the time limit. */
  get isFinal(): boolean {
    return this.finalSeconds > 0;
  }

  /** Whether long runs have stopped finding anything. Never once the clock has had a say. */
  get settled(): boolean {
    const long = this.steps > SETTLED_STEPS_PER_TASK * this.taskCount;
    return this.finalSeconds === 0 && long && this.idleRuns >= SETTLED_RUNS;
  }

  /** Spends all the time on one run, which starts at this share of the usual temperature. */
  runOnce(heat: number): void {
    this.heat = heat;
    this.done = 0;
    this.finalSeconds = Math.max(this.clock.secondsLeft, Number.MIN_VALUE);
  }

  /** One long run beats several short ones, so the last starts while most of the time is still left. */
  nextRun(best: Score): void {
    this.idleRuns = isBetter(best, this.lastBest) ? 0 : this.idleRuns + 1;
    this.lastBest = best;
    this.steps *= 2;
    this.done = 0;
    if (!this.paced) return;
    const stepsLeft = this.clock.secondsLeft / this.secondsPerStep;
    const earlyShare = this.taskCount <= TINY.tasks ? TINY.earlyShare : EARLY_SHARE;
    const isEarly = this.taskCount <= SMALL_TASKS ? this.doneInAll < earlyShare * stepsLeft : this.feedsExactSearch;
    if (stepsLeft > 5 * this.steps && (isEarly || stepsLeft > MANY_STEPS_PER_TASK * this.taskCount)) return;
    this.runOnce(1);
    this.steps = stepsLeft;
  }

  /** Counts these steps, and gives the temperature for them. */
  advance(steps: number): number {
    const { secondsLeft } = this.clock;
    this.began ||= now();
    // Where even the first run would take much of the time, a second would only throw its work away.
    const share = this.doneInAll === this.done && !this.feedsExactSearch ? FIRST_RUN_SHARE : 1;
    const isShort =
      this.paced &&
      !this.isFinal &&
      this.doneInAll >= 1000 &&
      (this.steps - this.done) * this.secondsPerStep > share * secondsLeft;
    if (isShort) this.runOnce(1);
    this.done += steps;
    this.doneInAll += steps;
    if (!this.isFinal) return temperatureOf(this.done / this.steps, this.stepsPerTask, this.hot);
    const spent = this.finalSeconds - secondsLeft;
    if (spent > 0.01 * this.finalSeconds) this.steps = (this.done * this.finalSeconds) / spent;
    return temperatureOf(1 - secondsLeft / this.finalSeconds, this.stepsPerTask, this.heat * this.hot);
  }

  /** Time spent on fleet minimisation is no part of a run. */
  resume(): void {
    if (this.isFinal) this.runOnce(this.heat);
  }

  private get secondsPerStep(): number {
    return (now() - this.began) / 1000 / this.doneInAll;
  }
}

/** The legs between stops weigh this much in a typical leg. The way out and back says little of how far apart stops are. */
const INNER_WEIGHT = 0.8;
/** Where length costs little or nothing, what is at stake is which tasks go together: this share of the routes' cost. */
const LEAST_STAKE = 0.05;

function typicalLeg({ distance, legs, size, loadCount, depot }: Route): number {
  const count = size - loadCount;
  const inner = distance - legs[1] - (depot === NO_DEPOT ? 0 : legs[2]) - legs[size + 1];
  return (
    INNER_WEIGHT * (count > 1 ? inner / (count - 1) : 0) + ((1 - INNER_WEIGHT) * (distance - legs[1])) / (count + 1)
  );
}

/** What one leg of a route typically costs: the unit of temperature. */
export function typicalLegCost({
  activeRoutes,
  formulation: { costs, network },
  unrouted,
  realCost,
}: WorkingSolution): number {
  let [lengthening, whole, fixed, stops] = [0, 0, 0, 0];
  for (const route of activeRoutes) {
    const { type, distance, detour, extraMinutes, taskCount, resources, schedule, travel } = route;
    const count = route.size - route.loadCount;
    // A request bid has a price and no legs.
    const leg = type === network.crowd ? 0 : typicalLeg(route);
    const span = route.span + (schedule.tracksSpan ? leg * travel.data.pace : 0);
    const longer = { distance: distance + leg, detour: detour + leg, extraMinutes, span, taskCount, resources };
    if (leg > 0) lengthening += count * (costs.cost(type, longer) + route.visitCost - route.cost);
    whole += Math.abs(route.cost + route.surcharge);
    fixed += costs.tariffs?.[type]?.fixed ?? 0;
    stops += count;
  }
  if (stops === 0) return (LEAST_STAKE * Math.abs(realCost)) / Math.max(1, unrouted.size);
  return (Math.max(lengthening, LEAST_STAKE * (whole - fixed)) || LEAST_STAKE * whole) / stops;
}
