import type { VehicleType } from '../../solver/documents/problem.ts';
import type { Site } from '../benchmark.ts';
import { COUNT, fault, LIMIT, type Line, MONEY, type NumberKind, numberIn } from '../lines.ts';
import { checkNotBoth, type Entries, fieldNumber, VEHICLE_SECTIONS, type VehicleField } from './entries.ts';
import type { Family } from './families.ts';
import { type Numbering, positionIn, readVehicleTable } from './table.ts';

export interface FleetContext {
  nodes: Numbering;
  depots: Site[];
  family: Family;
  /** For each vehicle. */
  skills?: string[][];
}

type Vehicles = Omit<VehicleType, 'id'>;

/** From a vehicle's position in the file to what the file says of it. */
type ByVehicle<Value> = (vehicle: number) => Value;

function readNumbers(
  entries: Entries,
  field: VehicleField,
  name: string,
  kind: NumberKind,
): ByVehicle<number | undefined> {
  const section = entries[`${field}_SECTION`];
  checkNotBoth(entries[field], section);
  const common = fieldNumber(entries[field], kind);
  const own = readVehicleTable(entries, section, [name], (line, [word]) => numberIn(line, `the ${name}`, word, kind));
  return (vehicle) => own?.[vehicle] ?? common;
}

/** Where each vehicle is based, and where and how often it may load. */
function readLoading(entries: Entries, { nodes, depots }: FleetContext): ByVehicle<Vehicles> {
  const { VEHICLES_DEPOT_SECTION: homeSection, VEHICLES_RELOAD_DEPOT_SECTION: reloadSection } = entries;
  const depotAt = new Map(depots.map(({ node, id }) => [node, id]));
  function depotIn(line: Line, word: string): string {
    const id = depotAt.get(positionIn(line, word, nodes));
    if (id === undefined) throw fault(line, `node ${word} is not in DEPOT_SECTION.`);
    return id;
  }

  const homes = readVehicleTable(entries, homeSection, ['depot'], (line, [word]) => depotIn(line, word));
  const reloadDepots = readVehicleTable(entries, reloadSection, 'list', (line, words, vehicle) => {
    const ids = [...new Set(words.map((word) => depotIn(line, word)))].sort();
    if (ids.length === 0 || ids.includes(homes?.[vehicle] ?? depots[0].id)) return ids;
    throw fault(line, `vehicle ${vehicle + 1} may reload elsewhere but not at its own depot, which is not supported.`);
  });
  const maxReloads = readNumbers(entries, 'VEHICLES_MAX_RELOADS', 'number of reloads', COUNT);
  // A load takes on at least one customer's parcel, so this many are no limit.
  const ampleLoads = Math.max(1, nodes.count - depots.length);
  return (vehicle) => {
    const ids = reloadDepots?.[vehicle] ?? [];
    return {
      depotId: homes?.[vehicle],
      maxLoads: ids.length > 0 ? Math.min(1 + (maxReloads(vehicle) ?? Infinity), ampleLoads) : undefined,
      loadDepotIds: ids.length > 1 ? ids : undefined,
    };
  };
}

function readVehicles(entries: Entries, context: FleetContext): ByVehicle<Vehicles> {
  const loading = readLoading(entries, context);
  const capacity = readNumbers(entries, 'CAPACITY', 'capacity', LIMIT);
  const maxDistance = readNumbers(entries, 'VEHICLES_MAX_DISTANCE', 'longest distance', LIMIT);
  const maxSpan = readNumbers(entries, 'VEHICLES_MAX_DURATION', 'longest duration', LIMIT);
  const fixedCost = readNumbers(entries, 'VEHICLES_FIXED_COST', 'fixed cost', MONEY);
  const distanceCost = readNumbers(entries, 'VEHICLES_UNIT_DISTANCE_COST', 'distance cost', MONEY);
  const unscaled = (cost: number | undefined): number | undefined => cost && cost / (context.family.costScale ?? 1);
  return (vehicle) => ({
    ...loading(vehicle),
    capacity: capacity(vehicle),
    maxDistance: maxDistance(vehicle),
    maxSpan: maxSpan(vehicle),
    fixedCost: unscaled(fixedCost(vehicle)),
    distanceCost: unscaled(distanceCost(vehicle)),
    skills: context.skills?.[vehicle],
  });
}

function typesOf(entries: Entries, context: FleetContext): Vehicles[] {
  const { VEHICLES, VEHICLES_DEPOT_SECTION } = entries;
  const { depots } = context;
  if (VEHICLES && depots.length > 1 && !VEHICLES_DEPOT_SECTION) {
    const wayOut = 'Add a VEHICLES_DEPOT_SECTION, or remove this line for an unlimited fleet at each.';
    throw fault(VEHICLES.line, `nothing says how these vehicles are spread over ${depots.length} depots. ${wayOut}`);
  }
  const vehicleAt = readVehicles(entries, context);
  const count = fieldNumber(VEHICLES, COUNT);
  if (count === undefined || !VEHICLE_SECTIONS.some((name) => entries[name])) {
    return depots.map(({ id }) => ({ count, ...vehicleAt(0), depotId: depots.length > 1 ? id : undefined }));
  }
  const types = new Map<string, Vehicles>();
  for (let vehicle = 0; vehicle < count; vehicle++) {
    const type = vehicleAt(vehicle);
    const key = JSON.stringify(type);
    types.set(key, { count: (types.get(key)?.count ?? 0) + 1, ...type });
  }
  return [...types.values()];
}

/** One entry for each set of vehicles that are alike. */
export function readFleet(entries: Entries, context: FleetContext): VehicleType[] {
  // In the instances that have it, DISTANCE limits a route's length plus its service times.
  const maxDuration = fieldNumber(entries.DISTANCE, LIMIT);
  if (maxDuration === 0) throw fault(entries.DISTANCE?.line, 'DISTANCE 0 allows no route. Remove it for no limit.');
  const types = typesOf(entries, context);
  return types.map((type, i) => ({ id: types.length === 1 ? 'van' : `van-${i + 1}`, ...type, maxDuration }));
}
