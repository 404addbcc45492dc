import { itemsOf, type Solution } from './column.ts';

/**
 * What it costs to leave each task. A task that must be served costs `penalty`, which is more than any two plans'
 * real costs differ by. So the best plan serves as many of those as can be, and is the cheapest that does.
 */
export interface Leaving {
  /** For each item. A bidder costs nothing to leave. */
  leaveCosts: Float64Array;
  /** Infinity where no task must be served. */
  penalty: number;
  /** No plan that serves every required task costs more. */
  maxRealCost: number;
  /** No plan costs less. Early bounds from the duals can be far weaker than this. */
  minCost: number;
}

/** How many required tasks the solution leaves. */
export function shortfallOf({ leaveCosts, penalty }: Leaving, { columns }: Solution): number {
  let shortfall = 0;
  for (const cost of leaveCosts) if (cost === penalty) shortfall++;
  for (const column of columns) for (const item of itemsOf(column)) if (leaveCosts[item] === penalty) shortfall--;
  return shortfall;
}

/** The cost without penalties, summed afresh so that they leave no rounding behind. */
export function realCostOf({ leaveCosts, penalty }: Leaving, { columns }: Solution): number {
  const served = new Set(columns.flatMap(itemsOf));
  const routes = columns.reduce((sum, { cost }) => sum + cost, 0);
  return leaveCosts.reduce((sum, cost, task) => (served.has(task) || cost === penalty ? sum : sum + cost), routes);
}

/** What a relative gap is measured against. */
export function gapScale(leaving: Leaving, solution: Solution): number {
  return Math.max(1, Math.abs(solution.cost > leaving.maxRealCost ? realCostOf(leaving, solution) : solution.cost));
}
