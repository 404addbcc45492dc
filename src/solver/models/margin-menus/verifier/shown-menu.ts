import type { Travel } from '../../../documents/problem.ts';
import type { DriverRoute } from '../../../verifier/delivery-route.ts';

/** A menu as its driver sees it. Any part of it is within their capacity and their limit on tasks. */
export interface ShownMenu extends DriverRoute {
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
