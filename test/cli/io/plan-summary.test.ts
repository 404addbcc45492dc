import { expect, it } from 'vitest';
import { planSummary } from '../../../src/cli/io/plan-summary.ts';
import { routeTable } from '../../../src/cli/io/route-table.ts';
import { stop } from '../../support/bid-problems.ts';
import { twoLoads, twoLoadsPlan, twoLoadsRoute } from '../../support/real-routes.ts';

const errand = {
  driverId: 'd',
  depotId: null,
  departure: 0,
  span: 3,
  distance: 3,
  stops: [stop('pickup', 't', 1), stop('delivery', 't', 3)],
};

it('shows loads, breaks, departures and a route that begins without a load', () => {
  expect(routeTable([twoLoadsRoute(), errand])).toEqual([
    '  driver  fleet  loads at  leaves  span  distance  tasks',
    '          van    depot        5.0  97.0     60.00  first, break lunch, load at depot, second',
    '  d              -            0.0   3.0      3.00  pickup t, t',
  ]);
  expect(planSummary(twoLoadsPlan(), twoLoads())).toContain('The routes include 1 later load and 1 break.');
});

it('leaves out the columns that tell nothing', () => {
  expect(routeTable([errand])[0]).toBe('  driver  distance  tasks');
});
