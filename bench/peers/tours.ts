import type { Driver, Plan, Problem, Route, Task, VehicleType } from '../../src/solver/index.ts';
import { drive, endOf } from '../../src/solver/verifier/journey.ts';
import { driverShift, fleetShift, type Shift } from '../../src/solver/verifier/vehicle.ts';

export interface Visit {
  kind: 'pickup' | 'delivery';
  task: Task;
}

export type Owner = { driver: Driver } | { vehicle: VehicleType };

/** All that a peer says of a route: who drives it, and in what order. */
export interface Tour {
  owner: Owner;
  visits: Visit[];
}

export function shiftOf({ depots }: Problem, owner: Owner): Shift {
  return 'driver' in owner ? driverShift(owner.driver) : fleetShift(owner.vehicle, depots[0]);
}

function routeOf(problem: Problem, { owner, visits }: Tour): Route {
  const [depot] = problem.depots;
  const calls = visits.map(({ kind, task }) => (kind === 'pickup' && task.pickup) || task);
  const shift = shiftOf(problem, owner);
  const { distance, timings } = drive(problem.travel, {
    origin: shift.start ?? depot.location,
    departure: shift.earliest,
    calls: [depot, ...calls, endOf(shift)],
  });
  return {
    ...('driver' in owner ? { driverId: owner.driver.id } : { fleetId: owner.vehicle.id }),
    depotId: depot.id,
    distance,
    stops: visits.map(({ kind, task }, i) => {
      const { arrival, start } = timings[i + 1];
      return { kind, taskId: task.id, arrival, start };
    }),
  };
}

/**
 * A peer's tours from the first depot, as a plan that claims to serve every task at the peer's own objective. So the
 * verifier also finds out if the peer was given other costs than crowdship.
 */
export function planOf(problem: Problem, tours: Tour[], objective: number, seconds: number): Plan {
  const routes = tours.map((tour) => routeOf(problem, tour));
  return { model: problem.model, status: 'feasible', objective, bound: null, gap: null, seconds, routes, unserved: [] };
}
