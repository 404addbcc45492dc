import type { Depot, Task, VehicleType } from '../../../documents/problem.ts';
import type { Catalogue } from '../../../verifier/catalogue.ts';
import { TOLERANCE } from '../../../verifier/findings.ts';
import { drive } from '../../../verifier/journey.ts';
import { roundTripFrom, vehicleCost } from '../../../verifier/vehicle-route.ts';
import { doorVisit } from '../visits.ts';
import { isOnTime } from './shorten-route.ts';

function ownTripCost({ problem, depots }: Catalogue, vehicle: VehicleType, task: Task): number {
  const { capacity = Infinity, maxTasks = Infinity, depotId = problem.depots[0].id } = vehicle;
  if ((task.load ?? 0) > capacity + TOLERANCE || maxTasks < 1) return Infinity;
  const depot = depots.get(depotId) as Depot;
  const visits = [doorVisit('pickup', task), doorVisit('delivery', task)];
  const journey = drive(problem.travel, roundTripFrom(depot, vehicle), depot, visits);
  const works = isOnTime(journey, vehicle) && journey.atDepot.delay <= TOLERANCE;
  return works ? vehicleCost(vehicle, journey.distance) : Infinity;
}

/**
 * The cheaper of a backup trip for this stranded task alone and its fallback; Infinity if it can have neither. That
 * takes no search, and errs on the dear side, since a repair may let tasks share a trip.
 */
export function rescueCost(catalogue: Catalogue, backups: VehicleType[], task: Task): number {
  return Math.min(task.fallbackCost ?? Infinity, ...backups.map((vehicle) => ownTripCost(catalogue, vehicle, task)));
}
