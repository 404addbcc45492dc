import { isSpanPaid } from '../model/cost-function.ts';
import type { Network } from '../model/network.ts';
import { smallest } from '../model/select.ts';
import { NOWHERE } from '../model/travel-table.ts';
import type { Costing } from '../route/route.ts';
import { type NearestFinder, nearestFinder } from './nearest.ts';

const NEAR_STOPS = 100;
const NEAR_TYPES = 24;
/**
 * Where waiting is paid for, stops are near only if their windows are too. Among so many times the nearest, each minute
 * between two windows, and between their openings, counts as this much driving.
 */
const BY_TIME = { candidates: 3, apart: 0.05, openings: 0.02 };

/** What lies near each stop, worked out when first asked for. */
export class Neighbours {
  private readonly network: Network;
  private readonly findStops: NearestFinder;
  private readonly findTypes: NearestFinder;
  private readonly nearStops: (Int32Array | undefined)[];
  private readonly nearTypes: (Int32Array | undefined)[];

  private readonly weighsTime: boolean;

  constructor({ network, costs }: Costing) {
    const { travel, stops, types, depots } = network;
    const ends = Int32Array.from(types, ({ destination, origin }) => {
      if (destination !== NOWHERE) return destination;
      return origin === NOWHERE ? depots[0].place : origin;
    });
    this.network = network;
    this.weighsTime = network.hasDeadlines && costs.tariffs?.some(isSpanPaid) === true;
    this.findStops = nearestFinder(travel, stops.place.subarray(0, stops.customerCount));
    this.findTypes = nearestFinder(travel, ends);
    this.nearStops = Array.from(stops.place, () => undefined);
    this.nearTypes = Array.from(stops.place, () => undefined);
  }

  /** Customer stops, nearest first, starting with this one if it is such a stop. */
  stopsNear(stop: number): Int32Array {
    return this.nearStops[stop] ?? this.listStopsNear(stop);
  }

  /** The vehicle types whose routes end nearest to the stop. */
  typesNear(stop: number): Int32Array {
    this.nearTypes[stop] ??= this.findTypes(this.network.stops.place[stop], NEAR_TYPES);
    return this.nearTypes[stop];
  }

  private listStopsNear(stop: number): Int32Array {
    const { place, customerCount } = this.network.stops;
    const near = this.weighsTime ? this.nearInTime(stop) : this.findStops(place[stop], NEAR_STOPS);
    // Among many stops at one address, this one may have come late or not at all.
    const at = near.indexOf(stop);
    if (stop < customerCount) [near[at < 0 ? near.length - 1 : at], near[0]] = [near[0], stop];
    this.nearStops[stop] = near;
    return near;
  }

  private nearInTime(stop: number): Int32Array {
    const { travel, stops } = this.network;
    const { place, earliest, latest } = stops;
    const candidates = this.findStops(place[stop], BY_TIME.candidates * NEAR_STOPS);
    const keys = Float64Array.from(candidates, (other) => {
      const apart = Math.max(0, earliest[other] - latest[stop], earliest[stop] - latest[other]);
      const minutes = BY_TIME.apart * apart + BY_TIME.openings * Math.abs(earliest[other] - earliest[stop]);
      return Math.min(travel.duration(place[stop], place[other]) + minutes, Number.MAX_VALUE);
    });
    return smallest(keys, NEAR_STOPS).map((at) => candidates[at]);
  }
}
