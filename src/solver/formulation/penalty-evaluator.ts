import type { VehicleAtDepot } from '../model/network.ts';
import type { Column, Solution } from './column.ts';

/** A route of the plan that the heuristic is editing. */
export interface PenalisedRoute {
  type: number;
  readonly depot: number;
  detour: number;
  surcharge: number;
  /** Its stops from a position on. The first load is at 1. */
  slice(from: number): number[];
}

/**
 * Steers the heuristic where a route's worth depends on the whole order of its stops. The cost function is then only a
 * floor, and the heuristic's costs are estimates: a plan counts once each of its routes has been realised.
 */
export interface PenaltyEvaluator {
  /** How many of a task's cheapest positions on a route are worth a surcharge. */
  readonly positions: number;
  /** What the order of the stops adds to the cost function. Never negative; Infinity if the route is not allowed. */
  surcharge(vehicle: VehicleAtDepot, stops: number[]): number;
  /** A better order for the stops, where a route must be in its best. */
  reorder?(vehicle: VehicleAtDepot, stops: number[]): number[] | undefined;
  /** Whether a solution of this cost is worth realising. */
  isPromising(routes: PenalisedRoute[], cost: number, record: Solution): boolean;
  /** The true column, perhaps with fewer stops or in another order; undefined if none is left. `offered`: an earlier plan's pays. */
  realise(vehicle: VehicleAtDepot, stops: number[], offered?: number[]): Column | undefined;
  /** Called between slices of work. It may change the surcharges of all routes. */
  retune?(routes: PenalisedRoute[], cost: number, record: Solution): void;
}
