import { bars, stopsBarredBy } from '../../../formulation/decision.ts';
import type { PricingRequest } from '../../../formulation/pricer.ts';
import type { Network } from '../../../model/network.ts';
import type { CutBits } from './cut-bits.ts';
import type { Horizons, Neighbourhoods } from './neighbourhoods.ts';
import type { RouteGraph } from './route-graph.ts';

/** One of the vehicle types priced in a pass. A route's reduced cost is its label cost plus `offset + surcharge · length`. */
export interface Rate {
  type: number;
  offset: number;
  surcharge: number;
}

/** A route graph under one set of duals and decisions. */
export interface PricedGraph {
  graph: RouteGraph;
  neighbourhoods: Neighbourhoods;
  horizons: Horizons;
  cuts: CutBits;
  rates: Rate[];
  /** Each arc's reduced cost at the lowest rate, with half the price of each of its ends; Infinity if it is barred. */
  costs: Float64Array;
}

/** What every graph's arcs owe to visitCosts and duals, between the stops, the depot and the end; Infinity for a barred arc. */
export function arcPrices(
  { stops: { itemsAt, visitCosts } }: Network,
  { prices, decisions }: PricingRequest,
): Float64Array {
  const size = itemsAt.length + 2;
  const half = new Float64Array(size);
  for (const [stop, items] of itemsAt.entries())
    half[stop] = items.reduce((sum, item) => sum + prices.task[item], -visitCosts[stop]) / 2;
  const owed = new Float64Array(size * size);
  for (let tail = 0; tail < size; tail++) {
    for (let head = 0; head < size; head++) owed[tail * size + head] = -half[tail] - half[head];
  }
  for (const [at, cut] of prices.cuts.entries()) {
    if (cut.kind !== 'capacity') continue;
    for (const tail of cut.members) for (const head of cut.members) owed[tail * size + head] += prices.penalties[at];
  }
  for (const decision of decisions) {
    if (decision.kind !== 'follows') continue;
    const { stop, next, holds } = decision;
    if (!holds) owed[stop * size + next] = Infinity;
    for (let other = 0; holds && other < size; other++) {
      if (other !== next) owed[stop * size + other] = Infinity;
      if (other !== stop) owed[other * size + next] = Infinity;
    }
  }
  return owed;
}

export function barredStops({ stops: { itemsAt } }: Network, { decisions }: PricingRequest, type: number): number[] {
  const items = decisions.flatMap((decision) => ('task' in decision && bars(decision, type) ? decision.task : []));
  const stops = items.length > 0 ? [...itemsAt.keys()] : [];
  return stops
    .filter((stop) => itemsAt[stop].some((item) => items.includes(item)))
    .concat(decisions.flatMap(stopsBarredBy));
}

export function priceArcs(
  { tails, heads, distances, stopOf, sink }: RouteGraph,
  owed: Float64Array,
  rate: number,
  barred: number[],
  live: Uint8Array | undefined,
): Float64Array {
  const size = stopOf[sink] + 1;
  const costs = new Float64Array(tails.length);
  const isBarred = new Uint8Array(size);
  for (const stop of barred) isBarred[stop] = 1;
  for (let arc = 0; arc < tails.length; arc++) {
    const from = stopOf[tails[arc]];
    const to = stopOf[heads[arc]];
    const isOut = live?.[arc] === 0 || isBarred[from] || isBarred[to];
    costs[arc] = isOut ? Infinity : rate * distances[arc] + owed[from * size + to];
  }
  return costs;
}

/** Bars all but this many of the cheapest arcs from each stop to another. The arcs out of a vertex lie together. */
export function keepCheapestArcs(
  { tails, heads, source, sink }: RouteGraph,
  costs: Float64Array,
  degree: number,
): void {
  const kept = new Int32Array(degree + 1);
  let count = 0;
  for (let arc = 0; arc < tails.length; arc++) {
    if (arc > 0 && tails[arc] !== tails[arc - 1]) count = 0;
    if (tails[arc] === source || heads[arc] === sink) continue;
    let at = count++;
    for (; at > 0 && costs[kept[at - 1]] > costs[arc]; at--) kept[at] = kept[at - 1];
    kept[at] = arc;
    if (count > degree) costs[kept[--count]] = Infinity;
  }
}
