import type { TravelTable } from '../model/travel-table.ts';

/**
 * A route's visits in order. Position 0 is its start, 1 to `size` are its stops, loads included, and `size + 1` is its
 * end. Breaks are not among them: the schedule places those.
 */
export interface Path {
  readonly size: number;
  /** The first position that a stop may follow. Without an origin, nothing comes before the first load. */
  readonly firstGap: number;
  readonly stops: Int32Array;
  readonly places: Int32Array;
  /** The distance and the driving time into each position. */
  readonly legs: Float64Array;
  readonly drives: Float64Array;
  readonly travel: TravelTable;
}
