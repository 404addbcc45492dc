// A dispatcher's tour keeps their order of tasks, and is timed by great circles. It may miss windows and hours.
import type { Driver, VehicleType } from '../../../generated/prisma/client.ts';
import { routeInOrder } from '../../../solver/analysis/route-in-order.ts';
import type { Problem, Route } from '../../../solver/index.ts';
import { fieldError } from '../../common/errors.ts';
import { ruleWords } from '../edits/rule-words.ts';
import type { OpenRecords } from '../models/dispatch-model.ts';
import { hoursOfPlan } from '../models/plan-hours.ts';
import { problemWith } from '../models/problem-parts.ts';
import { problemFleet, sharedRules } from '../models/problem-vehicles.ts';

/** The tasks are in the order to serve them. */
export type HandRecords = Pick<OpenRecords, 'start' | 'settings' | 'depots' | 'facilities' | 'tasks'>;

export interface HandTour {
  problem: Problem;
  route: Route;
}

const NOBODY = { trips: [], vehicleTypes: [], bids: [] };

function tourOf({ tasks }: HandRecords, problem: Problem, vehicle: Driver | VehicleType): HandTour {
  const outcome = routeInOrder(problem);
  if (!outcome.breach) {
    const waitingAt = new Map<string | undefined, string | null>(
      tasks.map(({ id, atFacilityId }) => [id, atFacilityId]),
    );
    const stops = outcome.route.stops.map((stop) => {
      const facilityId = stop.kind === 'pickup' && waitingAt.get(stop.taskId);
      return facilityId ? { ...stop, facilityId } : stop;
    });
    return { problem, route: { ...outcome.route, stops } };
  }
  const { breach } = outcome;
  const [{ reference, skills }] = tasks.filter(({ id }) => id === breach.taskId);
  throw fieldError([{ path: 'input.taskIds', message: `task "${reference}" ${ruleWords(breach, skills, vehicle)}.` }]);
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
