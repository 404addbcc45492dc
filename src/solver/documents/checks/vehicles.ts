import type { InputIssue } from '../input-error.ts';
import type { Driver, Pool, VehicleType } from '../problem.ts';
import type { Draft, ProblemDraft } from './draft.ts';
import { type ReferenceCheck, referenceCheck, repeatedIds, strictReferenceCheck } from './ids.ts';

export const VEHICLE_LISTS = ['drivers', 'fleet', 'pool'] as const;

export type VehicleList = (typeof VEHICLE_LISTS)[number];

/** Anything that drives a route. It has only the fields of its own list. */
export type VehicleDraft = Draft<Driver & VehicleType & Pool>;

/** The entries of these lists, each with its path. */
export function* vehiclesOf(
  problem: ProblemDraft,
  lists: readonly VehicleList[] = VEHICLE_LISTS,
): Generator<[string, VehicleDraft]> {
  for (const list of lists) {
    if (list === 'pool') {
      if (problem.pool) yield [list, problem.pool];
      continue;
    }
    for (const [i, vehicle] of (problem[list] ?? []).entries()) if (vehicle) yield [`${list}[${i}]`, vehicle];
  }
}

function profileCheck({ profiles }: ProblemDraft): ReferenceCheck {
  const names = Object.keys(profiles ?? {}).map((id) => ({ id }));
  return strictReferenceCheck(names, 'a profile', 'profiles');
}

/** Faults in how vehicles travel, load, rest and end. They are faults under any model. */
export function* vehicleIssues(problem: ProblemDraft): Generator<InputIssue> {
  const checkProfile = profileCheck(problem);
  const checkDepot = referenceCheck(problem.depots, 'a depot');
  for (const [path, { profile, loadDepotIds, breaks }] of vehiclesOf(problem)) {
    yield* checkProfile(`${path}.profile`, profile);
    for (const [k, id] of (loadDepotIds ?? []).entries()) yield* checkDepot(`${path}.loadDepotIds[${k}]`, id);
    yield* repeatedIds(`${path}.breaks`, breaks);
  }
  for (const [path, { returns, destination }] of vehiclesOf(problem, ['fleet', 'pool'])) {
    if (returns !== false || !destination) continue;
    const message = 'is false, which ends the route at its last stop, but there is a destination. Remove one of them.';
    yield { path: `${path}.returns`, message };
  }
}

/** For a model that uses the fleet. */
export function* fleetIssues(problem: ProblemDraft): Generator<InputIssue> {
  const check = referenceCheck(problem.depots, 'a depot');
  for (const [path, { depotId }] of vehiclesOf(problem, ['fleet'])) yield* check(`${path}.depotId`, depotId);
}
