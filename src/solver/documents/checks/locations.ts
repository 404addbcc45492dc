import type { InputIssue } from '../input-error.ts';
import type { Location, Travel } from '../problem.ts';
import type { Draft, ProblemDraft } from './draft.ts';
import { vehiclesOf } from './vehicles.ts';

export interface Place {
  path: string;
  location: Draft<Location>;
  isDepot: boolean;
}

const NEEDED: Record<Travel['kind'], (keyof Location)[]> = {
  euclidean: ['x', 'y'],
  haversine: ['lat', 'lng'],
  matrix: ['index'],
};

/** Every location in the problem, depots first. */
export function placesOf(problem: ProblemDraft): Place[] {
  const places: Place[] = [];
  function add(path: string, location: Draft<Location> | null | undefined, isDepot = false): void {
    if (location) places.push({ path, location, isDepot });
  }
  for (const [i, depot] of (problem.depots ?? []).entries()) add(`depots[${i}].location`, depot?.location, true);
  for (const [i, task] of (problem.tasks ?? []).entries()) {
    add(`tasks[${i}].location`, task?.location);
    add(`tasks[${i}].pickup.location`, task?.pickup?.location);
  }
  for (const [path, { origin, destination }] of vehiclesOf(problem)) {
    add(`${path}.origin`, origin);
    add(`${path}.destination`, destination);
  }
  for (const [i, facility] of (problem.facilities ?? []).entries())
    add(`facilities[${i}].location`, facility?.location);
  return places;
}

/** Each location has the fields that its kind of travel reads, and an index lies inside the matrix. */
export function* unfitLocations(travel: ProblemDraft['travel'], places: Place[]): Generator<InputIssue> {
  if (!travel?.kind) return;
  const needed = NEEDED[travel.kind];
  const missing = `is missing. With travel.kind "${travel.kind}", a location is {${needed.join(', ')}}.`;
  const side = travel.kind === 'matrix' ? travel.distances?.length : undefined;
  for (const { path, location } of places) {
    for (const field of needed) if (location[field] == null) yield { path: `${path}.${field}`, message: missing };
    if (side !== undefined && location.index != null && location.index >= side) {
      const message = `${location.index} is outside the matrix, which has ${side} rows. Indexes start at 0.`;
      yield { path: `${path}.index`, message };
    }
  }
}
