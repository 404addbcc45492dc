import { expect, it } from 'vitest';
import type { Problem, VehicleType } from '../../../src/solver/index.ts';
import {
  depotIdOf,
  itineraryOf,
  journeyOf,
  lastDeparture,
  pathOf,
  type RouteOutline,
  vehicleCost,
} from '../../../src/solver/route/itinerary.ts';
import { catalogueOf } from '../../../src/solver/verifier/catalogue.ts';
import { at } from '../../support/bid-problems.ts';
import { twoLoads, twoLoadsRoute } from '../../support/real-routes.ts';

const follow = (problem: Problem, route: RouteOutline) => journeyOf(problem, itineraryOf(catalogueOf(problem), route));
const latest = (problem: Problem, route: RouteOutline) =>
  lastDeparture(problem, itineraryOf(catalogueOf(problem), route));
const alone = (taskId: string, departure?: number): RouteOutline => ({
  fleetId: 'van',
  depotId: 'depot',
  departure,
  stops: [{ kind: 'delivery', taskId }],
});

it('times loads, a second window, a break and a release from the departure', () => {
  const journey = follow(twoLoads(), twoLoadsRoute());
  expect(journey.timings.map(({ arrival, start }) => [arrival, start])).toEqual([
    [5, 5],
    [17, 20],
    [23, 30],
    [55, 60],
    [82, 82],
    [102, 102],
  ]);
  expect(journey).toMatchObject({ distance: 60, busyMinutes: 60 + 2 + 3 + 2, span: 97, isOnTime: true });
  expect(vehicleCost({ fixedCost: 5, timeCost: 0.5 }, journey)).toBe(113.5);
});

it.each<[Partial<VehicleType>, boolean]>([
  [{ maxSpan: 97, maxDuration: 67, maxDistance: 60, window: [5, 102] }, true],
  [{ maxSpan: 96 }, false],
  [{ maxDuration: 66 }, false],
  [{ maxDistance: 59 }, false],
  [{ window: [0, 101] }, false],
  [{ profile: 'bike' }, false],
])('under %o, is on time: %s', (van, isOnTime) => {
  expect(follow(twoLoads(van), twoLoadsRoute()).isOnTime).toBe(isOnTime);
});

it('may skip a break only by ending before it is due or leaving after it', () => {
  const onTime = (route: RouteOutline) => follow(twoLoads(), route).isOnTime;
  expect([alone('first'), alone('second', 44), alone('second', 45)].map(onTime)).toEqual([true, false, true]);
});

it('finds the last departure through the last window that can be met', () => {
  // Service must start by 28, after 2 minutes of loading and 10 of driving.
  expect(latest(twoLoads(), twoLoadsRoute())).toBe(16);
  // Without its break the van has to be back by 40, so service starts by 27.
  expect(latest(twoLoads(), alone('first'))).toBe(15);
  // To be back by 30, service starts by 17, which leaves only the first window.
  expect(latest(twoLoads({ window: [0, 30] }), alone('first'))).toBe(0);
});

it("starts and ends where the vehicle says, free of its depot's hours", () => {
  const problem = twoLoads({ origin: at(4), returns: false, breaks: [] });
  problem.depots[0].window = [50, 55];
  problem.tasks[0].aboard = { fleetId: 'van' };
  const route = { ...alone('first'), depotId: null };
  expect(follow(problem, route)).toMatchObject({ distance: 6, span: 9, isOnTime: true, atStops: [{ start: 6 }] });
  expect(pathOf(itineraryOf(catalogueOf(problem), route))).toEqual([at(4), at(10)]);
  expect(depotIdOf(catalogueOf(problem), route)).toBe('depot');
});

it('is not on time along a leg without a way', () => {
  const problem: Problem = {
    model: 'mixed-fleet',
    travel: {
      kind: 'matrix',
      distances: [
        [0, 1],
        [null, 0],
      ],
    },
    depots: [{ id: 'depot', location: { index: 0 } }],
    tasks: [{ id: 't', location: { index: 1 } }],
    fleet: [{ id: 'van' }],
  };
  expect(follow(problem, alone('t')).isOnTime).toBe(false);
});
