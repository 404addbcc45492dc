import type { Network, VehicleAtDepot } from '../../../model/network.ts';
import type { Vertex } from './route-graph.ts';

/** What is aboard between two stops. */
export interface Cargo {
  id: number;
  /** Ascending. A parcel is its task, or the task plus the count of tasks if it came from a bidder and so may go to none. */
  parcels: number[];
  /** By dimension. */
  loads: number[];
}

const ROUNDING = 1e-7;

/** The cargoes of one vehicle, each made once, and the rules for going from one to the next. */
export class Cargoes {
  readonly empty: Cargo;
  private readonly network: Network;
  private readonly vehicle: VehicleAtDepot;
  private readonly quickest: Float64Array;
  private readonly known = new Map<string, Cargo>();
  /** For each parcel, the stops that can unload it. */
  private readonly exits: Vertex[][];

  constructor(network: Network, vehicle: VehicleAtDepot, usable: Vertex[], quickest: Float64Array) {
    const { tasks } = network;
    const { tasksAt, kinds } = network.stops;
    this.network = network;
    this.vehicle = vehicle;
    this.quickest = quickest;
    this.empty = this.intern([]);
    this.exits = Array.from({ length: 2 * tasks.count }, () => []);
    for (const vertex of usable) {
      const kind = kinds[vertex.stop];
      if (kind === 'delivery') this.exits[tasks.count + vertex.stop].push(vertex);
      if (kind === 'delivery' || kind === 'drop')
        for (const task of tasksAt[vertex.stop]) this.exits[task].push(vertex);
    }
  }

  /** The stops that could take something off. */
  exitsOf({ parcels }: Cargo): Vertex[] {
    return [...new Set(parcels.flatMap((parcel) => this.exits[parcel]))];
  }

  /** The cargo after a stop; undefined if the stop cannot be made with this one. */
  after(cargo: Cargo, stop: number): Cargo | undefined {
    const { tasks, types } = this.network;
    const { tasksAt, kinds, loadChanges } = this.network.stops;
    const [kind, handled] = [kinds[stop], tasksAt[stop]];
    const isHandled = (parcel: number): boolean => handled.includes(kind === 'drop' ? parcel : parcel % tasks.count);
    if (kind === 'delivery' || kind === 'drop') {
      const parcels = cargo.parcels.filter((parcel) => !isHandled(parcel));
      return parcels.length + handled.length === cargo.parcels.length ? this.intern(parcels) : undefined;
    }
    const { capacities, maxTasks } = types[this.vehicle.type];
    const overflows = capacities.some(
      (capacity, at) => cargo.loads[at] + loadChanges[stop * capacities.length + at] > capacity,
    );
    if (overflows || cargo.parcels.length + handled.length > maxTasks) return undefined;
    if (cargo.parcels.some(isHandled)) return undefined;
    const loaded = handled.map((task) =>
      kind === 'collect' && this.exits[task].length > 1 ? tasks.count + task : task,
    );
    const deliverable = kind !== 'collect' || handled.every((task) => this.exits[tasks.count + task].length > 0);
    return deliverable ? this.intern([...cargo.parcels, ...loaded].sort((a, b) => a - b)) : undefined;
  }

  /** Label elimination: no later than this may service start at the stop, if each parcel is to be unloaded in time. */
  dueForEach({ parcels }: Cargo, stop: number): number {
    const row = stop * this.network.stops.count;
    let due = Infinity;
    for (const parcel of parcels) {
      let latest = -Infinity;
      for (const exit of this.exits[parcel]) {
        if (exit.stop === stop) latest = Infinity;
        else if (this.quickest[row + exit.stop] < Infinity)
          latest = Math.max(latest, exit.latest - this.quickest[row + exit.stop]);
      }
      due = Math.min(due, latest);
    }
    return due + ROUNDING;
  }

  /** The same for every two parcels, in either order. */
  dueForPairs({ parcels }: Cargo, stop: number): number {
    let due = Infinity;
    for (let a = 0; a < parcels.length; a++) {
      for (let b = 0; b < a; b++) {
        let latest = -Infinity;
        for (const one of this.exits[parcels[a]]) {
          for (const other of this.exits[parcels[b]]) {
            latest = Math.max(latest, this.dueFor(stop, one, other), this.dueFor(stop, other, one));
          }
        }
        due = Math.min(due, latest);
      }
    }
    return due + ROUNDING;
  }

  private dueFor(stop: number, first: Vertex, second: Vertex): number {
    const { count } = this.network.stops;
    const there = this.quickest[stop * count + first.stop];
    const onward = first === second ? 0 : this.quickest[first.stop * count + second.stop];
    if (there + onward === Infinity || first.earliest + onward > second.latest + ROUNDING) return -Infinity;
    return Math.min(first.latest, second.latest - onward) - there;
  }

  private intern(parcels: number[]): Cargo {
    const { tasks } = this.network;
    const { loadChanges, dimensionCount } = this.network.stops;
    const key = parcels.join();
    let cargo = this.known.get(key);
    if (!cargo) {
      cargo = {
        id: this.known.size,
        parcels,
        loads: Array.from({ length: dimensionCount }, (_, at) =>
          parcels.reduce((sum, parcel) => sum - loadChanges[(parcel % tasks.count) * dimensionCount + at], 0),
        ),
      };
      this.known.set(key, cargo);
    }
    return cargo;
  }
}
