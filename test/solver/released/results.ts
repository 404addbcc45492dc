// What the library says about the examples, less all that may differ between two equally good plans.
import { readFileSync } from 'node:fs';

const ONE_THREAD = { threads: 1 };

/** The field that is varied in each example. */
export const WHAT_IFS = {
  utrecht: { field: 'tasks[*].fallbackCost', values: [4, 9] },
  'mixed-fleet': { field: 'tasks[*].service', values: [1, 12] },
  'on-time': { field: 'budget-factor', values: [1, 1.02] },
  'crowd-pool': { field: 'pool-pay', values: [0.5, 2] },
  'bid-selection': { field: 'bids[*].price', values: [1, 30] },
  'margin-menus': { field: 'tasks[*].price', values: [4, 12] },
};

export const example = (name) => JSON.parse(readFileSync(`examples/${name}.json`, 'utf8'));

const reasonsOf = (unserved) => Object.fromEntries(unserved.map(({ taskId, reason }) => [taskId, reason]));
const tasksOn = ({ stops }) => [...new Set(stops.map(({ taskId, bidId }) => taskId ?? bidId))].sort().join(' ');
const figuresOf = ({ status, objective, bound, budget, cost }) => ({ status, objective, bound, budget, cost });

/** Who carries what, in an order that does not depend on the plan's. */
const sharesOf = (routes) =>
  routes.map((route) => `${route.driverId ?? route.fleetId ?? route.priority}: ${tasksOn(route)}`).sort();

/** Without the routes: in margin-menus, several ways to share out the tasks earn the same. */
export function outlineOf(plan) {
  const { model, expectedRecourseCost, bidIds, unserved } = plan;
  const choices = { bidIds: bidIds?.toSorted(), unserved: reasonsOf(unserved) };
  return { model, ...figuresOf(plan), expectedRecourseCost, ...choices, unservedCount: unserved.length };
}

function comparisonOf({ full, baselines, punctuality, ...rest }) {
  const variant = ({ plan: _, ...figures }) => figures;
  // Plans that a baseline expects to be equally good need not be so under the real problem.
  const baseline = (row) =>
    row.predictedObjective === undefined
      ? variant(row)
      : { name: row.name, status: row.status, predictedObjective: row.predictedObjective };
  // Lateness on fresh samples depends on the direction of a route, which may make no difference to the solve.
  const step = ({ name, budget, extraPercent, cost }) => ({ name, budget, extraPercent, cost });
  const study = punctuality && {
    ...punctuality,
    cheapest: step(punctuality.cheapest),
    measures: punctuality.measures.map(step),
    budgets: punctuality.budgets.map((row) => ({ ...step(row), objective: row.plan.objective })),
  };
  return { ...rest, full: variant(full), baselines: baselines.map(baseline), punctuality: study };
}

function variationOf({ rows, ...rest }) {
  return { ...rest, rows: rows.map(({ value, plan }) => ({ value, ...figuresOf(plan) })) };
}

function repairOf({ routes, backupRoutes, unserved, ...rest }) {
  const shares = { routes: sharesOf(routes), backupRoutes: sharesOf(backupRoutes) };
  return { ...rest, ...shares, unserved: reasonsOf(unserved), unservedCount: unserved.length };
}

/** Each winning bid fails alone, and then all together. */
const failuresOf = ({ bidIds }) => [...bidIds.map((id) => [id]), bidIds];

/** By the name of the export. `plan` is the one that the release found. */
export const CALLS = {
  solve: async ({ solve }, name) => outlineOf(await solve(example(name), ONE_THREAD)),
  verifyPlan: ({ verifyPlan }, name, plan) => verifyPlan(example(name), plan),
  compare: async ({ compare }, name) => comparisonOf(await compare(example(name), ONE_THREAD)),
  simulate: ({ simulate }, name, plan) => simulate(example(name), plan, { draws: 500 }),
  vary: async ({ vary }, name) => variationOf(await vary(example(name), WHAT_IFS[name], ONE_THREAD)),
};

/** These take only a bid-selection problem. */
export const BID_CALLS = {
  suggestBids: ({ suggestBids }, name) => suggestBids(example(name), example('bidder')),
  applyNoShows: ({ applyNoShows }, name, plan) =>
    failuresOf(plan).map((failed) => applyNoShows(example(name), plan, failed)),
  async repairNoShows({ repairNoShows }, name, plan) {
    const repairs = [];
    for (const failed of failuresOf(plan)) repairs.push(await repairNoShows(example(name), plan, failed, ONE_THREAD));
    return repairs.map(repairOf);
  },
};
