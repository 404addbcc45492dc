import type { ReactNode } from 'react';
import { countedStops } from '../../map/shapes.ts';
import type { Column } from '../../table/rows.ts';
import type { Model } from './models.ts';
import classes from './solve.module.css';
import type { Units } from './units.ts';
import { type Route, sumOf } from './use-plan.ts';

export function RouteName({ route: { name, colour } }: { route: Route }): ReactNode {
  return (
    <>
      <span className={classes.swatch} style={{ background: colour }} />
      {name}
    </>
  );
}

function figure(
  heading: string,
  width: number,
  value: (route: Route) => number | null,
  write: (value: number | null) => string,
): Column<Route> {
  return { heading, width, value, numeric: true, cell: (route) => write(value(route)) };
}

function worstRisk({ stops }: Route): number {
  return Math.max(0, ...stops.map(({ lateProbability }) => lateProbability ?? 0));
}

/** That a driver says yes, or that one comes for a pool route. */
function chanceOf({ acceptProbability, missProbability }: Route): number | null {
  return missProbability === null ? acceptProbability : 1 - missProbability;
}

/** What matters about a route in each model. */
export function routeColumns(
  model: Model,
  hasBids: boolean,
  { money, km, percent, number, objective }: Units,
): Column<Route>[] {
  const distance = figure('Distance', 86, (route) => route.distance, km);
  const detour = figure('Detour', 80, (route) => route.detour, km);
  const pay = figure('Pay', 80, (route) => route.pay, money);
  // A route's cost holds the prices of the bids that it meets.
  const cost = figure(hasBids ? 'Cost with bids' : 'Cost', hasBids ? 116 : 84, (route) => route.cost, money);
  const own: Record<Model, Column<Route>[]> = {
    COMBINED: [distance, pay, figure('Chance', 76, chanceOf, percent), cost],
    BUNDLE_OFFERS: [
      detour,
      pay,
      figure('Chance of a yes', 124, (route) => route.acceptProbability, percent),
      figure('Expected saving', 128, (route) => route.expectedSaving, money),
    ],
    MIXED_FLEET: [distance, detour, pay, cost],
    ON_TIME: [
      detour,
      cost,
      figure('Lateness', 88, (route) => route.lateness, objective),
      figure('Top risk of late', 124, worstRisk, percent),
    ],
    CROWD_POOL: [
      figure('Priority', 76, (route) => route.priority, number),
      distance,
      figure('Risk of no driver', 130, (route) => route.missProbability, percent),
      figure('Expected cost', 116, (route) => route.cost, money),
    ],
    BID_SELECTION: [
      distance,
      figure('Handovers', 100, ({ stops }) => sumOf(stops, ({ bidId }) => Number(bidId !== null)), number),
      cost,
    ],
    MARGIN_MENUS: [distance, detour, { ...pay, heading: 'Menu pay', width: 96 }],
  };
  return [
    { heading: 'Route', value: ({ name }) => name, cell: (route) => <RouteName route={route} /> },
    figure('Stops', 66, ({ stops }) => countedStops(stops).length, number),
    ...own[model],
  ];
}
