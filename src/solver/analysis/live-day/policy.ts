// Automatic dispatch, as pure functions: the server's sweep and `replay` both run these, each on its own clock.
import type { Plan, Route } from '../../documents/plan.ts';
import type { Problem, Task } from '../../documents/problem.ts';
import { windowsOf } from '../../model/windows.ts';
import { entryOf, itineraryOf, visitsOf } from '../../route/itinerary.ts';
import { type Catalogue, catalogueOf } from '../../verifier/catalogue.ts';
import type { ReplanTerms } from './replan.ts';

/** The operator's choices. */
export interface DispatchPolicy extends Required<ReplanTerms> {
  /** The least time between two plans, so that orders which come close together are planned together. */
  intervalMinutes: number;
  /** A vehicle that is this much behind its plan is a reason to plan again. */
  delayMinutes: number;
  /** A vehicle's route is published this long before it leaves. */
  noticeMinutes: number;
  /** How long an offer stands. */
  offerMinutes: number;
  /** What the outside carrier needs before a window closes. Offers have run out by then too, so that a van can step in. */
  cutOffMinutes: number;
}

export const DEFAULT_POLICY: DispatchPolicy = {
  minSaving: 1,
  marginMinutes: 15,
  intervalMinutes: 5,
  delayMinutes: 10,
  noticeMinutes: 15,
  offerMinutes: 15,
  cutOffMinutes: 60,
};

/** What has happened since the last plan. */
export interface News {
  now: number;
  /** Undefined before the first plan. */
  plannedAt?: number;
  /** The last decision's `nextAt`. */
  nextAt?: number;
  /** Tasks that are new or changed. */
  orders: number;
  /** Work that was refused, left unanswered, given up or brought back. */
  refusals: number;
  /** The most that any vehicle has fallen behind. */
  delayMinutes: number;
}

export type Trigger = 'orders' | 'refusals' | 'delays' | 'due';

/** Why to plan again now; undefined to wait. */
export function reasonToPlan(news: News, policy: DispatchPolicy): Trigger | undefined {
  const { now, plannedAt = -Infinity, nextAt = Infinity } = news;
  if (now >= nextAt) return 'due';
  if (now < plannedAt + policy.intervalMinutes) return undefined;
  if (news.refusals > 0) return 'refusals';
  if (news.orders > 0) return 'orders';
  return news.delayMinutes >= policy.delayMinutes ? 'delays' : undefined;
}

/** Work that is left unpublished, because later orders may give it a better plan. */
export interface Wait {
  /** What the plan has in mind for it. */
  carrier: 'fleet' | 'offers' | 'pool' | 'bids' | 'outside-carrier';
  taskIds: string[];
  /** Infinity for a task that nothing can be done for as things stand. */
  until: number;
}

export interface Decision {
  /** Positions in the plan's routes. Every route of a vehicle that has one published is among them. */
  routes: number[];
  /** The bids that win now: those that these routes meet, and request bids that are due. */
  bidIds: string[];
  outsourcedIds: string[];
  waits: Wait[];
  /** When the first of those is due; Infinity if none is. */
  nextAt: number;
}

/** The last minute at which the task can still be given to another. One without a deadline is due when the depots close. */
function cutOffOf({ problem }: Catalogue, task: Task, { cutOffMinutes }: DispatchPolicy): number {
  const closeOf = (place: Pick<Task, 'window' | 'windows'>): number => windowsOf(place).at(-1)?.[1] ?? Infinity;
  const deadline = Math.min(closeOf(task), task.pickup ? closeOf(task.pickup) : Infinity);
  return (deadline < Infinity ? deadline : Math.max(...problem.depots.map(closeOf))) - cutOffMinutes;
}

function waitOf(catalogue: Catalogue, route: Route, policy: DispatchPolicy): Wait {
  const itinerary = itineraryOf(catalogue, route);
  const tasks = visitsOf(itinerary).flatMap(({ off }) => off);
  const taskIds = tasks.map(({ id }) => id);
  if (route.fleetId !== undefined)
    return { carrier: 'fleet', taskIds, until: itinerary.departure - policy.noticeMinutes };
  const answerBy = Math.min(itinerary.departure, ...tasks.map((task) => cutOffOf(catalogue, task, policy)));
  return { carrier: route.driverId === undefined ? 'pool' : 'offers', taskIds, until: answerBy - policy.offerMinutes };
}

/** What to publish now of a plan for the rest of the day. Nothing is given away before it has to be. */
export function decide(problem: Problem, plan: Plan, now: number, policy: DispatchPolicy): Decision {
  const catalogue = catalogueOf(problem);
  const published = new Set(problem.current?.routes.map(({ fleetId }) => fleetId));
  const waits: Wait[] = [];
  /** What falls due before the next plan could be made is due now. */
  function isDue(wait: Wait): boolean {
    if (wait.until > now + policy.intervalMinutes) waits.push(wait);
    return wait.until <= now + policy.intervalMinutes;
  }

  const meetings = (route: Route): string[] => route.stops.flatMap(({ bidId }) => bidId ?? []);
  const routes = [...plan.routes.keys()].filter((i) => {
    const route = plan.routes[i];
    // A bidder who meets a vehicle needs to know early, and to set out before it does.
    return (
      (route.fleetId !== undefined && published.has(route.fleetId)) ||
      meetings(route).length > 0 ||
      isDue(waitOf(catalogue, route, policy))
    );
  });
  const requests = (plan.bidIds ?? []).filter((id) => {
    const { kind, taskIds } = entryOf(catalogue.bids, id);
    const cutOff = Math.min(...taskIds.map((taskId) => cutOffOf(catalogue, entryOf(catalogue.tasks, taskId), policy)));
    // A bid's price does not wait for ever, so one without a deadline wins at once.
    const until = cutOff < Infinity ? cutOff - policy.noticeMinutes : now;
    return kind === 'request' && isDue({ carrier: 'bids', taskIds, until });
  });
  const outsourcedIds = plan.unserved
    .map(({ taskId }) => entryOf(catalogue.tasks, taskId))
    .filter((task) => {
      const until = task.fallbackCost === undefined ? Infinity : cutOffOf(catalogue, task, policy);
      return isDue({ carrier: 'outside-carrier', taskIds: [task.id], until });
    })
    .map(({ id }) => id);
  return {
    routes,
    bidIds: [...routes.flatMap((i) => meetings(plan.routes[i])), ...requests],
    outsourcedIds,
    waits,
    nextAt: waits.reduce((first, { until }) => Math.min(first, until), Infinity),
  };
}
