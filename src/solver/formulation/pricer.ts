import type { Network, VehicleAtDepot } from '../model/network.ts';
import type { Clock } from './clock.ts';
import type { Column } from './column.ts';
import type { Cut } from './cut.ts';
import type { Decision } from './decision.ts';

/** The master's duals. A route's reduced cost is its cost, less its tasks' and vehicle type's prices, plus its penalties. */
export interface Prices {
  /** For each item. */
  task: Float64Array;
  type: Float64Array;
  cuts: Cut[];
  /** What each unit of a cut's coefficient costs; never negative. */
  penalties: number[];
  /** What each unit of a route's `spend` costs; never negative. */
  spend?: number;
}

/** What any route of a type is paid by the duals, whatever its stops. */
export function priceOfType({ itemOfType }: Network, prices: Prices, type: number): number {
  return prices.type[type] + (itemOfType[type] < 0 ? 0 : prices.task[itemOfType[type]]);
}

export interface PricingRequest {
  prices: Prices;
  decisions: Decision[];
  clock: Clock;
  /** What `Pricer.liveArcs` gave at this node or above it. */
  liveArcs?: Uint8Array[];
  /** About how many routes are wanted, where that is more than a simplex master could use. */
  count?: number;
  /** Counters on shared memory, one for each pricer, from which the threads that price this request claim their parts. */
  claims?: Int32Array;
}

/** The most pricers that serve one master. */
export const MAX_PRICERS = 2;

/** The parts, of `count`, that fall to this thread. */
export function* claimed({ claims = new Int32Array(1) }: PricingRequest, count: number): Generator<number> {
  for (let part = Atomics.add(claims, 0, 1); part < count; part = Atomics.add(claims, 0, 1)) yield part;
}

export interface PricingResult {
  /** Routes of negative reduced cost. */
  columns: Column[];
  /** For each vehicle type, a proven floor under its routes' reduced costs, at most 0; -Infinity where none is known. */
  floors: Float64Array;
  /** Whether nothing was passed over, so that more effort would find no more. */
  exhaustive: boolean;
}

/** The result of pricing two sets of routes. */
export function mergeResults(a: PricingResult, b: PricingResult): PricingResult {
  return {
    columns: a.columns.concat(b.columns),
    floors: a.floors.map((floor, type) => Math.min(floor, b.floors[type])),
    exhaustive: a.exhaustive && b.exhaustive,
  };
}

/** The most routes that an enumeration may list. */
export const MAX_ENUMERATED = 300_000;

export interface ColumnSource {
  /** How many degrees of effort `price` knows, from the quickest, 0, to the most thorough. */
  readonly efforts: number;
  /** An effort, if there is one, that is quick and yet proves floors. */
  readonly boundingEffort?: number;
  price(request: PricingRequest, effort: number): PricingResult;
}

/** Follows a pricer through routes, stop by stop. */
export interface Walker {
  readonly workPerStop: number;
  /** False passes over all routes of this vehicle. */
  begin(vehicle: VehicleAtDepot): boolean;
  /** The route's first `depth` stops are followed by this one. Gives a floor under its start; Infinity turns back. */
  enter(depth: number, stop: number): number;
  /** The route ends after these stops. False ends the walk. */
  finish(stops: number[]): boolean;
}

export interface Pricer extends ColumnSource {
  /**
   * Which cuts and decisions it can honour. One that sees each route's whole set of tasks takes any subset-row cut and
   * `together`; one that sees arcs takes limited-memory cuts on pairs of visits, capacity cuts and `follows`. Where both
   * serve one master, they share cuts on pairs of visits with their whole memory, and `follows`.
   */
  readonly sees: 'sets' | 'arcs' | 'both';
  /** Marks, in its own layout, the arcs of routes whose reduced cost is under `gap`; undefined if that is too much work. */
  liveArcs?(request: PricingRequest, gap: number, maxWork: number): Uint8Array[] | undefined;
  /** Steps taken so far, each some twenty nanoseconds: a measure of time that is the same in every run. */
  readonly work: number;
  /** Some of the routes whose reduced cost is under `gap`, found quickly. */
  sample(request: PricingRequest, gap: number): Column[];
  /** Every route that an optimal plan may need and whose reduced cost is under `gap`; undefined if too many. */
  enumerate(request: PricingRequest, gap: number, maxWork: number): Column[] | undefined;
  /** Takes the walker through every order of stops whose reduced cost is under `gap`. False if it was cut short. */
  walk?(request: PricingRequest, gap: number, maxWork: number, walker: Walker): boolean;
}
