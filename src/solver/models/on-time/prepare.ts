import { isComplete } from '../../documents/plan.ts';
import type { Problem } from '../../documents/problem.ts';
import type { Preliminaries, Prepared } from '../preparation.ts';
import { meanLoad } from './search/on-average.ts';

export const DEFAULT_BUDGET_FACTOR = 1.04;

/** Shares of the time limit for the cheapest plan: at first, and again if that serves too few tasks. */
const SHARES = { first: 0.25, again: 0.5 };

/** The problem whose best cost `budgetFactor` multiplies. */
export function withoutUncertainty({ lateness: _, ...problem }: Problem): Problem {
  const tasks = problem.tasks.map((task) => (task.loadSamples ? { ...task, load: meanLoad(task) } : task));
  return { ...problem, model: 'mixed-fleet', tasks };
}

/** Finds the cheapest plan, which sets the budget and is the place to start from. */
export async function prepareOnTime(problem: Problem, { solve, hasStart }: Preliminaries): Promise<Prepared> {
  const lateness = problem.lateness as NonNullable<Problem['lateness']>;
  if (lateness.budget !== undefined && hasStart) return { problem };
  const certain = withoutUncertainty(problem);
  let start = await solve(certain, SHARES.first);
  if (lateness.budget !== undefined) return { problem, start };
  if (start.status === 'unknown') start = await solve(certain, SHARES.again, start);
  if (!isComplete(start)) return { problem, start, feasibility: start.status === 'infeasible' ? 'none' : 'unknown' };
  const budget = (lateness.budgetFactor ?? DEFAULT_BUDGET_FACTOR) * start.objective;
  return { problem: { ...problem, lateness: { ...lateness, budget } }, start };
}
