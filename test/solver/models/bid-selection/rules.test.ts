import { expect, it } from 'vitest';
import { compare, LimitError, type Plan, parseProblem, verifyPlan } from '../../../../src/solver/index.ts';
import { relay, relayPlan, stop, vanPlan } from '../../../support/bid-problems.ts';

type Change = (problem: ReturnType<typeof relay>, plan: Plan) => unknown;

const set = Object.assign;

function violationsAfter(change: Change): string {
  const [problem, plan] = [relay(), relayPlan()];
  change(problem, plan);
  return verifyPlan(problem, plan).violations.join('\n');
}

it('scores the route with its bids, and the request bid beside it', () => {
  const plan = relayPlan();
  plan.routes[0].cost = 5 + 20 + 3 + 4;
  expect(verifyPlan(relay(), plan)).toEqual({ valid: true, objective: 38, violations: [] });
});

it.each<[string, Change]>([
  ['a van that is full only in turns', ({ fleet }) => set(fleet[0], { capacity: 2, maxTasks: 3, maxDuration: 20 })],
  ['a drop at the very due time', ({ bids }) => set(bids[1], { time: 29 })],
  ['a bidder who is not among the drivers', ({ bids }) => set(bids[0], { driverId: 'bike' })],
  ['depotIds, which do not apply', ({ tasks }) => set(tasks[0], { depotIds: ['elsewhere'] })],
  ['a bid that can never be used', ({ bids }) => bids.push({ ...bids[1], id: 'late', time: -5 })],
])('accepts %s', (_, change) => {
  expect(violationsAfter(change)).toBe('');
});

it.each<[string, Change]>([
  ['stops[1]: brings the load to 2, over the capacity of 1.5', ({ fleet }) => set(fleet[0], { capacity: 1.5 })],
  ['has 3 tasks, over maxTasks of 2', ({ fleet }) => set(fleet[0], { maxTasks: 2 })],
  ['over maxDuration of 19', ({ fleet }) => set(fleet[0], { maxDuration: 19 })],
  ['whose count is 0', ({ fleet }) => set(fleet[0], { count: 0 })],
  ['ends 1 minutes after', ({ depots }) => set(depots[0], { window: [0, 49] })],
  ['stops[3]: starts 1 minutes after', ({ bids }) => set(bids[1], { time: 28 })],
  ['stops[4].start: is 40, but should be 41', ({ bids }) => set(bids[0], { time: 41 })],
  ['stops[1]: starts 1 minutes after', ({ tasks }) => set(tasks[2].pickup ?? {}, { window: [0, 20] })],
  [
    'bidIds[2]: driver "bike" already wins "take"',
    ({ bids }) => bids.slice(1).map((bid) => set(bid, { driverId: 'bike' })),
  ],
  ['bidIds[2]: task "own" is already in routes[0].stops[2]', ({ bids }) => bids[2].taskIds.push('own')],
  ['stops[3]: task "far" is not on board', ({ bids }) => bids[1].taskIds.push('far')],
  ['stops[4]: task "own" was already loaded at stops[0]', ({ bids }) => bids[0].taskIds.push('own')],
  ['task "own" is not on board', (_, { routes }) => routes[0].stops.shift()],
  ['stops[4]: task "in" is never unloaded', (_, { routes }) => routes[0].stops.pop()],
  ['is "collect", but "take" is a delivery bid', (_, { routes }) => set(routes[0].stops[3], { kind: 'collect' })],
  ['stops[0].bidId: belongs on a collect or a drop', (_, { routes }) => set(routes[0].stops[0], { bidId: 'bring' })],
  ['routes[0].driverId: does not belong', (_, { routes }) => set(routes[0], { driverId: 'bike' })],
  ['routes[0].priority: does not belong', (_, { routes }) => set(routes[0], { priority: 1 })],
  ['routes[0].cost: is 25, but should be 32', (_, { routes }) => set(routes[0], { cost: 25 })],
  ['routes[0].stops: is empty', (_, { routes }) => set(routes[0], { stops: [] })],
  ['bidIds: lacks "bring"', (_, { bidIds }) => bidIds?.shift()],
  ['unserved: lacks task "far"', (_, { bidIds }) => bidIds?.pop()],
  ['bidIds[3]: "bring" is already bidIds[0]', (_, { bidIds }) => bidIds?.push('bring')],
  ['bidIds[3]: "other" is not in the problem', (_, { bidIds }) => bidIds?.push('other')],
  ['"bring" is a pickup bid that no route meets', (_, { routes }) => routes[0].stops.splice(4)],
])('finds: %s', (violation, change) => {
  expect(violationsAfter(change)).toContain(violation);
});

it('does not let a parcel pass from one bidder to another', () => {
  const problem = relay();
  problem.tasks = [problem.tasks[1]];
  problem.bids = [problem.bids[0], { ...problem.bids[1], taskIds: ['in'] }];
  const plan = vanPlan([stop('collect', 'bring', 10, 40), stop('drop', 'take', 40)], 20, 32, ['bring', 'take']);
  expect(verifyPlan(problem, plan).violations).toEqual([expect.stringContaining('stops[1]: task "in" came from one')]);
});

it('refuses winning bids in a model without bids', () => {
  const plan = { ...relayPlan(), model: 'mixed-fleet', routes: [], objective: 0 };
  const { violations } = verifyPlan({ ...relay(), model: 'mixed-fleet', tasks: [] }, plan);
  expect(violations).toEqual(['bidIds: is not empty, but this model has no bids.']);
});

it.each<[string, (problem: ReturnType<typeof relay>) => unknown]>([
  ['tasks[1].pickup.location.y: is missing', ({ tasks }) => set(tasks[1], { pickup: { location: { x: 1 } } })],
  ['facilities[0].location.x: is missing', ({ facilities }) => set(facilities[0], { location: { index: 1 } })],
  ['facilities[1].id: "locker" is already', ({ facilities }) => facilities.push(facilities[0])],
  ['bids[3].id: "bring" is already', ({ bids }) => bids.push(bids[0])],
  ['bids[0].taskIds[1]: "nope" is not a task', ({ bids }) => bids[0].taskIds.push('nope')],
  ['bids[0].taskIds[0]: "in" is not a task', ({ tasks }) => tasks.splice(0)],
  ['bids[0].taskIds[1]: "in" is already in this bid', ({ bids }) => bids[0].taskIds.push('in')],
  ['bids[1].facilityId: "shed" is not a facility', ({ bids }) => set(bids[1], { facilityId: 'shed' })],
  ['bids[0].facilityId: "locker" is not a facility', ({ facilities }) => facilities.pop()],
  ['bids[1].facilityId: is missing', ({ bids }) => set(bids[1], { facilityId: null })],
  ['bids[0].time: is missing', ({ bids }) => set(bids[0], { time: null })],
  ['fleet[0].depotId: "yard" is not a depot', ({ fleet }) => set(fleet[0], { depotId: 'yard' })],
])('refuses a problem: %s', (message, change) => {
  const problem = relay();
  change(problem);
  expect(() => parseProblem(problem)).toThrow(message);
});

it('limits the tasks in a bid', () => {
  const problem = relay();
  problem.bids[2].taskIds = Array.from({ length: 101 }, (_, i) => `t${i}`);
  expect(() => parseProblem(problem)).toThrow(LimitError);
  expect(() => parseProblem(problem)).toThrow('bids[2].taskIds: has 101 entries, and the limit is 100.');
});

it('reports the saving over trucks only', async () => {
  const { full, baselines } = await compare(relay(), { threads: 1 });
  expect(full.objective).toBeCloseTo(38, 6);
  expect(baselines).toMatchObject([{ name: 'trucks-only', objective: expect.closeTo(115), gain: expect.closeTo(77) }]);
});
