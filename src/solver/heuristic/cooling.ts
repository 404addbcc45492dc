import { type Clock, now } from '../formulation/clock.ts';
import { isBetter, type Score } from '../formulation/column.ts';

/** Temperatures, in units of what a typical leg costs. */
const HOT = 1.5;
const COLD = 0.015;
const MAX_ALWAYS_HOT_TASKS = 300;
const HOT_STEPS_PER_TASK = 1000;
const FIRST_STEPS_PER_TASK = 10;
const SETTLED_STEPS_PER_TASK = 1000;
const SETTLED_RUNS = 3;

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
  private once = false;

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

  /** Whether long runs have stopped finding anything. Never once the clock has had a say. */
  get settled(): boolean {
    const long = this.steps > SETTLED_STEPS_PER_TASK * this.taskCount;
    return this.finalSeconds === 0 && long && this.idleRuns >= SETTLED_RUNS;
  }

  /** Spends all the time on one run, which starts at this share of the usual temperature. */
  runOnce(heat: number): void {
    this.heat = heat;
    this.once = true;
    this.finalSeconds = Math.max(this.clock.secondsLeft, Number.MIN_VALUE);
  }

  nextRun(best: Score): void {
    this.idleRuns = isBetter(best, this.lastBest) ? 0 : this.idleRuns + 1;
    this.lastBest = best;
    this.steps *= 2;
    this.done = 0;
  }

  /** Counts these steps, and gives the temperature for them. */
  advance(steps: number): number {
    if (this.paced && this.finalSeconds === 0 && this.doneInAll >= 1000) this.considerFinalRun();
    this.done += steps;
    this.doneInAll += steps;
    if (this.once)
      this.steps = (this.done * this.finalSeconds) / Math.max(1e-3, this.finalSeconds - this.clock.secondsLeft);
    const progress = this.finalSeconds > 0 ? 1 - this.clock.secondsLeft / this.finalSeconds : this.done / this.steps;
    const hot = this.heat * this.hot;
    return hot * (COLD / hot) ** Math.min(1, progress);
  }

  /** A large plan that is melted in a short run has no time to set again, so such a run starts cooler. */
  private get hot(): number {
    if (this.taskCount <= MAX_ALWAYS_HOT_TASKS) return HOT;
    return HOT * Math.min(1, Math.max(0.1, this.steps / (HOT_STEPS_PER_TASK * this.taskCount)));
  }

  /** One long run beats several short ones, so the last starts while most of the time is still left. */
  private considerFinalRun(): void {
    const secondsPerStep = (now() - this.began) / 1000 / this.doneInAll;
    const { secondsLeft } = this.clock;
    const steps = this.done === 0 ? 5 * this.steps : this.steps - this.done;
    if (steps * secondsPerStep <= secondsLeft) return;
    this.finalSeconds = secondsLeft;
    this.steps = secondsLeft / secondsPerStep;
  }
}
