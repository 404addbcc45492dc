import type { Network, VehicleAtDepot } from '../model/network.ts';
import { NOWHERE } from '../model/travel-table.ts';
import { NO_DEPOT } from '../model/vehicle-types.ts';
import { type Costing, Route } from './route.ts';

const [WAITING, PICKED_UP, COLLECTED, DONE] = [0, 1, 2, 3];

/** Judges any list of stops by every rule of a route. It reuses one route, which holds until the next call. */
export class RouteEvaluator {
  readonly route: Route;
  private readonly network: Network;
  private readonly states: Uint8Array;
  private readonly visits: number[] = [];

  constructor(costing: Costing) {
    this.network = costing.network;
    this.route = new Route(costing);
    this.states = new Uint8Array(costing.network.itemCount);
  }

  /** The cost of a type's route through the first `count` of these stops, loads included; Infinity if it breaks a rule. */
  costOfVisits(type: number, visits: ArrayLike<number>, count: number = visits.length): number {
    if (!this.allows(type, visits, count)) return Infinity;
    this.route.assign(type, visits, count);
    return this.route.cost;
  }

  /** The same for a route that begins with the vehicle's load, if it has one, and goes on with these stops. */
  cost({ type, depot }: Pick<VehicleAtDepot, 'type' | 'depot'>, stops: ArrayLike<number>): number {
    const { visits } = this;
    let count = 0;
    if (depot !== NO_DEPOT) visits[count++] = this.network.stops.loadAt(depot);
    for (let at = 0; at < stops.length; at++) visits[count++] = stops[at];
    return this.costOfVisits(type, visits, count);
  }

  /** Its whole length, origin to end; Infinity if it breaks a rule. */
  length(vehicle: VehicleAtDepot, stops: ArrayLike<number>): number {
    return this.cost(vehicle, stops) < Infinity ? this.route.distance : Infinity;
  }

  /** Whether the type may make these stops in this order, wherever and whenever they are. */
  private allows(type: number, visits: ArrayLike<number>, count: number): boolean {
    const { network } = this;
    const { stops } = network;
    const needsStart = network.types[type].origin === NOWHERE && type !== network.crowd;
    const hasWork = count > 0 && visits[count - 1] < stops.firstLoad;
    if (!hasWork || (needsStart && visits[0] < stops.firstLoad)) return false;
    let depot = NO_DEPOT;
    for (let at = 0; at < count; at++) {
      const stop = visits[at];
      if (!network.mayVisit(type, stop)) return false;
      if (stop >= stops.firstLoad) depot = stop - stops.firstLoad;
      else if (stops.needsLoad[stop] === 1 && (depot === NO_DEPOT || !stops.isStocked(stop, depot))) return false;
    }
    return network.isDepotOnly || type === network.crowd || this.pairsUp(visits, count);
  }

  /** Each parcel comes on once and goes off later, and none passes from one bidder to another. */
  private pairsUp(visits: ArrayLike<number>, count: number): boolean {
    const { states } = this;
    const { kinds, itemsAt, tasksAt, pickupOf } = this.network.stops;
    const taskCount = this.network.tasks.count;
    let carried = 0;
    let isValid = true;
    for (let at = 0; at < count && isValid; at++) {
      const stop = visits[at];
      if (stop < taskCount && pickupOf[stop] < 0) {
        isValid = states[stop] === WAITING;
        states[stop] = DONE;
        continue;
      }
      const kind = kinds[stop];
      for (const item of itemsAt[stop]) {
        isValid &&= states[item] === WAITING;
        states[item] = kind === 'collect' ? COLLECTED : PICKED_UP;
        if (item < taskCount) carried++;
      }
      if (kind !== 'delivery' && kind !== 'drop') continue;
      for (const task of tasksAt[stop]) {
        isValid &&= states[task] === PICKED_UP || (states[task] === COLLECTED && kind === 'delivery');
        states[task] = DONE;
        carried--;
      }
    }
    for (let at = 0; at < count; at++) {
      const stop = visits[at];
      if (stop < taskCount) states[stop] = WAITING;
      else for (const item of [...itemsAt[stop], ...tasksAt[stop]]) states[item] = WAITING;
    }
    return isValid && carried === 0;
  }
}
