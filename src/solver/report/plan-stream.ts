import type { Plan } from '../documents/plan.ts';
import { now } from '../formulation/clock.ts';
import { isBetter, type Solution } from '../formulation/column.ts';

const MIN_PAUSE_MILLISECONDS = 25;

/** Keeps the best solution and bound of all threads, and passes them on as plans no faster than is cheap. */
export class PlanStream {
  /** From then on no plan is passed on before the last, which it would hold up. */
  silentFrom = Infinity;
  private solution: Solution;
  private bound = -Infinity;
  private readonly write: (solution: Solution, bound: number) => Plan;
  private readonly listener: ((plan: Plan) => void) | undefined;
  private readonly fail: (error: unknown) => void;
  private timer: NodeJS.Timeout | undefined;
  private quietUntil = 0;
  private isNews = false;

  constructor(
    start: Solution,
    write: (solution: Solution, bound: number) => Plan,
    listener: ((plan: Plan) => void) | undefined,
    fail: (error: unknown) => void,
  ) {
    this.solution = start;
    this.write = write;
    this.listener = listener;
    this.fail = fail;
  }

  get best(): Solution {
    return this.solution;
  }

  /** Takes a plan that was known before the search, and so is no news. */
  startFrom(solution: Solution): void {
    if (this.solution.columns.length === 0 || isBetter(solution, this.solution)) this.solution = solution;
  }

  update(solution: Solution = this.solution, bound: number = this.bound): void {
    if (!isBetter(solution, this.solution) && bound <= this.bound) return;
    if (isBetter(solution, this.solution)) this.solution = solution;
    this.bound = Math.max(this.bound, bound);
    this.isNews = true;
    if (this.listener) this.timer ??= setTimeout(() => this.emit(), Math.max(0, this.quietUntil - now()));
  }

  /** Gives the last plan, which the listener hears too if it is news. */
  end(): Plan {
    this.cancel();
    const plan = this.write(this.solution, this.bound);
    if (this.isNews) this.listener?.(plan);
    return plan;
  }

  cancel(): void {
    clearTimeout(this.timer);
  }

  private emit(): void {
    const began = now();
    this.timer = undefined;
    if (began >= this.silentFrom) return;
    this.isNews = false;
    try {
      this.listener?.(this.write(this.solution, this.bound));
    } catch (error) {
      this.fail(error);
    }
    this.quietUntil = now() + Math.min(1000, MIN_PAUSE_MILLISECONDS + 40 * (now() - began));
  }
}
