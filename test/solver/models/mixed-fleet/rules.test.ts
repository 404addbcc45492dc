import { expect, it } from 'vitest';
import { type Plan, type Problem, parseProblem, verifyPlan } from '../../../../src/solver/index.ts';
import { vanAndDriver } from '../../../support/fleet-problems.ts';

const stopAt = (taskId: string, minute: number) => ({
  kind: 'delivery' as const,
  taskId,
  arrival: minute,
  start: minute,
});

/** With no field beyond those that every tool must write. */
function barePlan(): Plan {
  const routes = [
    { fleetId: 'van', depotId: 'depot', distance: 6, stops: [stopAt('west', 3)] },
    { driverId: 'd', depotId: 'depot', distance: 6, stops: [stopAt('east', 5)] },
  ];
  return {
    model: 'mixed-fleet',
    status: 'feasible',
    objective: 18,
    bound: null,
    gap: null,
    seconds: 0,
    routes,
    unserved: [],
  };
}

function violationsAfter(change: (problem: Problem, plan: Plan) => unknown) {
  const [problem, plan] = [vanAndDriver(), barePlan()];
  change(problem, plan);
  return verifyPlan(problem, plan).violations;
}

const setVan = (problem: Problem, fields: object) => Object.assign(problem.fleet?.[0] ?? {}, fields);

function leaveEast(plan: Plan, fields: Partial<Plan>) {
  Object.assign(plan, { routes: [plan.routes[0]], unserved: [{ taskId: 'east', reason: 'no-capacity' }] }, fields);
}

it('accepts a plan with or without costs and pay', () => {
  expect(verifyPlan(vanAndDriver(), barePlan())).toEqual({ valid: true, objective: 18, violations: [] });
  expect(violationsAfter((_, { routes }) => Object.assign(routes[1], { detour: 2, cost: 2, pay: 2 }))).toEqual([]);
});

it('charges the fallback cost of a task that is left, and nothing for a required one in a partial plan', () => {
  expect(violationsAfter((_, plan) => leaveEast(plan, { status: 'unknown', objective: 16 }))).toEqual([]);
  expect(
    violationsAfter((problem, plan) => {
      problem.tasks[1].fallbackCost = 7;
      leaveEast(plan, { objective: 23 });
    }),
  ).toEqual([]);
});

it.each<[string, (problem: Problem, plan: Plan) => unknown]>([
  ['routes[0].cost: is 6', (_, { routes }) => Object.assign(routes[0], { cost: 6 })],
  ['routes[1].pay: is 3', (_, { routes }) => Object.assign(routes[1], { pay: 3 })],
  ['routes[1].detour: is 6', (_, { routes }) => Object.assign(routes[1], { detour: 6 })],
  ['routes[0].fleetId: "bus" is not', (_, { routes }) => Object.assign(routes[0], { fleetId: 'bus' })],
  ['routes[0]: must name exactly one', (_, { routes }) => Object.assign(routes[0], { driverId: 'e' })],
  ['routes[0].priority: does not belong', (_, { routes }) => Object.assign(routes[0], { priority: 1 })],
  ['routes: use 1 of fleet "van", whose count is 0', (problem) => setVan(problem, { count: 0 })],
  ['routes[0]: carries 5', (problem) => setVan(problem, { capacity: 4 })],
  ['routes[0]: takes 6 minutes', (problem) => setVan(problem, { maxDuration: 5 })],
  ['routes[0]: ends 1 minutes after', (problem) => setVan(problem, { window: [0, 5] })],
  ['routes[0]: ends 2 minutes after', ({ depots }) => Object.assign(depots[0], { window: [0, 4] })],
  ['routes[0].depotId: is "depot", but', ({ depots }) => depots.unshift({ ...depots[0], id: 'first' })],
  ['status: is "feasible", but 1 required', (_, plan) => leaveEast(plan, { objective: 16 })],
  ['bound: is 16, but', (_, plan) => leaveEast(plan, { status: 'infeasible', objective: 16, bound: 16, gap: 0 })],
])('finds %s', (violation, change) => {
  expect(violationsAfter(change)).toEqual([expect.stringContaining(violation)]);
});

it('refuses a vehicle based at an unknown depot', () => {
  const problem = vanAndDriver();
  setVan(problem, { depotId: 'hub' });
  expect(() => parseProblem(problem)).toThrow('fleet[0].depotId: "hub" is not a depot. Use one of: "depot".');
});
