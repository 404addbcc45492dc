import { type Clock, now } from '../formulation/clock.ts';
import { isBetter, type Score } from '../formulation/column.ts';
import { T } from './tune.ts';

/** Temperatures, in units of what a typical leg costs. */
const HOT = T('HOT', 1.3);
const COLD = T('COLD', 0.08);
const HOT_STEPS_PER_TASK = T('HOTSTEPS', 1);
const QUENCH_SHARE = T('QUENCH', 0.08);
const MAX_ALWAYS_HOT_TASKS = 300;
const FIRST_STEPS_PER_TASK = 10;
const SETTLED_STEPS_PER_TASK = 1000;
const SETTLED_RUNS = 3;
/** A small problem's runs keep doubling for this share of the time in any case, since they may soon settle. */
const SMALL_TASKS = 100;
const EARLY_SHARE = 0.05;
/** With time for fewer steps a task than this, one long run beats several that double. */
const MANY_STEPS_PER_TASK = T('MANY', 20_000);

/** The temperature at some `progress` from 0 to 1 of a run. A large plan that is melted in a short run has no time to set again. */
export function temperatureOf(progress: number, steps: number, taskCount: number, heat: number = 1): number {
  const share = taskCount <= MAX_ALWAYS_HOT_TASKS ? 1 : Math.max(0.1, steps / (HOT_STEPS_PER_TASK * taskCount));
  const hot = heat * HOT * Math.min(1, share);
  return hot * (COLD / hot) ** Math.min(1, progress) * Math.min(1, Math.max(0.05, (1 - progress) / QUENCH_SHARE));
}

/**
 * The annealing schedule: runs from hot to cold, each twice as long as the last. They are counted in steps, so a seed
 * repeats them exactly. Only with `paced` set is the last one stretched or squeezed to end with the time limit.
 */
export class Cooling {
  paced = false;
  private readonly clock: Clock;
  private readonly taskCount: number;
  private readonly began: number = now();
  private steps: number;
  private done = 0;
  private doneInAll = 0;
  private idleRuns = 0;
  private lastBest: Score = { cost: Infinity, risk: Infinity };
  /** The seconds that were left when the last run began; 0 before it. */
  private finalSeconds = 0;
  private heat = 1;

  constructor(taskCount: number, clock: Clock) {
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
    const isEarly = this.taskCount <= SMALL_TASKS && this.doneInAll < EARLY_SHARE * stepsLeft;
    if (stepsLeft > 5 * this.steps && (isEarly || stepsLeft > MANY_STEPS_PER_TASK * this.taskCount)) return;
    this.runOnce(1);
    this.steps = stepsLeft;
  }

  /** Counts these steps, and gives the temperature for them. */
  advance(steps: number): number {
    const { secondsLeft } = this.clock;
    const isShort =
      this.paced &&
      !this.isFinal &&
      this.doneInAll >= 1000 &&
      (this.steps - this.done) * this.secondsPerStep > secondsLeft;
    if (isShort) this.runOnce(1);
    this.done += steps;
    this.doneInAll += steps;
    if (!this.isFinal) return temperatureOf(this.done / this.steps, this.steps, this.taskCount);
    this.steps = (this.done * this.finalSeconds) / Math.max(1e-3, this.finalSeconds - secondsLeft);
    return temperatureOf(1 - secondsLeft / this.finalSeconds, this.steps, this.taskCount, this.heat);
  }

  /** Time spent on fleet minimisation is no part of a run. */
  resume(): void {
    if (this.isFinal) this.runOnce(this.heat);
  }

  private get secondsPerStep(): number {
    return (now() - this.began) / 1000 / this.doneInAll;
  }
}
