import type { Network } from '../../../model/network.ts';
import { smallest } from '../../../model/select.ts';
import type { RouteGraph } from './route-graph.ts';

/** With pickups, windows soon make a label forget, and a larger neighbourhood costs little. */
const SIZES = { deliveries: 12, pairs: 28 };
const ROUNDING = 1e-7;
/** Each stop has this many cells in `members`. */
const ROW = 32;
const STRANGER = ROW - 1;

/** In each direction, for each cell of `members`: the time and the load past which that item need not be remembered. */
export interface Horizons {
  forward: Float32Array;
  backward: Float32Array;
}

/**
 * ng-routes (Baldacci, Mingozzi and Roberti): a path remembers an item only while it stays among the neighbours of each
 * stop since. A memory is a bit set over the neighbours of the stop it is at.
 */
export class Neighbourhoods {
  readonly size: number;
  /** For each stop, its neighbours by rank. */
  readonly members: Int32Array;
  /** For each stop, the depot and the end, the rank of every item. */
  readonly ranks: Uint8Array;
  private readonly network: Network;
  private readonly quickest: Float64Array;
  /** For each item, the stops that take it on. */
  private readonly stopsWith: number[][];

  constructor(
    network: Network,
    quickest: Float64Array,
    size: number = network.isPickupOnly ? SIZES.pairs : SIZES.deliveries,
  ) {
    const { travel, stops, itemCount } = network;
    const { count, place, itemsAt, kinds } = stops;
    this.network = network;
    this.quickest = quickest;
    this.size = size;
    this.members = new Int32Array(count * ROW);
    this.ranks = new Uint8Array((count + 2) * itemCount).fill(STRANGER);
    this.stopsWith = Array.from({ length: itemCount }, () => []);
    for (const [stop, items] of itemsAt.entries()) {
      if (kinds[stop] !== 'request') for (const item of items) this.stopsWith[item].push(stop);
    }

    const canPrecede = (a: number, b: number): boolean =>
      stops.earliest[a] + quickest[a * count + b] <= stops.latest[b] + 1e-6;
    for (let stop = 0; stop < count; stop++) {
      const keys = Float64Array.from(this.stopsWith, (others) => {
        if (others.includes(stop)) return -1;
        // An item that cannot come both before and after this stop is on no cycle through it.
        if (!others.some((other) => canPrecede(stop, other)) || !others.some((other) => canPrecede(other, stop))) {
          return Number.MAX_VALUE;
        }
        const apart = (other: number): number =>
          Math.min(travel.distance(place[stop], place[other]), travel.distance(place[other], place[stop]));
        return others.reduce((least, other) => Math.min(least, apart(other)), Number.MAX_VALUE / 2);
      });
      for (const [rank, member] of smallest(keys, size).entries()) {
        this.members[stop * ROW + rank] = member;
        if (keys[member] < Number.MAX_VALUE) this.ranks[stop * itemCount + member] = rank;
      }
    }
  }

  narrowed(): Neighbourhoods {
    return new Neighbourhoods(this.network, this.quickest, Math.floor(0.6 * this.size));
  }

  /** An item that there is no time or room for need not be remembered, and forgetting it lets a label dominate more. */
  horizonsIn(graph: RouteGraph): Horizons {
    const { members, quickest, size } = this;
    const { stops, tasks } = this.network;
    const earliest = new Float64Array(stops.count + 2).fill(Infinity);
    const latest = new Float64Array(stops.count + 2).fill(-Infinity);
    for (const [vertex, stop] of graph.stopOf.entries()) {
      earliest[stop] = Math.min(earliest[stop], graph.earliest[vertex]);
      latest[stop] = Math.max(latest[stop], graph.latest[vertex]);
    }
    const horizon = (lastChance: (stop: number, other: number) => number): Float32Array => {
      const cells = new Float32Array(2 * ROW * (stops.count + 2));
      for (let stop = 0; stop < stops.count; stop++) {
        for (let cell = stop * ROW; cell < stop * ROW + size; cell++) {
          let last = graph.timed ? -Infinity : Infinity;
          for (const other of this.stopsWith[members[cell]]) last = Math.max(last, lastChance(stop, other));
          cells[2 * cell] = last + ROUNDING;
          cells[2 * cell + 1] =
            graph.capacity < Infinity ? graph.capacity - (tasks.load[members[cell]] ?? 0) + ROUNDING : Infinity;
        }
      }
      return cells;
    };
    return {
      forward: horizon((stop, other) => latest[other] - quickest[stop * stops.count + other]),
      backward: horizon((stop, other) => -earliest[other] - quickest[other * stops.count + stop]),
    };
  }
}
