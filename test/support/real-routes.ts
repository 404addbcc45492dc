// Days on one straight road, driven at a unit a minute, so that every time can be worked out by hand.
import type { Plan, Problem, Route, Stop, VehicleType } from '../../src/solver/index.ts';
import { at, stop } from './bid-problems.ts';

export const load = (depotId: string, arrival: number, start = arrival): Stop => ({
  kind: 'load',
  depotId,
  arrival,
  start,
});
export const rest = (breakId: string, arrival: number, start = arrival): Stop => ({
  kind: 'break',
  breakId,
  arrival,
  start,
});

export function planOf({ model }: Problem, routes: Route[], objective: number, fields: Partial<Plan> = {}): Plan {
  return { model, status: 'feasible', objective, bound: null, gap: null, seconds: 0, routes, unserved: [], ...fields };
}

/** A van that has room for one task at a time, takes a break, and waits for the release of its second load. */
export function twoLoads(van: Partial<VehicleType> = {}): Problem {
  const breaks = [{ id: 'lunch', window: [30, 40] as [number, number], duration: 15 }];
  return {
    model: 'mixed-fleet',
    travel: { kind: 'euclidean' },
    profiles: { bike: { kind: 'euclidean', speed: 0.5 } },
    depots: [{ id: 'depot', location: at(0), window: [0, 200], service: 2 }],
    tasks: [
      {
        id: 'first',
        location: at(10),
        load: 6,
        service: 3,
        windows: [
          [0, 12],
          [20, 28],
        ],
      },
      { id: 'second', location: at(-20), load: 7, release: 60, window: [0, 100] },
    ],
    fleet: [{ id: 'van', capacity: 10, maxLoads: 2, breaks, fixedCost: 5, timeCost: 0.5, ...van }],
  };
}

/** Loads from 5 to 7, misses the first window of "first", rests from 30 to 45, loads from 60 to 62 and is back at 102. */
export function twoLoadsRoute(): Route {
  const stops = [
    stop('delivery', 'first', 17, 20),
    rest('lunch', 23, 30),
    load('depot', 55, 60),
    stop('delivery', 'second', 82),
  ];
  return { fleetId: 'van', depotId: 'depot', departure: 5, stops, distance: 60, span: 97 };
}

export const twoLoadsPlan = (): Plan => planOf(twoLoads(), [twoLoadsRoute()], 5 + 60 + 97 / 2);
