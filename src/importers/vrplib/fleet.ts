import type { VehicleType } from '../../solver/documents/problem.ts';
import type { Site } from '../benchmark.ts';
import { COUNT, fault, LIMIT, numberIn } from '../lines.ts';
import { checkNotBoth, type Entries, fieldNumber, required } from './entries.ts';
import { type Numbering, positionIn, readTable } from './table.ts';

type Vehicles = Pick<VehicleType, 'depotId' | 'count' | 'capacity'>;

/** Reads the sections that describe vehicles one by one, and counts those that are alike. */
function listedVehicles(entries: Entries, nodes: Numbering, depots: Site[], capacity?: number): Vehicles[] {
  const { VEHICLES_DEPOT_SECTION: homeSection, CAPACITY_SECTION: capacitySection } = entries;
  const count = fieldNumber(required(entries, 'VEHICLES'), COUNT) as number;
  const vehicles: Numbering = { noun: 'vehicle', first: 1, count };
  const depotAt = new Map(depots.map(({ node, id }) => [node, id]));
  const homes =
    homeSection &&
    readTable(homeSection, vehicles, ['depot'], (line, [word]) => {
      const id = depotAt.get(positionIn(line, word, nodes));
      if (id === undefined) throw fault(line, `node ${word} is not in DEPOT_SECTION.`);
      return id;
    });
  const capacities =
    capacitySection &&
    readTable(capacitySection, vehicles, ['capacity'], (line, [word]) => numberIn(line, 'the capacity', word, LIMIT));

  const types = new Map<string, Vehicles>();
  for (let vehicle = 0; vehicle < count; vehicle++) {
    const type = { depotId: homes?.[vehicle], capacity: capacities?.[vehicle] ?? capacity };
    const key = JSON.stringify(type);
    types.set(key, { ...type, count: (types.get(key)?.count ?? 0) + 1 });
  }
  return [...types.values()];
}

function vehiclesOf(entries: Entries, nodes: Numbering, depots: Site[]): Vehicles[] {
  const { VEHICLES, CAPACITY, CAPACITY_SECTION, VEHICLES_DEPOT_SECTION } = entries;
  checkNotBoth(CAPACITY, CAPACITY_SECTION);
  if (VEHICLES && depots.length > 1 && !VEHICLES_DEPOT_SECTION) {
    const wayOut = 'Add a VEHICLES_DEPOT_SECTION, or remove this line for an unlimited fleet at each.';
    throw fault(VEHICLES.line, `nothing says how these vehicles are spread over ${depots.length} depots. ${wayOut}`);
  }
  const capacity = fieldNumber(CAPACITY, LIMIT);
  if (VEHICLES_DEPOT_SECTION || CAPACITY_SECTION) return listedVehicles(entries, nodes, depots, capacity);
  if (depots.length > 1) return depots.map(({ id }) => ({ depotId: id, capacity }));
  return [{ count: fieldNumber(VEHICLES, COUNT), capacity }];
}

export function readFleet(entries: Entries, nodes: Numbering, depots: Site[]): VehicleType[] {
  // In the instances that have it, DISTANCE limits a route's length plus its service times.
  const maxDuration = fieldNumber(entries.DISTANCE, LIMIT);
  if (maxDuration === 0) throw fault(entries.DISTANCE?.line, 'DISTANCE 0 allows no route. Remove it for no limit.');
  const types = vehiclesOf(entries, nodes, depots);
  return types.map((type, i) => ({ id: types.length === 1 ? 'van' : `van-${i + 1}`, ...type, maxDuration }));
}
