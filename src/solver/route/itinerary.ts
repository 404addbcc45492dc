// A route of a plan, read against its problem: where it goes, and when. Repairs, simulations, exports and dispatch all
// follow routes from here. The verifier has a reading of its own.
import type { Route, Stop } from '../documents/plan.ts';
import type { Break, Depot, Driver, Location, Problem, Task, Travel, VehicleType } from '../documents/problem.ts';
import { namedNumber } from '../model/instance.ts';
import { legBetween } from '../model/leg.ts';
import { type TimeWindow, windowsOf } from '../model/windows.ts';
import type { Catalogue } from '../verifier/catalogue.ts';
import { ALLOWANCE, type Call, latestDeparture, type Timing, timetable } from './timetable.ts';

/**
 * A problem's lists by id. It needs no travel, whose matrices can be large. The API reads stored documents unparsed, so
 * `itineraryOf` takes `null` for a field that is left out.
 */
export interface Lists extends Omit<Catalogue, 'problem'> {
  problem: Pick<Problem, 'depots' | 'pool'>;
}

export type StopOutline = Pick<Stop, 'kind' | 'taskId' | 'bidId' | 'depotId' | 'breakId'>;

/** What is decided of a route. Its times and figures follow from this. */
export interface RouteOutline extends Pick<Route, 'driverId' | 'fleetId' | 'depotId' | 'departure'> {
  stops: StopOutline[];
}

/** Whatever drives a route, in a driver's terms: `asDriver` restates the fleet and the pool. */
export type Vehicle = Omit<Driver, 'id'>;

export interface Visit {
  /** Undefined where the vehicle stays put: at a break, and at the end of a route that ends at its last stop. */
  location?: Location;
  windows: readonly TimeWindow[];
  service: number;
  breakId?: string;
  /** The tasks that come on here, and those that go off. */
  on: Task[];
  off: Task[];
}

export interface Itinerary {
  vehicle: Vehicle;
  origin: Location;
  departure: number;
  /** The load at the route's `depotId`. */
  firstLoad?: Visit;
  /** One for each of the route's stops. */
  stops: Visit[];
  end: Visit;
}

/** An itinerary as it is driven. */
export interface Journey {
  /** With `busyMinutes` and `span`, not finite where a leg has no way. */
  distance: number;
  /** Driving and service, without waiting and breaks. */
  busyMinutes: number;
  span: number;
  /** One of each for the first load if there is one, each stop, and the end. */
  calls: Call[];
  timings: Timing[];
  /** The timings of the stops alone. */
  atStops: Timing[];
  /** Whether it meets every window, takes the breaks that are due, and keeps its limits on minutes and distance. */
  isOnTime: boolean;
}

export function entryOf<Entry>(entries: Map<string, Entry>, id: string | undefined, noun: string = 'id'): Entry {
  const entry = entries.get(id ?? '');
  if (entry) return entry;
  throw new Error(`The plan names the ${noun} ${JSON.stringify(id)}, which is not in the problem.`);
}

export function deliveredIds({ stops }: { stops: { kind: string; taskId?: string }[] }): string[] {
  return stops.flatMap(({ kind, taskId }) => (kind === 'delivery' && taskId) || []);
}

export function vehicleCost(
  { fixedCost = 0, distanceCost = 1, timeCost = 0 }: Pick<VehicleType, 'fixedCost' | 'distanceCost' | 'timeCost'>,
  { distance, span = 0 }: Pick<Route, 'distance' | 'span'>,
): number {
  return fixedCost + distanceCost * distance + timeCost * span;
}

export function travelOf(problem: Pick<Problem, 'travel' | 'profiles'>, { profile }: Vehicle): Travel {
  return (profile && problem.profiles?.[profile]) || problem.travel;
}

export function stocks({ id }: Depot, { depotIds }: Task): boolean {
  return depotIds?.includes(id) ?? true;
}

export function hasSkillsFor({ skills }: Pick<Vehicle, 'skills'>, task: Pick<Task, 'skills'>): boolean {
  return (task.skills ?? []).every((skill) => skills?.includes(skill));
}

type Room = Pick<Vehicle, 'capacity' | 'capacities'>;
type Cargo = Pick<Task, 'load' | 'loads'>;

export interface Overload<Parcel> {
  /** The name of the limit among `capacities`; undefined for `capacity`. */
  dimension?: string;
  limit: number;
  peak: number;
  /** The first that does not fit. */
  task: Parcel;
}

/** Each limit that the load exceeds somewhere along these stops, for a vehicle that starts empty. */
export function overloadsOf<Parcel extends Cargo>(
  vehicle: Room,
  stops: { on: Parcel[]; off: Parcel[] }[],
): Overload<Parcel>[] {
  const limits: [string | undefined, number][] = [
    [undefined, vehicle.capacity ?? Infinity],
    ...Object.entries(vehicle.capacities ?? {}),
  ];
  return limits.flatMap(([dimension, limit]) => {
    const sizeOf = ({ load, loads }: Cargo): number =>
      dimension === undefined ? (load ?? 0) : namedNumber(loads, dimension, 0);
    let [load, peak] = [0, 0];
    let first: Parcel | undefined;
    for (const { on, off } of stops) {
      for (const task of off) load -= sizeOf(task);
      for (const task of on) {
        load += sizeOf(task);
        peak = Math.max(peak, load);
        if (load > limit + ALLOWANCE) first ??= task;
      }
    }
    return first ? { dimension, limit, peak, task: first } : [];
  });
}

/** Whether the vehicle has the skills for the task, and room for it in every dimension when empty. */
export function canCarry(vehicle: Room & Pick<Vehicle, 'skills'>, task: Task): boolean {
  return hasSkillsFor(vehicle, task) && overloadsOf(vehicle, [{ on: [task], off: [] }]).length === 0;
}

/** A visit that neither waits nor takes time, nor can be late. */
export function passingVisit(location: Location | undefined): Visit {
  return { location, windows: [[-Infinity, Infinity]], service: 0, on: [], off: [] };
}

export function visitAt(place: Partial<Pick<Task, 'location' | 'window' | 'windows' | 'service'>>): Visit {
  return { location: place.location, windows: windowsOf(place), service: place.service ?? 0, on: [], off: [] };
}

/** A load waits for the release of all that it loads. */
export function loadVisit(depot: Depot, on: Task[]): Visit {
  const [[opens, closes]] = windowsOf(depot);
  const released = on.reduce((latest, { release }) => Math.max(latest, release ?? 0), opens);
  return { ...visitAt(depot), windows: [[released, closes]], on };
}

export function breakVisit({ id, window, duration }: Break): Visit {
  return { ...visitAt({ window, service: duration }), breakId: id };
}

function stopVisit(lists: Lists, vehicle: Vehicle, { kind, taskId, bidId, depotId, breakId }: StopOutline): Visit {
  if (kind === 'load') return visitAt(entryOf(lists.depots, depotId, 'depot'));
  if (kind === 'break') {
    return breakVisit(entryOf(new Map(vehicle.breaks?.map((rest) => [rest.id, rest])), breakId, 'break'));
  }
  if (kind === 'delivery' || kind === 'pickup') {
    const task = entryOf(lists.tasks, taskId, 'task');
    return kind === 'delivery' ? { ...visitAt(task), off: [task] } : { ...visitAt(task.pickup ?? {}), on: [task] };
  }
  const { facilityId, taskIds, time = 0 } = entryOf(lists.bids, bidId, 'bid');
  const { location } = entryOf(lists.facilities, facilityId, 'facility');
  const tasks = taskIds.map((id) => entryOf(lists.tasks, id, 'task'));
  // A bidder has brought parcels by the bid's time, or comes for them at that time.
  return kind === 'collect'
    ? { ...visitAt({ location, window: [time, null] }), on: tasks }
    : { ...visitAt({ location, window: [0, time] }), off: tasks };
}

/** A task that is neither fetched nor aboard comes on at the last load before it goes off. */
function visitsFor(lists: Lists, vehicle: Vehicle, stops: StopOutline[]): Visit[] {
  const visits = stops.map((stop) => stopVisit(lists, vehicle, stop));
  const fetched = new Set(visits.flatMap(({ on }) => on));
  let needed: Task[] = [];
  for (let i = stops.length - 1; i >= 0; i--) {
    needed.push(...visits[i].off.filter((task) => !fetched.has(task) && !task.aboard));
    if (stops[i].kind !== 'load') continue;
    visits[i] = loadVisit(entryOf(lists.depots, stops[i].depotId), needed.reverse());
    needed = [];
  }
  return visits;
}

function fleetOrPool({ fleet, problem }: Lists, fleetId: string | undefined): Omit<VehicleType, 'id'> {
  return fleetId === undefined ? (problem.pool ?? {}) : entryOf(fleet, fleetId, 'fleet entry');
}

export function homeDepot({ depots, problem }: Lists, { depotId }: Pick<VehicleType, 'depotId'>): Depot {
  return entryOf(depots, depotId ?? problem.depots[0].id, 'depot');
}

/** A depot for every route, where one must be named: that of its first load, or else its vehicle's own, or the first. */
export function depotIdOf(lists: Lists, { driverId, fleetId, depotId, stops }: RouteOutline): string {
  const loadsAt = depotId ?? stops.find(({ kind }) => kind === 'load')?.depotId;
  return loadsAt ?? homeDepot(lists, driverId === undefined ? fleetOrPool(lists, fleetId) : {}).id;
}

/** Restates a vehicle of the fleet or the pool as a driver. Its depot's hours bind the ends that are there by default. */
export function asDriver(lists: Lists, vehicle: Omit<VehicleType, 'id'>): Vehicle {
  const home = homeDepot(lists, vehicle);
  const [[from, until]] = windowsOf(vehicle);
  const [[opens, closes]] = windowsOf(home);
  const returns = !vehicle.destination && vehicle.returns !== false;
  return {
    ...vehicle,
    origin: vehicle.origin ?? home.location,
    destination: returns ? home.location : vehicle.destination,
    window: [vehicle.origin ? from : Math.max(from, opens), returns ? Math.min(until, closes) : until],
  };
}

function vehicleOf(lists: Lists, { driverId, fleetId }: RouteOutline): Vehicle {
  return driverId === undefined
    ? asDriver(lists, fleetOrPool(lists, fleetId))
    : entryOf(lists.drivers, driverId, 'driver');
}

/** Give `vehicle` to have a driver other than the route's own follow it. Throws for an id that the problem lacks. */
export function itineraryOf(lists: Lists, route: RouteOutline, vehicle: Vehicle = vehicleOf(lists, route)): Itinerary {
  const { depotId } = route;
  const [[from, until]] = windowsOf(vehicle);
  const stops = visitsFor(lists, vehicle, depotId === null ? route.stops : [{ kind: 'load', depotId }, ...route.stops]);
  const firstLoad = depotId === null ? undefined : stops.shift();
  return {
    vehicle,
    origin: vehicle.origin ?? entryOf(lists.depots, depotId ?? undefined, 'depot').location,
    departure: route.departure ?? from,
    firstLoad,
    stops,
    end: visitAt({ location: vehicle.destination, window: [0, until] }),
  };
}

/** The first load if there is one, the stops and the end. */
export function visitsOf({ firstLoad, stops, end }: Itinerary): Visit[] {
  return firstLoad ? [firstLoad, ...stops, end] : [...stops, end];
}

/** Where the vehicle is at each stop, which for a break is where it was before. */
export function stopLocations({ origin, firstLoad, stops }: Itinerary): Location[] {
  let here = firstLoad?.location ?? origin;
  return stops.map(({ location }) => {
    here = location ?? here;
    return here;
  });
}

/** The places from the start to the end. A route that starts at its depot has that once. */
export function pathOf(itinerary: Itinerary): Location[] {
  const places = visitsOf(itinerary).flatMap(({ location }) => location ?? []);
  return itinerary.origin === itinerary.firstLoad?.location ? places : [itinerary.origin, ...places];
}

/** The leg to each of `visitsOf`; undefined where the vehicle stays put. */
export function legsOf(itinerary: Itinerary): ([from: Location, to: Location] | undefined)[] {
  let here = itinerary.origin;
  return visitsOf(itinerary).map(({ location }) => {
    const from = here;
    here = location ?? here;
    return location && [from, location];
  });
}

/** The breaks that a route leaves out though it sets off before they are over. It has to end by the latest of each. */
export function skippedBreaks({ vehicle, departure, stops }: Itinerary): Break[] {
  return (vehicle.breaks ?? []).filter(
    ({ id, window, duration }) =>
      departure < window[0] + duration - ALLOWANCE && !stops.some(({ breakId }) => breakId === id),
  );
}

function dueBy(itinerary: Itinerary): number {
  const [[, until]] = itinerary.end.windows;
  return Math.min(until, ...skippedBreaks(itinerary).map(({ window }) => window[1] ?? Infinity));
}

export function journeyOf(problem: Pick<Problem, 'travel' | 'profiles'>, itinerary: Itinerary): Journey {
  const { vehicle, departure, firstLoad } = itinerary;
  const travel = travelOf(problem, vehicle);
  const legs = legsOf(itinerary);
  let [distance, busyMinutes] = [0, 0];
  const calls = visitsOf(itinerary).map(({ windows, service, breakId }, i): Call => {
    const ends = legs[i];
    const leg = ends ? legBetween(travel, ...ends) : { distance: 0, duration: 0 };
    distance += leg.distance;
    busyMinutes += leg.duration + (breakId === undefined ? service : 0);
    return { drive: leg.duration, windows, service };
  });
  const timings = timetable(departure, calls);
  const finish = timings[timings.length - 1].start;
  const span = finish - departure;
  const { maxDuration = Infinity, maxDistance = Infinity, maxSpan = Infinity } = vehicle;
  const excess = Math.max(busyMinutes - maxDuration, distance - maxDistance, span - maxSpan, finish - dueBy(itinerary));
  // A leg without a way makes the excess infinite or NaN, and either fails.
  const isOnTime = excess <= ALLOWANCE && timings.every(({ delay }) => delay <= ALLOWANCE);
  return { distance, busyMinutes, span, calls, timings, atStops: timings.slice(firstLoad ? 1 : 0, -1), isOnTime };
}

/** The last minute at which setting out meets every window and makes no skipped break due; Infinity if there is none. */
export function lastDeparture(problem: Pick<Problem, 'travel' | 'profiles'>, itinerary: Itinerary): number {
  const end: Visit = { ...itinerary.end, windows: [[0, dueBy(itinerary)]] };
  const last = latestDeparture(journeyOf(problem, { ...itinerary, end }).calls);
  return itinerary.vehicle.underWay ? Math.min(last, itinerary.departure) : last;
}
