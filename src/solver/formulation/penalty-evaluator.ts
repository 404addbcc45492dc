import type { Departure } from '../model/network.ts';
import type { Column, Solution } from './column.ts';

/** A route of the plan that the heuristic is editing. Its cost includes its surcharge. */
export interface DraftRoute {
  departure: Departure;
  stops: number[];
  distance: number;
  cost: number;
  surcharge: number;
}

/**
 * Steers the heuristic where a route's worth depends on the whole order of its stops. The valuation is then only a
 * floor, and the heuristic's costs are estimates: a plan counts once each of its routes has been realised.
 */
export interface Guide {
  /** How many of a task's cheapest positions on a route are worth a surcharge. */
  readonly positions: number;
  /** What the order of the stops adds to the valuation. Never negative; Infinity if the route is not allowed. */
  surcharge(departure: Departure, stops: number[]): number;
  /** A better order for the stops, where a route must be in its best. */
  reorder?(departure: Departure, stops: number[]): number[] | undefined;
  /** Whether a draft of this cost is worth realising. */
  isPromising(routes: DraftRoute[], cost: number, record: Solution): boolean;
  /** The true column, perhaps with fewer stops or in another order; undefined if none is left. `offered`: an earlier plan's pays. */
  realise(departure: Departure, stops: number[], offered?: number[]): Column | undefined;
  /** Called between slices of work. It may change the surcharges of all routes. */
  retune?(routes: DraftRoute[], cost: number, record: Solution): void;
}
