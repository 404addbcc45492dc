// Days with real routes. The small ones lie on one straight road, driven at a unit a minute, so that every time can be
// worked out by hand.
import { createRandom } from '../../src/solver/documents/random.ts';
import type { Plan, Problem, Route, Stop, Task, VehicleType } from '../../src/solver/index.ts';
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

/** Scattered tasks, all required: from the depot, with pickups, and aboard a driver and a van. Vans reload and rest. */
export function realCity(seed: number): Problem {
  const random = createRandom(seed);
  const place = () => ({ x: 40 * random(), y: 40 * random() });
  const kindOf = (i: number): Partial<Task> => {
    if (i < 6) return { aboard: i < 3 ? { driverId: 'd0' } : { fleetId: 'out' } };
    return i % 4 === 0 ? { pickup: { location: place() } } : {};
  };
  const breaks = [{ id: 'lunch', window: [60, 120] as [number, number], duration: 20 }];
  const van = { capacity: 8, maxLoads: 3, breaks, fixedCost: 30 };
  return {
    model: 'mixed-fleet',
    travel: { kind: 'euclidean' },
    depots: [{ id: 'depot', location: { x: 20, y: 20 }, service: 5, window: [0, 400] }],
    tasks: Array.from({ length: 120 }, (_, i) => ({
      id: `t${i}`,
      location: place(),
      load: 1,
      service: 2,
      ...kindOf(i),
    })),
    drivers: Array.from({ length: 4 }, (_, i) => ({ id: `d${i}`, origin: place(), destination: place(), maxTasks: 5 })),
    fleet: [
      { id: 'van', count: 12, ...van },
      { id: 'out', count: 1, origin: place(), ...van },
    ],
  };
}
