import { expect, it } from 'vitest';
import { catalogueOf, shortenRoute } from '../../../../src/dispatch/work/routes/journeys.ts';
import type { Problem } from '../../../../src/solver/index.ts';
import { relay, relayPlan, stop } from '../../../support/bid-problems.ts';

it('retimes a route without any of its stops, keeping its waits', () => {
  const [route] = relayPlan().routes;
  const short = shortenRoute(catalogueOf(relay()), route, new Set([1, 3, 4, 5]));
  expect(short).toMatchObject({
    distance: 6,
    span: 25,
    stops: [
      { position: 0, isVia: false, arrival: 1, start: 20 },
      { position: 2, isVia: false, arrival: 22, start: 22 },
    ],
  });
  expect(shortenRoute(catalogueOf(relay()), route, new Set(route.stops.keys()))).toBeUndefined();
});

it('drives past a skipped stop where there is no direct way', () => {
  const ring = [0, 1, 2].map((from) => [0, 1, 2].map((to) => (to === from ? 0 : to === (from + 1) % 3 ? 4 : null)));
  const problem: Problem = {
    model: 'bid-selection',
    travel: { kind: 'matrix', distances: ring },
    depots: [{ id: 'depot', location: { index: 0 } }],
    tasks: [1, 2].map((index) => ({ id: `t${index}`, location: { index }, service: 10 })),
    fleet: [{ id: 'van' }],
  };
  const stops = [stop('delivery', 't1', 4), stop('delivery', 't2', 18)];
  expect(
    shortenRoute(catalogueOf(problem), { fleetId: 'van', depotId: 'depot', stops, distance: 12 }, new Set([0])),
  ).toMatchObject({
    distance: 12,
    stops: [
      { isVia: true, arrival: 4 },
      { isVia: false, arrival: 8 },
    ],
  });
});
