import { type Column, columnKey, itemsOf } from '../formulation/column.ts';

/** A route this many temperatures behind its vehicle type's best has no weight worth counting. */
const HORIZON = 12;
const MOMENTUM = 0.8;
/** In temperatures. The items of a route all move at once, so each may go only part of its way. */
const STEP = 0.15;
const MAX_LOG_COVERAGE = 2;

/**
 * Stands in for the master program where simplex is too slow. Each vehicle type spreads itself over its routes by a softmax
 * of their reduced costs, and each item's price follows the logarithm of its coverage (iterative scaling). The duals
 * move in small steps and stay central, which is what makes column generation converge in few rounds.
 */
export class SoftMaster {
  /** For each item. */
  readonly prices: Float64Array;
  /** For each vehicle type, the least reduced cost of its routes without its own price; at most 0. */
  readonly typeDuals: Float64Array;
  columns: Column[] = [];
  private readonly leaveCosts: Float64Array;
  private readonly routeLimits: number[];
  private readonly velocity: Float64Array;
  private keys = new Set<string>();
  private items = new Int32Array(0);
  private starts = new Int32Array(1);
  private costs = new Float64Array(0);
  private types = new Int32Array(0);
  private reduced = new Float64Array(0);

  constructor(prices: Float64Array, leaveCosts: Float64Array, routeLimits: number[]) {
    this.prices = prices;
    this.leaveCosts = leaveCosts;
    this.routeLimits = routeLimits;
    this.typeDuals = new Float64Array(routeLimits.length);
    this.velocity = new Float64Array(prices.length);
  }

  /** What the Lagrangian bound would be if there were no other routes. */
  get value(): number {
    const ofTypes = this.typeDuals.reduce((sum, price, type) => sum + price * this.routeLimits[type], 0);
    return this.prices.reduce((sum, price) => sum + price, ofTypes);
  }

  add(columns: Column[]): void {
    this.hold(this.columns.concat(columns.filter((column) => this.keys.size < this.keys.add(columnKey(column)).size)));
  }

  /** Keeps the routes of least reduced cost. */
  trim(count: number): void {
    if (this.columns.length <= count) return;
    const lags = this.reduced.map((reduced, at) => reduced - this.typeDuals[this.types[at]]);
    const limit = lags.toSorted()[count];
    this.hold(this.columns.filter((_, at) => lags[at] < limit));
    this.keys = new Set(this.columns.map(columnKey));
  }

  step(temperature: number): void {
    const { prices, velocity, leaveCosts } = this;
    const coverage = this.coverage(temperature);
    for (let item = 0; item < prices.length; item++) {
      const excess = Math.max(-MAX_LOG_COVERAGE, Math.min(MAX_LOG_COVERAGE, Math.log(coverage[item])));
      const price = prices[item] + MOMENTUM * velocity[item] - STEP * temperature * excess;
      const capped = Math.min(price, leaveCosts[item]);
      velocity[item] = capped - prices[item];
      prices[item] = capped;
    }
    this.reprice();
  }

  private coverage(temperature: number): Float64Array {
    const { items, starts, types, reduced, typeDuals, routeLimits } = this;
    const totals = typeDuals.map((best) => Math.exp(best / temperature));
    const near: number[] = [];
    const weights: number[] = [];
    for (let at = 0; at < reduced.length; at++) {
      const lag = (reduced[at] - typeDuals[types[at]]) / temperature;
      if (lag > HORIZON) continue;
      const weight = Math.exp(-lag);
      totals[types[at]] += weight;
      near.push(at);
      weights.push(weight);
    }
    const coverage = new Float64Array(this.prices.length);
    for (let rank = 0; rank < near.length; rank++) {
      const at = near[rank];
      const share = (routeLimits[types[at]] * weights[rank]) / totals[types[at]];
      for (let entry = starts[at]; entry < starts[at + 1]; entry++) coverage[items[entry]] += share;
    }
    return coverage;
  }

  private reprice(): void {
    const { items, starts, costs, types, reduced, prices, typeDuals } = this;
    typeDuals.fill(0);
    for (let at = 0; at < reduced.length; at++) {
      let cost = costs[at];
      for (let entry = starts[at]; entry < starts[at + 1]; entry++) cost -= prices[items[entry]];
      reduced[at] = cost;
      if (cost < typeDuals[types[at]]) typeDuals[types[at]] = cost;
    }
  }

  private hold(columns: Column[]): void {
    this.columns = columns;
    this.starts = new Int32Array(columns.length + 1);
    for (const [at, column] of columns.entries()) this.starts[at + 1] = this.starts[at] + itemsOf(column).length;
    this.items = new Int32Array(this.starts[columns.length]);
    for (const [at, column] of columns.entries()) this.items.set(itemsOf(column), this.starts[at]);
    this.costs = Float64Array.from(columns, ({ cost }) => cost);
    this.types = Int32Array.from(columns, ({ type }) => type);
    this.reduced = new Float64Array(columns.length);
    this.reprice();
  }
}
