// A plain route loads once, at its start, and then only delivers. Some models can plan no other.
import type { InputIssue } from '../input-error.ts';
import type { ProblemDraft } from './draft.ts';
import { type VehicleList, vehiclesOf } from './vehicles.ts';

const TASK_FIELDS = ['pickup', 'windows', 'release', 'aboard'] as const;
const DRIVER_FIELDS = ['profile', 'maxLoads', 'loadDepotIds', 'breaks', 'maxDistance', 'maxSpan'] as const;
const FLEET_FIELDS = [...DRIVER_FIELDS, 'timeCost', 'origin', 'destination', 'returns'] as const;

function fieldsBeyond(list: VehicleList): readonly (typeof FLEET_FIELDS)[number][] {
  return list === 'drivers' ? DRIVER_FIELDS : FLEET_FIELDS;
}

/** The entry of a list without the fields that plain routes cannot honour. */
export function asPlainVehicle<Vehicle extends object>(vehicle: Vehicle, list: VehicleList): Vehicle {
  return { ...vehicle, ...Object.fromEntries(fieldsBeyond(list).map((field) => [field, undefined])) };
}

/**
 * Refuses each field that plain routes cannot honour, since ignoring it would give a plan that cannot be driven.
 * `lists` are the vehicles that the model uses.
 */
export function* beyondPlainRoutes(problem: ProblemDraft, lists: readonly VehicleList[]): Generator<InputIssue> {
  const message = `cannot be honoured by ${problem.model}. Remove it, or use a model that can, such as mixed-fleet.`;
  function* refuse<Entry>(
    path: string,
    entry: Entry,
    fields: readonly (keyof Entry & string)[],
  ): Generator<InputIssue> {
    for (const field of fields) if (entry[field] != null) yield { path: `${path}.${field}`, message };
  }

  if (problem.profiles) yield { path: 'profiles', message };
  for (const [i, depot] of (problem.depots ?? []).entries())
    if (depot) yield* refuse(`depots[${i}]`, depot, ['service']);
  for (const [i, task] of (problem.tasks ?? []).entries()) if (task) yield* refuse(`tasks[${i}]`, task, TASK_FIELDS);
  for (const list of lists) {
    for (const [path, vehicle] of vehiclesOf(problem, [list])) yield* refuse(path, vehicle, fieldsBeyond(list));
  }
}
