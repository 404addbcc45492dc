// Baselines for a plan that exists already. Unlike `compare`, this never solves the problem itself.

import { isComplete, type Plan } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import { TimeUp } from '../formulation/clock.ts';
import type { Baseline, Solvers } from '../models/baselines.ts';
import { fallbackTotal } from '../models/fallback-total.ts';
import { modelOf } from '../models/models.ts';
import { chooseApart } from '../parallel/choose-apart.ts';
import { baselinesOf, planBaseline, solversWith } from './run-baseline.ts';

export interface MeasureOptions {
  timeLimitSeconds: number;
  threads?: number;
  /** Aborting makes `measure` end soon, with a poorer result or by rejecting. */
  signal: AbortSignal;
}

export interface Measurement {
  /** Under the real problem. The largest number stands for a lateness that has no finite measure. */
  objective: number;
  /** What the plan is expected to cost, fallbacks included. Null where the objective is a profit. */
  cost: number | null;
  routes: number;
  unserved: number;
  /** Whether it serves every required task. */
  complete: boolean;
  /** Whether the baseline's own problem was solved to a proof. */
  optimal: boolean;
  /** Whether it may have stopped making routes before it had reached every driver. */
  cutShort: boolean;
}

export interface MeasuredBaseline {
  name: string;
  /** Rejects with `TimeUp` if the problem is too large for the time limit. */
  measure(options: MeasureOptions): Promise<Measurement>;
}

/** A step after the search gets the time limit again, but enough to start a thread. */
const MIN_STEP_SECONDS = 5;

const outsideCarrierOnly: Baseline = {
  name: 'outside-carrier-only',
  async plan(problem) {
    const { model, tasks } = problem;
    const objective = fallbackTotal(problem);
    const unserved = tasks.map(({ id }) => ({ taskId: id, reason: 'no-carrier' }));
    return { model, status: 'optimal', objective, bound: objective, gap: 0, seconds: 0, routes: [], unserved };
  },
};

function costOf(problem: Problem, plan: Plan): number | null {
  const { rules, expectedCost } = modelOf(problem.model);
  if (expectedCost) return expectedCost(problem, plan);
  return rules.sense === 'minimise' ? (plan.cost ?? plan.objective) : null;
}

function limitedSolvers(options: MeasureOptions): Solvers {
  const milliseconds = Math.ceil(1000 * Math.max(options.timeLimitSeconds, MIN_STEP_SECONDS));
  return {
    ...solversWith(options),
    chooseApart: (problem, menus) => chooseApart({ problem, menus }, { milliseconds, signal: options.signal }),
  };
}

function measured(problem: Problem, { name, plan: planWith, cutShortFrom = Infinity }: Baseline): MeasuredBaseline {
  return {
    name,
    async measure(options) {
      const plan = await planWith(problem, limitedSolvers(options));
      const cutShort = plan.seconds >= cutShortFrom * options.timeLimitSeconds;
      const isProven = (plan.status === 'optimal' && !cutShort) || plan.status === 'infeasible';
      // A search that never got going says nothing about the baseline, and would flatter any plan.
      if (plan.routes.length === 0 && !isProven) throw new TimeUp('It found no route in its time.');
      return {
        objective: plan.objective,
        cost: costOf(problem, plan),
        routes: plan.routes.length,
        unserved: plan.unserved.length,
        complete: isComplete(plan),
        optimal: plan.status === 'optimal' && !cutShort,
        cutShort,
      };
    },
  };
}

/** Where the objective is a cost, sending everything away is a plan too, provided that every task has a price for it. */
function baselinesFor(problem: Problem): Baseline[] {
  const { model, tasks, fleet = [] } = problem;
  const baselines = baselinesOf(problem);
  const { rules, baselines: all } = modelOf(model);
  if (all.some(({ name }) => name === outsideCarrierOnly.name)) return baselines;
  if (rules.sense === 'maximise' || tasks.some(({ fallbackCost }) => fallbackCost === undefined)) return baselines;
  // Without a vehicle, the fleet alone is the same plan again.
  const hasFleet = fleet.some(({ count }) => count !== 0);
  const distinct = baselines.filter(({ isFleetOnly }) => hasFleet || !isFleetOnly);
  return [outsideCarrierOnly, ...distinct];
}

/** The ways to measure a plan for a parsed problem, the quickest first. */
export function measuredBaselinesFor(problem: Problem): MeasuredBaseline[] {
  const { reference } = modelOf(problem.model);
  if (reference) return [measured(problem, reference)];
  return baselinesFor(problem).map((baseline) =>
    measured(problem, {
      ...baseline,
      plan: async (same, solvers) => (await planBaseline(same, baseline, solvers)).own,
    }),
  );
}
