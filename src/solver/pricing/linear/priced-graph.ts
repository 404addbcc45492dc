import { bars } from '../../core/decision.ts';
import type { PricingRequest } from '../../core/pricer.ts';
import type { CutStates } from './cut-states.ts';
import type { Neighbourhoods } from './neighbourhoods.ts';
import type { RouteGraph } from './route-graph.ts';

/** One of the carriers priced in a pass. A route's reduced cost is its label cost plus `offset + surcharge · length`. */
export interface Rate {
  carrier: number;
  offset: number;
  surcharge: number;
}

/** A route graph under one set of duals and decisions. */
export interface PricedGraph {
  graph: RouteGraph;
  neighbourhoods: Neighbourhoods;
  cuts: CutStates;
  rates: Rate[];
  /** The highest surcharge. */
  spread: number;
  /** Each arc's reduced cost at the lowest rate, with half the price of each of its ends. */
  costs: Float64Array;
  /** The arcs that may be used, by tail and by head. */
  outgoing: number[][];
  incoming: number[][];
}

/** The least that any of the carriers adds to the label cost of a route of at least this length. */
export function leastOffset(rates: Rate[], distance: number): number {
  let least = Infinity;
  for (let at = 0; at < rates.length; at++) least = Math.min(least, rates[at].offset + rates[at].surcharge * distance);
  return least;
}

/** What every graph's arcs owe to the duals, between the tasks, the depot and the end; Infinity for a barred arc. */
export function arcPrices({ prices, decisions }: PricingRequest): Float64Array {
  const size = prices.task.length + 2;
  const half = Float64Array.of(...prices.task.map((price) => price / 2), 0, 0);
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
    const { task, other, holds } = decision;
    if (!holds) owed[task * size + other] = Infinity;
    for (let vertex = 0; holds && vertex < size; vertex++) {
      if (vertex !== other) owed[task * size + vertex] = Infinity;
      if (vertex !== task) owed[vertex * size + other] = Infinity;
    }
  }
  return owed;
}

export function barredTasks({ decisions }: PricingRequest, carrier: number): number[] {
  return decisions.flatMap((decision) => (decision.kind !== 'count' && bars(decision, carrier) ? decision.task : []));
}

/** With `degree`, keeps only that many of the cheapest arcs out of each task, and all to and from the depot. */
export function priceArcs(
  graph: RouteGraph,
  owed: Float64Array,
  rate: number,
  barred: number[],
  live: Uint8Array | undefined,
  degree: number,
): Pick<PricedGraph, 'costs' | 'outgoing' | 'incoming'> {
  const { tails, heads, distances, source, sink } = graph;
  const size = sink + 1;
  const costs = new Float64Array(tails.length);
  const outgoing: number[][] = Array.from({ length: size }, () => []);
  const incoming: number[][] = Array.from({ length: size }, () => []);
  const isBarred = new Uint8Array(size);
  for (const task of barred) isBarred[task] = 1;
  for (let arc = 0; arc < tails.length; arc++) {
    if (live?.[arc] === 0 || isBarred[tails[arc]] || isBarred[heads[arc]]) continue;
    costs[arc] = rate * distances[arc] + owed[tails[arc] * size + heads[arc]];
    if (costs[arc] < Infinity) outgoing[tails[arc]].push(arc);
  }
  for (const [tail, arcs] of outgoing.entries()) {
    if (tail !== source && arcs.length > degree) {
      const rank = (arc: number): number => (heads[arc] === sink ? -Number.MAX_VALUE : costs[arc]);
      arcs.sort((a, b) => rank(a) - rank(b)).length = degree;
    }
    for (const arc of arcs) incoming[heads[arc]].push(arc);
  }
  return { costs, outgoing, incoming };
}
