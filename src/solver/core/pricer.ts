import type { Clock } from './clock.ts';
import type { Column } from './column.ts';
import type { Decision } from './decision.ts';
import type { SubsetRow } from './subset-row.ts';

/** The master's duals. A route's reduced cost is its cost, less its tasks' and carrier's prices, plus its penalties. */
export interface Prices {
  task: Float64Array;
  carrier: Float64Array;
  cuts: SubsetRow[];
  /** What each unit of a cut's coefficient costs; never negative. */
  penalties: number[];
}

export interface PricingRequest {
  prices: Prices;
  decisions: Decision[];
  clock: Clock;
}

export interface PricingResult {
  /** Routes of negative reduced cost. */
  columns: Column[];
  /** For each carrier, a proven floor under its routes' reduced costs, at most 0; -Infinity where none is known. */
  floors: Float64Array;
  /** Whether nothing was passed over, so that more effort would find no more. */
  exhaustive: boolean;
}

export interface Pricer {
  /** How many degrees of effort `price` knows, from the quickest, 0, to the most thorough. */
  readonly efforts: number;
  /** Steps taken so far, each some ten nanoseconds: a measure of time that is the same in every run. */
  readonly work: number;
  price(request: PricingRequest, effort: number): PricingResult;
  /** Every route that an optimal plan may need and whose reduced cost is under `gap`; undefined if over `limit`. */
  enumerate(request: PricingRequest, gap: number, limit: number): Column[] | undefined;
}
