import type { Driver, Plan, Problem, Route, Task, VehicleType } from '../../src/solver/index.ts';
import { type Carrier, drive } from '../../src/solver/verifier/journey.ts';
import { roundTripFrom } from '../../src/solver/verifier/vehicle-route.ts';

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

export function carrierOf({ depots }: Problem, owner: Owner): Carrier {
  return 'driver' in owner ? owner.driver : roundTripFrom(depots[0], owner.vehicle);
}

function routeOf(problem: Problem, { owner, visits }: Tour): Route {
  const [depot] = problem.depots;
  const calls = visits.map(({ kind, task }) => (kind === 'pickup' && task.pickup) || task);
  const { distance, atStops } = drive(problem.travel, carrierOf(problem, owner), depot, calls);
  return {
    ...('driver' in owner ? { driverId: owner.driver.id } : { fleetId: owner.vehicle.id }),
    depotId: depot.id,
    distance,
    stops: visits.map(({ kind, task }, i) => {
      const { arrival, start } = atStops[i];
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
