import { type Instance, NOWHERE } from './instance.ts';
import { Network, type VehicleAtDepot } from './network.ts';
import { pairedStops } from './paired-stops.ts';
import type { VehicleType } from './vehicle-types.ts';

/** Stands for all who bid to carry tasks door to door. Each of its routes is one such bid. */
const CROWD: VehicleType = {
  identity: {},
  count: Infinity,
  depots: [0],
  origin: NOWHERE,
  destination: NOWHERE,
  from: 0,
  until: Infinity,
  capacity: Infinity,
  maxTasks: Infinity,
  maxDuration: Infinity,
};

/** What happens to the parcels at a stop. */
export type Handling = 'delivery' | 'pickup' | 'collect' | 'drop' | 'request';

const HANDLING_OF_BID = { pickup: 'collect', delivery: 'drop', request: 'request' } as const;

const [WAITING, PICKED_UP, COLLECTED, DONE] = [0, 1, 2, 3];

/** A network in which each task is loaded at one stop of a route and unloaded at a later one. */
export class PairedNetwork extends Network {
  override readonly paired: boolean = true;
  readonly handlings: Handling[];
  private readonly states: Uint8Array;

  constructor(instance: Instance, vehicles: VehicleType[]) {
    const bids = instance.source.bids ?? [];
    const outsources = bids.some(({ kind }) => kind === 'request');
    super(instance, outsources ? [...vehicles, CROWD] : vehicles, pairedStops(instance, bids));
    const each = (handling: Handling): Handling[] => Array(instance.tasks.count).fill(handling);
    this.handlings = [...each('delivery'), ...each('pickup'), ...bids.map(({ kind }) => HANDLING_OF_BID[kind])];
    this.states = new Uint8Array(this.itemCount);
    if (outsources) this.crowd = vehicles.length;
  }

  override stocks(): boolean {
    return true;
  }

  override isOutsourced(stop: number): boolean {
    return this.handlings[stop] === 'request';
  }

  override length(vehicle: VehicleAtDepot, stops: ArrayLike<number>, count: number = stops.length): number {
    if (vehicle.type !== this.crowd) return super.length(vehicle, stops, count);
    return count === 1 && this.isOutsourced(stops[0]) ? 0 : Infinity;
  }

  protected override mayCarry({ maxTasks }: VehicleAtDepot, stops: ArrayLike<number>, count: number): boolean {
    const { states } = this;
    let [loaded, unloaded, valid] = [0, 0, true];
    for (let at = 0; at < count && valid; at++) {
      const handling = this.handlings[stops[at]];
      valid = handling !== 'request';
      for (const item of this.itemsAt[stops[at]]) {
        valid &&= states[item] === WAITING;
        states[item] = handling === 'pickup' ? PICKED_UP : COLLECTED;
        if (item < this.tasks.count) loaded++;
      }
      if (handling !== 'delivery' && handling !== 'drop') continue;
      for (const task of this.tasksAt[stops[at]]) {
        valid &&= states[task] === PICKED_UP || (states[task] === COLLECTED && handling === 'delivery');
        states[task] = DONE;
        unloaded++;
      }
    }
    states.fill(WAITING);
    return valid && loaded === unloaded && loaded <= maxTasks;
  }

  protected override depart(type: number, depot: number): VehicleAtDepot | undefined {
    if (type !== this.crowd) return super.depart(type, depot);
    const { capacity, maxTasks, maxDuration, until: deadline } = CROWD;
    const start = this.depots[depot].place;
    return {
      type,
      depot,
      start,
      end: NOWHERE,
      ready: 0,
      deadline,
      approach: 0,
      direct: 0,
      capacity,
      maxTasks,
      maxDuration,
    };
  }
}
