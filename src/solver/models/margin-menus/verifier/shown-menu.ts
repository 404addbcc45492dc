import type { Depot, Driver, Travel } from '../../../documents/problem.ts';
import type { FollowedRoute } from '../../../verifier/follow-route.ts';

/**
 * A menu as its driver sees it. No load is negative and skills are needed task by task, so if the whole menu is within
 * the driver's capacities, skills and limit on tasks, then so is any part of it. Only times can rule a part out.
 */
export interface ShownMenu extends FollowedRoute {
  driver: Driver;
  depot: Depot;
  travel: Travel;
  /** One for each of `tasks`. */
  pays: number[];
  /** What a unit of detour costs the driver. */
  rate: number;
}

/** Another way to take a menu. */
export interface Answer {
  /** Positions in the menu, in the order driven. */
  order: number[];
  earnings: number;
}

/** What the driver is left with after serving the stops at `order` on a route of this length. */
export function answerOf({ pays, rate, journey, detour }: ShownMenu, order: number[], distance: number): Answer {
  const pay = order.reduce((total, at) => total + pays[at], 0);
  return { order, earnings: pay - rate * (detour + (distance - journey.distance)) };
}
