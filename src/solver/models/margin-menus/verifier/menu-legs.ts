import { legBetween, NO_LEG } from '../../../verifier/leg.ts';
import type { ShownMenu } from './shown-menu.ts';

/**
 * The legs among a menu's stops, at `from * (size + 1) + to`. Position `size` is the depot as a start and the route's
 * end as a goal.
 */
export interface MenuLegs {
  size: number;
  distances: Float64Array;
  durations: Float64Array;
  /** The pay at the goal less the driver's cost of getting there; -Infinity where there is no way. */
  gains: Float64Array;
}

export function menuLegs({ travel, depot, driver, tasks, pays, rate, journey }: ShownMenu): MenuLegs {
  // A route of release 0.1.0 may have been read with a leg to its open end. Its alternatives then have one too.
  const hasLastLeg = journey.itinerary.calls[tasks.length + 1].location !== undefined;
  const size = tasks.length;
  const cells = (): Float64Array => new Float64Array((size + 1) ** 2);
  const legs: MenuLegs = { size, distances: cells(), durations: cells(), gains: cells() };
  for (let from = 0, cell = 0; from <= size; from++) {
    const { location } = from < size ? tasks[from] : depot;
    for (let to = 0; to <= size; to++, cell++) {
      const goal = to < size ? tasks[to].location : hasLastLeg && (driver.destination ?? location);
      const { distance, duration } = goal ? legBetween(travel, location, goal) : NO_LEG;
      legs.distances[cell] = distance;
      legs.durations[cell] = duration;
      legs.gains[cell] = distance + duration < Infinity ? (to < size ? pays[to] : 0) - rate * distance : -Infinity;
    }
  }
  return legs;
}
