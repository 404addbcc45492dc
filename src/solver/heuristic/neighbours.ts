import { NOWHERE } from '../model/instance.ts';
import type { Network } from '../model/network.ts';
import { type NearestFinder, nearestFinder } from './nearest.ts';

const NEAR_DOORS = 100;
const NEAR_CARRIERS = 24;

/** What lies near each stop, worked out when first asked for. */
export class Neighbours {
  private readonly network: Network;
  private readonly findDoors: NearestFinder;
  private readonly findCarriers: NearestFinder;
  private readonly nearDoors: (Int32Array | undefined)[];
  private readonly nearCarriers: (Int32Array | undefined)[];

  constructor(network: Network) {
    const { travel, stops, customerStopCount, types, depots } = network;
    const ends = Int32Array.from(types, ({ destination, origin }) => {
      if (destination !== NOWHERE) return destination;
      return origin === NOWHERE ? depots[0].place : origin;
    });
    this.network = network;
    this.findDoors = nearestFinder(travel, stops.place.subarray(0, customerStopCount));
    this.findCarriers = nearestFinder(travel, ends);
    this.nearDoors = Array.from(stops.place, () => undefined);
    this.nearCarriers = Array.from(stops.place, () => undefined);
  }

  /** The stops at customers' doors, nearest first, starting with this one if it is such a stop. */
  doorsNear(stop: number): Int32Array {
    if (this.nearDoors[stop] === undefined) {
      const near = this.findDoors(this.network.stops.place[stop], NEAR_DOORS);
      // Among many stops at one address, this one may have come late or not at all.
      const at = near.indexOf(stop);
      if (stop < this.network.customerStopCount) [near[at < 0 ? near.length - 1 : at], near[0]] = [near[0], stop];
      this.nearDoors[stop] = near;
    }
    return this.nearDoors[stop];
  }

  /** The vehicle types whose trips end nearest to the stop. */
  carriersNear(stop: number): Int32Array {
    this.nearCarriers[stop] ??= this.findCarriers(this.network.stops.place[stop], NEAR_CARRIERS);
    return this.nearCarriers[stop];
  }
}
