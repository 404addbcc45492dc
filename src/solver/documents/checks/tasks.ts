import type { InputIssue } from '../input-error.ts';
import type { Task } from '../problem.ts';
import type { Draft, ProblemDraft } from './draft.ts';
import { referenceCheck, strictReferenceCheck } from './ids.ts';
import { type VehicleDraft, vehiclesOf } from './vehicles.ts';
import { show } from './wording.ts';

type AboardCheck = (path: string, id: string | null | undefined) => Generator<InputIssue>;

function* windowIssues(
  path: string,
  { window, windows }: Draft<Pick<Task, 'window' | 'windows'>>,
): Generator<InputIssue> {
  if (!windows) return;
  if (window) yield { path: `${path}.windows`, message: 'cannot be used with window. List every window in windows.' };
  for (let k = 1; k < windows.length; k++) {
    const [closes, opens] = [windows[k - 1]?.[1], windows[k]?.[0]];
    // A faulty end is undefined in the draft, while null is an end that is left open.
    if (closes === undefined || opens === undefined || (opens ?? 0) > (closes ?? Infinity)) continue;
    const fault = `${show(windows[k])} does not start after ${show(windows[k - 1])} has ended.`;
    yield {
      path: `${path}.windows[${k}]`,
      message: `${fault} Sort the windows, and join those that touch or overlap.`,
    };
  }
}

/** A task comes from a depot, from its pickup, or is aboard. The fields of one do not go with those of another. */
function* sourceIssues(path: string, task: Draft<Task>): Generator<InputIssue> {
  if (task.aboard) {
    for (const field of ['pickup', 'release', 'depotIds'] as const) {
      if (task[field] == null) continue;
      const message = 'cannot be used with aboard, which says that the task is loaded already. Remove one of them.';
      yield { path: `${path}.${field}`, message };
    }
  } else if (task.pickup && task.release != null) {
    const message = 'cannot be used with pickup. Give the time as the start of pickup.window.';
    yield { path: `${path}.release`, message };
  }
}

/** A task can be aboard only one particular vehicle whose position is known. */
function aboardCheck(problem: ProblemDraft, list: 'drivers' | 'fleet', noun: string): AboardCheck {
  const checkKnown = strictReferenceCheck(problem[list], noun, list);
  const byId = new Map<unknown, [string, VehicleDraft]>();
  for (const entry of vehiclesOf(problem, [list])) byId.set(entry[1].id, entry);
  return function* (path, id) {
    if (id == null) return;
    yield* checkKnown(path, id);
    const [place, vehicle] = byId.get(id) ?? [];
    if (!vehicle) return;
    if (!vehicle.origin) yield { path, message: `${show(id)} has no origin. Give where it is now as ${place}.origin.` };
    if (list === 'fleet' && vehicle.count !== 1) {
      yield { path, message: `${show(id)} is not one vehicle. Give the vehicle an entry of its own, with count 1.` };
    }
  };
}

/** Faults in where tasks come from and when they are served. They are faults under any model. */
export function* taskIssues(problem: ProblemDraft): Generator<InputIssue> {
  const checkDepot = referenceCheck(problem.depots, 'a depot');
  const checkDriver = aboardCheck(problem, 'drivers', 'a driver');
  const checkFleet = aboardCheck(problem, 'fleet', 'in the fleet');
  for (const [i, task] of (problem.tasks ?? []).entries()) {
    if (!task) continue;
    const path = `tasks[${i}]`;
    yield* windowIssues(path, task);
    yield* sourceIssues(path, task);
    // No depot stocks a task that has a pickup, so its depotIds are not read.
    if (task.pickup) yield* windowIssues(`${path}.pickup`, task.pickup);
    else for (const [k, id] of (task.depotIds ?? []).entries()) yield* checkDepot(`${path}.depotIds[${k}]`, id);
    if (!task.aboard) continue;
    yield* checkDriver(`${path}.aboard.driverId`, task.aboard.driverId);
    yield* checkFleet(`${path}.aboard.fleetId`, task.aboard.fleetId);
  }
}
