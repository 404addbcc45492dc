import type { Network } from '../model/network.ts';
import type { StopTable } from '../model/stops.ts';
import type { Path } from './path.ts';

/**
 * What is on a vehicle along its route. A depot task comes on at the last load before it goes off, and a load and the
 * stops up to the next one make a trip.
 */
export class Cargo {
  /** Whether the route is one load and its deliveries, so that `total` says all and nothing is kept by position. */
  isSingleTrip = true;
  /** By dimension, all that the route takes from depots. */
  readonly total: Float64Array;
  /** By position and dimension: the load on leaving, and the part of it that the trip's load put on. */
  loads: Float64Array = new Float64Array(0);
  fromDepot: Float64Array = new Float64Array(0);
  /** By position: the latest release among the trip's depot tasks after it; -Infinity if there are none. */
  releases: Float64Array = new Float64Array(0);
  capacities: number[] = [];
  private readonly network: Network;
  private readonly table: StopTable;
  private readonly dimensions: number;
  private aboard: Float64Array | undefined = undefined;

  constructor(network: Network) {
    this.network = network;
    this.table = network.stops;
    this.dimensions = network.stops.dimensionCount;
    this.total = new Float64Array(this.dimensions);
  }

  setType(type: number): void {
    const { network } = this;
    const { capacities, maxLoads } = network.types[type];
    this.capacities = capacities;
    this.isSingleTrip = network.isDepotOnly && maxLoads <= 1 && !network.hasReleases;
    this.aboard = network.isDepotOnly ? undefined : network.aboardLoadOf(type);
  }

  /** Counts a stop into `total`, or with a `sign` of -1 out of it. */
  count(stop: number, sign: number): void {
    const { dimensions, total } = this;
    const { depotLoads } = this.table;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      total[dimension] += sign * depotLoads[stop * dimensions + dimension];
    }
  }

  /** Whether a single trip, with this stop too, would be within these capacities. */
  tripHolds(stop: number, capacities: number[]): boolean {
    const { dimensions, total } = this;
    const { depotLoads } = this.table;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      if (total[dimension] + depotLoads[stop * dimensions + dimension] > capacities[dimension]) return false;
    }
    return true;
  }

  /** Whether the vehicle could leave a position with `amounts` more. */
  hasRoomAt(position: number, amounts: Float64Array): boolean {
    const { dimensions, loads, capacities } = this;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      if (loads[position * dimensions + dimension] + amounts[dimension] > capacities[dimension]) return false;
    }
    return true;
  }

  /** The last position of a trip up to which the vehicle could carry `amounts` more from its load; `load - 1` if none. */
  lastWithRoom(load: number, last: number, amounts: Float64Array): number {
    const { dimensions, loads, capacities } = this;
    let roomy = last;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const most = capacities[dimension] - amounts[dimension];
      let at = load;
      while (at <= roomy && loads[at * dimensions + dimension] <= most) at++;
      roomy = at - 1;
    }
    return roomy;
  }

  /** The same as `hasRoomAt` for a trip's load, if the trip ended after position `last`. */
  hasRoomWithout(load: number, last: number, amounts: Float64Array): boolean {
    const { dimensions, loads, fromDepot, capacities } = this;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const kept = loads[load * dimensions + dimension] - fromDepot[last * dimensions + dimension];
      if (kept + amounts[dimension] > capacities[dimension]) return false;
    }
    return true;
  }

  /** False if the load is ever over a capacity, some task has no load before it that stocks it, or a load is idle. */
  update(path: Path): boolean {
    const { dimensions, capacities, total } = this;
    if (!this.isSingleTrip) return this.lookAhead(path) && this.follow(path);
    for (let dimension = 0; dimension < dimensions; dimension++)
      if (total[dimension] > capacities[dimension]) return false;
    return true;
  }

  /** Works back from the end to what each load must put on. Only the one that a driver starts at may put on nothing. */
  private lookAhead({ stops, size, firstGap }: Path): boolean {
    const { dimensions } = this;
    const { firstLoad, depotLoads, releases: stopReleases } = this.table;
    if (this.releases.length <= size) {
      this.releases = new Float64Array(stops.length);
      this.loads = new Float64Array(stops.length * dimensions);
      this.fromDepot = new Float64Array(stops.length * dimensions);
    }
    const { releases, fromDepot } = this;
    let release = -Infinity;
    for (let at = size; at > 0; at--) {
      const stop = stops[at];
      releases[at] = release;
      if (stop >= firstLoad && release === -Infinity && at > firstGap) return false;
      if (stop >= firstLoad) release = -Infinity;
      else if (stopReleases[stop] > release) release = stopReleases[stop];
    }
    releases[0] = release;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      let ahead = 0;
      for (let at = size; at > 0; at--) {
        const stop = stops[at];
        fromDepot[at * dimensions + dimension] = ahead;
        ahead = stop >= firstLoad ? 0 : ahead + depotLoads[stop * dimensions + dimension];
      }
      fromDepot[dimension] = 0;
    }
    return release === -Infinity;
  }

  private follow({ stops, size }: Path): boolean {
    const { dimensions, capacities, loads, fromDepot, table } = this;
    const { firstLoad, loadChanges } = table;
    let fits = true;
    for (let dimension = 0; dimension < dimensions; dimension++) {
      const capacity = capacities[dimension];
      let load = this.aboard === undefined ? 0 : this.aboard[dimension];
      loads[dimension] = load;
      if (load > capacity) fits = false;
      for (let at = 1; at <= size; at++) {
        const stop = stops[at];
        load += stop >= firstLoad ? fromDepot[at * dimensions + dimension] : loadChanges[stop * dimensions + dimension];
        loads[at * dimensions + dimension] = load;
        if (load > capacity) fits = false;
      }
    }
    for (let at = 1, depot = -1; fits && this.network.depots.length > 1 && at <= size; at++) {
      if (stops[at] >= firstLoad) depot = stops[at] - firstLoad;
      else fits = table.isStocked(stops[at], depot);
    }
    return fits;
  }
}
