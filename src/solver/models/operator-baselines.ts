// What an operator would do without `combined`. Each plans parts of the problem apart, at the real problem's costs.
import { isComplete, type Plan } from '../documents/plan.ts';
import type { Bid, Problem, Task } from '../documents/problem.ts';
import { type Baseline, type Solvers, withFirstDrivers } from './baselines.ts';
import { fallbackTotal } from './fallback-total.ts';

const isRequired = ({ fallbackCost }: Task): boolean => fallbackCost === undefined;

/** The outside carrier takes what it has a price for, but nothing off a vehicle. */
const canBeSentAway = (task: Task): boolean => !isRequired(task) && !task.aboard;

/** Only these tasks, and those of the bids that name no other. */
function partOf(problem: Problem, tasks: Task[], bids: Bid[] | undefined): Problem {
  const ids = new Set(tasks.map(({ id }) => id));
  return { ...problem, tasks, bids: bids?.filter(({ taskIds }) => taskIds.every((id) => ids.has(id))) };
}

function withoutCrowd(problem: Problem): Problem {
  return { ...withFirstDrivers(problem, 0), pool: undefined, bids: undefined };
}

function leftBy({ unserved }: Plan, tasks: Task[]): Task[] {
  const ids = new Set(unserved.map(({ taskId }) => taskId));
  return tasks.filter(({ id }) => ids.has(id));
}

async function planOutsideCarrierOnly(problem: Problem, { solve }: Solvers): Promise<Plan> {
  const away = problem.tasks.filter(canBeSentAway);
  const plan = await solve(withoutCrowd({ ...problem, tasks: problem.tasks.filter((task) => !canBeSentAway(task)) }));
  return {
    ...plan,
    objective: plan.objective + fallbackTotal({ tasks: away }),
    unserved: [...plan.unserved, ...away.map(({ id }) => ({ taskId: id, reason: 'no-carrier' }))],
  };
}

/** The crowd plans against the outside carrier's prices, and `forced` tasks at any price. The fleet then plans the rest. */
async function planInTurn(problem: Problem, { solve }: Solvers, forced: Set<Task>): Promise<Plan> {
  const { tasks, fleet, bids } = problem;
  const isWithDriver = ({ aboard }: Task): boolean => aboard?.driverId !== undefined;
  const offered = tasks.filter((task) => canBeSentAway(task) || isWithDriver(task) || forced.has(task));
  const requests = bids?.filter(({ kind }) => kind === 'request');
  // The fleet stays without vehicles, because it sets the price of a pool route that finds no driver.
  const idle = fleet?.map((type) => ({ ...type, count: 0 }));
  const crowd = await solve({ ...partOf(problem, offered, requests), fleet: idle }, 0.5);

  const passedOn = new Set(leftBy(crowd, offered).filter((task) => !isWithDriver(task)));
  const wasOffered = new Set(offered);
  const rest = tasks.filter((task) => passedOn.has(task) || !wasOffered.has(task));
  const won = new Set(crowd.bidIds);
  const busy = new Set(
    [...crowd.routes, ...(bids ?? []).filter(({ id }) => won.has(id))].map(({ driverId }) => driverId),
  );
  // A bid that hands over needs a vehicle, so it is weighed with the fleet.
  const handovers = bids?.filter(({ kind, driverId }) => kind !== 'request' && !(driverId && busy.has(driverId)));
  const own = await solve({ ...partOf(problem, rest, handovers), drivers: undefined, pool: undefined }, 0.5);

  const restIds = new Set(rest.map(({ id }) => id));
  const unserved = [...crowd.unserved.filter(({ taskId }) => !restIds.has(taskId)), ...own.unserved];
  const joined: Plan = {
    ...crowd,
    objective: crowd.objective - fallbackTotal({ tasks: [...passedOn] }) + own.objective,
    bound: null,
    gap: crowd.gap === null || own.gap === null ? null : Math.max(crowd.gap, own.gap),
    seconds: crowd.seconds + own.seconds,
    routes: [...own.routes, ...crowd.routes],
    unserved,
    ...(bids && { bidIds: [...won, ...(own.bidIds ?? [])] }),
  };
  if (leftBy(joined, tasks).some(isRequired)) return { ...joined, status: (isComplete(own) ? crowd : own).status };
  return { ...joined, status: crowd.status === 'optimal' && own.status === 'optimal' ? 'optimal' : 'feasible' };
}

/** A required task has no price for the crowd to beat, so it goes to the crowd only if the fleet cannot take it. */
async function planCrowdFirst(problem: Problem, solvers: Solvers): Promise<Plan> {
  const plan = await planInTurn(problem, solvers, new Set());
  const missedBy = (tried: Plan): Task[] => leftBy(tried, problem.tasks).filter(isRequired);
  const forced = missedBy(plan).filter(({ aboard }) => !aboard);
  if (forced.length === 0) return plan;
  const again = await planInTurn(problem, solvers, new Set(forced));
  return missedBy(again).length < missedBy(plan).length ? again : plan;
}

export const combinedBaselines: Baseline[] = [
  { name: 'outside-carrier-only', appliesTo: ({ tasks }) => tasks.some(canBeSentAway), plan: planOutsideCarrierOnly },
  {
    name: 'own-fleet-only',
    appliesTo: ({ fleet = [] }) => fleet.some(({ count }) => count !== 0),
    plan: (problem, { solve }) => solve(withoutCrowd(problem)),
  },
  {
    name: 'crowd-first',
    appliesTo: ({ drivers = [], pool, bids = [] }) => drivers.length + bids.length > 0 || pool !== undefined,
    plan: planCrowdFirst,
  },
];
