// Drivers and the fleet as a Problem has them. A rule at its default is left out, since some models refuse it by name.
import type { Driver as DriverRecord, Trip } from '../../../generated/prisma/client.ts';
import { asPlainVehicle } from '../../../solver/documents/checks/plain-routes.ts';
import type { VehicleList } from '../../../solver/documents/checks/vehicles.ts';
import type { Driver, VehicleType, Window } from '../../../solver/index.ts';
import { canCarry } from '../../../solver/route/itinerary.ts';
import { minutesBetween, windowInMinutes } from '../../common/minutes.ts';
import { destinationOf, originOf } from '../../common/places.ts';
import { acceptanceOf } from '../../records/drivers.ts';
import { type HasVehicleRules, vehicleRulesOf } from '../../records/vehicle-rules.ts';
import type { OpenRecords } from './dispatch-model.ts';
import { hoursOfPlan, type PlanHours } from './plan-hours.ts';
import { problemTask, unlessEmpty } from './problem-tasks.ts';

/** A driver, a vehicle type or the pool's settings. */
type VehicleRecord = HasVehicleRules & { capacity?: number | null; maxTasks?: number | null };
type SharedRules = Omit<Driver | VehicleType, 'id' | 'origin' | 'destination' | 'window'>;

export type CargoLimits = Pick<Driver, 'capacity' | 'capacities' | 'skills'>;

export const MINUTES_AN_HOUR = 60;

export function cargoLimitsOf(record: VehicleRecord): CargoLimits {
  const { capacities, skills } = vehicleRulesOf(record);
  return { capacity: record.capacity ?? undefined, capacities: unlessEmpty(capacities), skills: unlessEmpty(skills) };
}

/** The vehicle can set out once all the windows of its `shift` have opened. */
export function sharedRules(
  { depots }: { depots: { id: string }[] },
  hours: PlanHours,
  record: VehicleRecord,
  shift: (Window | undefined)[],
): SharedRules {
  const { profile, maxLoads, loadDepotIds, breaks, maxKm, maxSpanMinutes } = vehicleRulesOf(record);
  return {
    ...cargoLimitsOf(record),
    maxTasks: record.maxTasks ?? undefined,
    profile: profile ?? undefined,
    maxLoads: maxLoads && maxLoads > 1 ? maxLoads : undefined,
    loadDepotIds: unlessEmpty(loadDepotIds)?.filter((depotId) => depots.some(({ id }) => id === depotId)),
    breaks: unlessEmpty(hours.breaksOf(breaks, shift)),
    maxDistance: maxKm ?? undefined,
    maxSpan: maxSpanMinutes ?? undefined,
  };
}

/** Barring one task of a declined bundle is enough to keep it from coming again, and leaves the driver the others. */
function exclusions(refused: string[][], planned: Set<string>): string[] | undefined {
  const excluded = new Set<string>();
  for (const bundle of refused) {
    const couldRecur = bundle.every((id) => planned.has(id) && !excluded.has(id));
    const last = bundle.at(-1);
    if (couldRecur && last) excluded.add(last);
  }
  return excluded.size > 0 ? [...excluded] : undefined;
}

/** A driver of a Problem has one route. So only a driver's first trip goes by their id, and each other by both ids. */
export function idsOfTrips(trips: Pick<Trip, 'id' | 'driverId'>[]): string[] {
  const firsts = new Map(trips.toReversed().map(({ id, driverId }) => [driverId, id]));
  return trips.map(({ id, driverId }) => (firsts.get(driverId) === id ? driverId : `${driverId}/${id}`));
}

/** The stored driver behind a driver of a Problem that was built from records. */
export function driverIdOf(idInProblem: string): string {
  return idInProblem.split('/')[0];
}

/** One driver for each trip. `termsOf` adds the fields that only the caller's model reads. */
export function problemDrivers(records: OpenRecords, termsOf: (driver: DriverRecord) => Partial<Driver>): Driver[] {
  const hours = hoursOfPlan(records);
  const ids = idsOfTrips(records.trips);
  const planned = new Set(records.tasks.map(({ id }) => id));
  return records.trips.map((trip, i) => {
    const window = windowInMinutes(records.start, trip);
    return {
      id: ids[i],
      origin: originOf(trip),
      destination: destinationOf(trip),
      window,
      ...sharedRules(records, hours, trip.driver, [window]),
      excludedTaskIds: exclusions(trip.refused, planned),
      ...termsOf(trip.driver),
    };
  });
}

export function problemFleet(records: OpenRecords): VehicleType[] {
  const hours = hoursOfPlan(records);
  // Without hours, a vehicle of a later day's plan would leave at once and wait overnight.
  const wholeDay: Window | undefined = records.dayStart && [minutesBetween(records.start, records.dayStart), null];
  return records.vehicleTypes.map((type) => {
    const [window, origin] = [hours.windowOf(type) ?? wholeDay, originOf(type)];
    const home = origin ? undefined : records.depots.find(({ id }) => id === type.depotId);
    return {
      id: type.id,
      depotId: type.depotId,
      count: type.count ?? undefined,
      window,
      ...sharedRules(records, hours, type, [window, home && hours.windowOf(home)]),
      maxDuration: type.maxMinutes ?? undefined,
      origin,
      destination: destinationOf(type),
      returns: type.returns ? undefined : false,
      fixedCost: type.fixedCost.toNumber(),
      distanceCost: type.costPerKm.toNumber(),
      timeCost: type.costPerHour.toNumber() / MINUTES_AN_HOUR || undefined,
    };
  });
}

/** Drivers who may refuse an offer. */
export function offerDrivers(records: OpenRecords): Driver[] {
  return problemDrivers(records, (driver) => ({ acceptance: acceptanceOf(driver) }));
}

/** Drivers who have agreed to a pay for each kilometre of detour. */
export function detourDrivers(records: OpenRecords): Driver[] {
  return problemDrivers(records, ({ detourRate }) => ({ detourRate: detourRate ?? records.settings.detourRate }));
}

/**
 * A vehicle that can take none of the tasks gets no route. Its rules are then no reason to refuse the problem, or to
 * give up a proof.
 */
export function withoutMootRules<Vehicle extends Driver | VehicleType>(
  records: OpenRecords,
  list: VehicleList,
  vehicles: Vehicle[],
): Vehicle[] {
  const tasks = records.tasks.map((task) => problemTask(records, task));
  return vehicles.map((vehicle) => {
    const isFree = !('count' in vehicle) || vehicle.count !== 0;
    return isFree && tasks.some((task) => canCarry(vehicle, task)) ? vehicle : asPlainVehicle(vehicle, list);
  });
}
