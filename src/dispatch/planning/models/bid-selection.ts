import type { Task as TaskRecord } from '../../../generated/prisma/client.ts';
import type { Depot, Problem, Task } from '../../../solver/index.ts';
import { canCarry, stocks } from '../../../solver/route/itinerary.ts';
import { fieldError } from '../../common/errors.ts';
import { greatCircleKm, type Place } from '../../common/places.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { problemBids } from './problem-bids.ts';
import { problemWith } from './problem-parts.ts';
import { problemFleet, withoutMootRules } from './problem-vehicles.ts';

function nearestStockingDepot(depots: Depot[], posed: Task, task: TaskRecord): Depot {
  const stocking = depots.filter((depot) => stocks(depot, posed));
  if (stocking.length === 0) {
    const message = 'names only cancelled depots. Give the task another depot or a pickup with updateTask.';
    throw fieldError([{ path: `tasks[${JSON.stringify(task.reference)}].depotIds`, message }]);
  }
  const km = ({ location }: Depot): number => greatCircleKm(location as Place, task);
  return stocking.reduce((nearest, depot) => (km(depot) < km(nearest) ? depot : nearest));
}

/**
 * As in the paper, a van fetches each parcel by itself, from any depot and as often as it likes. Where a rule of
 * loading applies, the parcel stays a depot task, for which the solver knows those rules.
 */
function fetchedAtDepot({ depots, fleet = [] }: Problem, task: Task, record: TaskRecord): Task {
  if (task.pickup) return task;
  const { location, window, service } = nearestStockingDepot(depots, task, record);
  const hasLoadRules = fleet.some((van) => (van.maxLoads ?? van.loadDepotIds) !== undefined && canCarry(van, task));
  if (service || task.release || hasLoadRules) return task;
  return { ...task, depotIds: undefined, pickup: { location, window } };
}

function buildProblem(records: OpenRecords): Problem {
  const problem = problemWith(records, {
    model: 'bid-selection',
    fleet: withoutMootRules(records, 'fleet', problemFleet(records)),
    ...problemBids(records),
  });
  return { ...problem, tasks: problem.tasks.map((task, i) => fetchedAtDepot(problem, task, records.tasks[i])) };
}

export const bidSelection: DispatchModel = {
  plans: ['vehicleTypes', 'bids'],
  settings: [],
  buildProblem,
};
