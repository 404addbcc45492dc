import { setImmediate } from 'node:timers/promises';
import type { Plan, Route } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import { Clock, now, StepClock } from '../formulation/clock.ts';
import type { Solution } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import { Annealer, STEPS_PER_SLICE } from '../heuristic/annealer.ts';
import { withoutSmallChanges } from '../heuristic/stability.ts';
import { type Instance, toInstance } from '../model/instance.ts';
import { modelOf, variantOf } from '../models/models.ts';
import { createVerifier } from '../models/verify-plan.ts';
import { PlanStream } from '../report/plan-stream.ts';
import { PlanWriter } from '../report/plan-writer.ts';
import { type EarlierPlan, readPlan } from '../report/read-plan.ts';
import { type Job, runCrew } from './crew.ts';

export interface PlanningTerms {
  began: number;
  seed: number;
  /** Names one of the model's variants. */
  variant?: string;
  signal?: AbortSignal;
  onProgress?: (plan: Plan) => void;
}

export type SearchTerms = Pick<Job, 'deadline' | 'stage'> & Partial<Pick<Job, 'exact' | 'gap'>> & { threads: number };

/** If the solve ends before a thread has even started, a greedy plan made on the spot is better than none. */
const LAST_RESORT = { maxTasks: 1000, milliseconds: 100 };

/** One checked problem while it is being solved: keeps its best plan, and sends threads in search of a better one. */
export class Planning {
  readonly problem: Problem;
  readonly formulation: Formulation;
  readonly stream: PlanStream;
  /** Aborts with the caller's signal, or when a plan cannot be passed on. */
  readonly signal: AbortSignal;
  readonly terms: PlanningTerms;
  private readonly instance: Instance;
  private readonly writer: PlanWriter;
  private readonly failure = new AbortController();
  /** Whether each task has been tried. */
  private isSearched = false;
  /** What is made of a solution before it is written. */
  private settle = (found: Solution): Solution => found;

  constructor(problem: Problem, terms: PlanningTerms) {
    const { formulate, breaksRules } = variantOf(problem.model, terms.variant);
    this.problem = problem;
    this.terms = terms;
    this.instance = toInstance(problem);
    this.formulation = formulate(this.instance);
    this.writer = new PlanWriter(problem, this.formulation, modelOf(problem.model).rules.sense);
    this.signal = terms.signal ? AbortSignal.any([terms.signal, this.failure.signal]) : this.failure.signal;
    const verify = createVerifier(problem);
    const write = (solution: Solution, bound: number): Plan => {
      const plan = this.writer.write(this.settle(solution), bound, 0, this.isSearched);
      const [violation] = breaksRules ? [] : verify(plan).violations;
      if (violation) throw new Error(`The solver made a plan that its verifier rejects: ${violation}`);
      return { ...plan, seconds: (now() - terms.began) / 1000 };
    };
    this.stream = new PlanStream(this.read(), write, terms.onProgress, (error) => this.failure.abort(error));
  }

  get routes(): Route[] {
    return this.writer.writeRoutes(this.stream.best.columns);
  }

  read(plan?: EarlierPlan): Solution {
    return readPlan(this.problem, this.formulation, plan);
  }

  /** Starts from the problem's current routes with the other tasks put in, and holds later plans to its `minSaving`. */
  startFromCurrent(clock: Clock): void {
    const { formulation, problem, stream } = this;
    const { routes = [], minSaving = 0 } = problem.current ?? {};
    const current = this.read({ routes });
    stream.startFrom(current);
    // Under a budget or with menus, routes are tied by more than their tasks and vehicles.
    if (minSaving === 0 || current.columns.length === 0 || formulation.penalties) return;
    const annealer = new Annealer(formulation, current, this.terms.seed, clock);
    this.isSearched = annealer.construct();
    const completed = annealer.best;
    stream.update(completed);
    this.settle = (found) => withoutSmallChanges(formulation, { current, completed, found }, minSaving);
  }

  /** Runs worker threads from the best plan so far, until they are done, the deadline passes or the signal aborts. */
  async search({ threads, exact = false, gap = 0, ...rest }: SearchTerms): Promise<void> {
    const { instance, stream, signal } = this;
    const { variant, seed } = this.terms;
    if (signal.aborted || now() >= rest.deadline) return;
    const job = { ...rest, instance, start: stream.best, exact, gap, variant, seed };
    await runCrew(job, threads, signal, ({ solution, bound, isSearched = false }) => {
      this.isSearched ||= isSearched;
      stream.update(solution, bound);
    });
  }

  /** Anneals on the calling thread, and lets its event loop run between slices. A new thread would take most of a short limit to start. */
  async searchHere(clock: Clock, heat: number): Promise<void> {
    const { formulation, stream, signal } = this;
    if (signal.aborted || clock.expired) return;
    const annealer = new Annealer(formulation, stream.best, this.terms.seed, clock);
    this.isSearched = annealer.construct();
    annealer.runOnce(heat, heat === 1);
    for (stream.update(annealer.best); !clock.expired && !signal.aborted; stream.update(annealer.best)) {
      annealer.advance();
      if (clock instanceof StepClock) clock.stepsLeft -= STEPS_PER_SLICE;
      await setImmediate();
    }
  }

  end(): Plan {
    const { formulation, stream } = this;
    this.failure.signal.throwIfAborted();
    if (!this.isSearched && this.problem.tasks.length <= LAST_RESORT.maxTasks) {
      const clock = new Clock(now() + LAST_RESORT.milliseconds);
      const annealer = new Annealer(formulation, stream.best, this.terms.seed, clock);
      this.isSearched = annealer.construct();
      stream.update(annealer.best);
    }
    return stream.end();
  }
}
