// A dispatcher's tour keeps their order of tasks, and is timed by great circles. It may miss windows and hours.
import type { Driver, VehicleType } from '../../../generated/prisma/client.ts';
import { type Breach, routeInOrder } from '../../../solver/analysis/route-in-order.ts';
import type { Problem, Route } from '../../../solver/index.ts';
import { fieldError } from '../../common/errors.ts';
import { vehicleRulesOf } from '../../records/vehicle-rules.ts';
import type { OpenRecords } from '../models/dispatch-model.ts';
import { hoursOfPlan } from '../models/plan-hours.ts';
import { problemWith } from '../models/problem-parts.ts';
import { problemFleet, sharedRules } from '../models/problem-vehicles.ts';

/** The tasks are in the order to serve them. */
export type HandRecords = Pick<OpenRecords, 'start' | 'settings' | 'depots' | 'tasks'>;

export interface HandTour {
  problem: Problem;
  route: Route;
}

const NOBODY = { trips: [], vehicleTypes: [], facilities: [], bids: [] };

function brokenRule({ rule, dimension = '' }: Breach, skills: string[], vehicle: Driver | VehicleType): string {
  const name = `"${vehicle.name}"`;
  const rules = vehicleRulesOf(vehicle);
  const loads = rules.maxLoads ?? 1;
  const onLoads = loads > 1 ? ` on each of its ${loads} loads` : '';
  const words: Record<Breach['rule'], string> = {
    stock: `is not stocked at a depot where ${name} may load`,
    skills: `needs ${skills.filter((skill) => !rules.skills.includes(skill)).join(', ')}, which ${name} lacks (skills)`,
    maxTasks: `is one too many: ${name} takes ${vehicle.maxTasks} at most (maxTasks)`,
    maxLoads: `is stocked apart from the tasks before it, and ${name} has no load left (maxLoads)`,
    capacity: `does not fit: ${name} carries ${vehicle.capacity} at most${onLoads} (capacity)`,
    capacities: `does not fit: ${name} carries ${rules.capacities[dimension]} ${dimension} at most${onLoads} (capacities)`,
    breaks: `leaves ${name} no way to take every break in its window (breaks)`,
    maxDistance: `takes the route beyond the ${rules.maxKm} km that ${name} may drive (maxKm)`,
    maxDuration: `takes the route beyond the minutes that ${name} may work (maxMinutes)`,
    maxSpan: `takes the route beyond the ${rules.maxSpanMinutes} minutes that ${name} may be out (maxSpanMinutes)`,
  };
  return words[rule];
}

function tourOf({ tasks }: HandRecords, problem: Problem, vehicle: Driver | VehicleType): HandTour {
  const outcome = routeInOrder(problem);
  if (!outcome.breach) return { problem, route: outcome.route };
  const { breach } = outcome;
  const [{ reference, skills }] = tasks.filter(({ id }) => id === breach.taskId);
  throw fieldError([{ path: 'input.taskIds', message: `task "${reference}" ${brokenRule(breach, skills, vehicle)}.` }]);
}

/**
 * Starts at a depot and ends at its last stop. With no trip to compare it with, all of it is detour. The route's `pay`
 * is the pay floor.
 */
export function driverTour(given: HandRecords, driver: Driver): HandTour {
  const records = { ...given, ...NOBODY };
  const rules = sharedRules(records, hoursOfPlan(records), driver, []);
  const problem = problemWith(records, { model: 'mixed-fleet', drivers: [{ id: driver.id, ...rules, detourRate: 0 }] });
  return tourOf(given, problem, driver);
}

/** A dispatcher may overrun `maxMinutes`, as they may the vehicle's hours. */
export function vehicleTour(given: HandRecords, type: VehicleType): HandTour {
  const records = { ...given, ...NOBODY, vehicleTypes: [{ ...type, count: 1, maxMinutes: null }] };
  return tourOf(given, problemWith(records, { model: 'mixed-fleet', fleet: problemFleet(records) }), type);
}
