// Which of the open tasks a solve plans, and why it passes over the others.
import type { Depot, Task } from '../../../generated/prisma/client.ts';
import { greatCircleKm, pickupOf } from '../../common/places.ts';
import type { DispatchModel } from '../models/dispatch-model.ts';
import { problemTask } from '../models/problem-tasks.ts';
import { belongsTo, chosenDay, firstDay, firstMoment, hasClosed, nextOpening, type PlanDay } from './plan-day.ts';

const USE_COMBINED = 'Plan it with COMBINED.';

const EXPLANATIONS = {
  aboard: 'Its parcel is still with the driver who had it. It is planned again once it is returned.',
  'needs-dispatcher': 'It has used up its attempts, or its parcel is missing. It waits for a dispatcher.',
  'not-asked': 'This solve was for other tasks.',
  'other-depot': 'This solve was for other depots.',
  'other-day': 'It is for another day.',
  sender: `It is fetched from a sender or a facility, and this model only delivers from depots. ${USE_COMBINED}`,
  'several-windows': `It has several windows, and this model takes only one. ${USE_COMBINED}`,
  'not-ready': `It was not ready at its depot yet, and this model cannot wait for it. ${USE_COMBINED}`,
};

export type ScopeReason = keyof typeof EXPLANATIONS;

export const SCOPE_REASONS = Object.keys(EXPLANATIONS) as ScopeReason[];

/** Task ids by reason. */
export type OutOfScope = Partial<Record<ScopeReason, string[]>>;

export interface OutOfScopeTask {
  taskId: string;
  reason: ScopeReason;
  explanation: string;
}

export interface Scope {
  /** Minute 0 of the Problem. */
  start: Date;
  /** A date in the operator's zone. Default: the first that has work. */
  day?: string;
  /** Only the tasks and the vehicles of these depots. */
  depotIds?: string[];
  /** Only these of the open tasks. */
  taskIds?: string[];
  /** Whether the day's published routes are planned again too. */
  replan?: boolean;
}

export interface Surroundings {
  depots: Depot[];
  timeZone: string;
  /** When the published routes that may be planned again depart. */
  departures: Date[];
}

export interface Division {
  day: PlanDay;
  tasks: Task[];
  outOfScope: OutOfScope;
}

/** A task that was held up is planned however late. One that merely came too late for its window is left unserved. */
export function wasHeldUp({ failures, returnedAt }: Task): boolean {
  return failures > 0 || returnedAt !== null;
}

function beyondPlainRoutes(start: Date, task: Task): ScopeReason | undefined {
  const { pickup, windows, release } = problemTask({ start, depots: [] }, task);
  if (pickup || task.atFacilityId) return 'sender';
  if (windows) return 'several-windows';
  return release === undefined ? undefined : 'not-ready';
}

/** Those that have the parcel. One that is fetched from a sender counts for the depot nearest to that. */
function depotsOf(task: Task, depots: Depot[]): string[] {
  const sender = pickupOf(task);
  if (task.atDepotId) return [task.atDepotId];
  if (!sender) return task.depotIds.length > 0 ? task.depotIds : depots.map(({ id }) => id);
  const byDistance = depots.toSorted((a, b) => greatCircleKm(a, sender) - greatCircleKm(b, sender));
  return byDistance.slice(0, 1).map(({ id }) => id);
}

/** The task as stocked at these depots alone. */
export function stockedAt(depotIds: string[] | undefined, task: Task): Task {
  const stocking = depotIds?.filter((id) => task.depotIds.length === 0 || task.depotIds.includes(id));
  return stocking?.length ? { ...task, depotIds: stocking } : task;
}

function dayOf(tasks: Task[], { start, day, replan }: Scope, { depots, timeZone, departures }: Surroundings): PlanDay {
  if (day) return chosenDay(day, timeZone, start);
  const opening = nextOpening(depots, timeZone, start);
  const moments = tasks.flatMap((task) => {
    if (hasClosed(task, start)) return replan || wasHeldUp(task) ? opening : [];
    return firstMoment(task, opening) ?? firstMoment(task, start.getTime()) ?? [];
  });
  return firstDay([...moments, ...departures.map(Number)], timeZone, start);
}

export function divideByScope(
  open: Task[],
  { plainRoutes }: DispatchModel,
  scope: Scope,
  around: Surroundings,
): Division {
  const { start, taskIds, depotIds } = scope;
  const outOfScope: OutOfScope = {};
  function keep(tasks: Task[], reasonToPassOver: (task: Task) => ScopeReason | undefined): Task[] {
    return tasks.filter((task) => {
      const reason = reasonToPassOver(task);
      if (!reason) return true;
      outOfScope[reason] ??= [];
      outOfScope[reason].push(task.id);
      return false;
    });
  }

  const asked = taskIds && new Set(taskIds);
  const candidates = keep(open, (task) => {
    if (task.whereabouts === 'ABOARD') return 'aboard';
    if (task.needsDispatcher) return 'needs-dispatcher';
    if (asked && !asked.has(task.id)) return 'not-asked';
    if (depotIds && !depotsOf(task, around.depots).some((id) => depotIds.includes(id))) return 'other-depot';
    return plainRoutes ? beyondPlainRoutes(start, task) : undefined;
  });
  const day = dayOf(candidates, scope, around);
  // Left to choose its day, a plan answers for every task that is overdue.
  const isOfDay = (task: Task): boolean => belongsTo(task, day, start) || (!day.isChosen && hasClosed(task, start));
  const tasks = keep(candidates, (task) => (isOfDay(task) ? undefined : 'other-day'));
  return { day, tasks: tasks.map((task) => stockedAt(depotIds, task)), outOfScope };
}

export function listOutOfScope(outOfScope: OutOfScope = {}): OutOfScopeTask[] {
  return SCOPE_REASONS.flatMap((reason) =>
    (outOfScope[reason] ?? []).map((taskId) => ({ taskId, reason, explanation: EXPLANATIONS[reason] })),
  );
}
