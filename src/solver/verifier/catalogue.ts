import { show } from '../documents/checks/wording.ts';
import type { Bid, Depot, Driver, Facility, Problem, Task, VehicleType } from '../documents/problem.ts';
import type { Findings } from './findings.ts';

/** A problem with its lists by id. */
export interface Catalogue {
  problem: Problem;
  depots: Map<string, Depot>;
  tasks: Map<string, Task>;
  drivers: Map<string, Driver>;
  fleet: Map<string, VehicleType>;
  facilities: Map<string, Facility>;
  bids: Map<string, Bid>;
}

function byId<Entry extends { id: string }>(entries: Entry[] = []): Map<string, Entry> {
  return new Map(entries.map((entry) => [entry.id, entry]));
}

export function catalogueOf(problem: Problem): Catalogue {
  const { depots, tasks, drivers, fleet, facilities, bids } = problem;
  return {
    problem,
    depots: byId(depots),
    tasks: byId(tasks),
    drivers: byId(drivers),
    fleet: byId(fleet),
    facilities: byId(facilities),
    bids: byId(bids),
  };
}

/** The entry that a plan's `field` names. Undefined, with a finding, if there is none. */
export function lookUp<Entry>(
  entries: Map<string, Entry>,
  id: string | undefined,
  field: string,
  findings: Findings,
): Entry | undefined {
  const entry = id === undefined ? undefined : entries.get(id);
  if (!entry) findings.add(field, id === undefined ? 'is missing.' : `${show(id)} is not in the problem.`);
  return entry;
}

/** Has `make` run once for each problem, and not for each of its routes or plans. */
export function perCatalogue<Value extends object>(
  make: (catalogue: Catalogue) => Value,
): (catalogue: Catalogue) => Value {
  const known = new WeakMap<Catalogue, Value>();
  return (catalogue) => {
    const value = known.get(catalogue) ?? make(catalogue);
    known.set(catalogue, value);
    return value;
  };
}
