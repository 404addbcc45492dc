import type { SolveOptions } from '../documents/options.ts';
import type { Plan, PlanStatus, Route, Unserved } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import { solve } from '../solve.ts';
import { parseNoShows } from './apply-no-shows.ts';
import { type BackupOptions, backupProblem } from './no-shows/backups.ts';
import { type Disruption, disruptionOf, type RepairedRoute, type StrandedTask } from './no-shows/disruption.ts';

/** The options of `solve` apply to the planning of the backup routes. */
export interface RepairOptions extends BackupOptions, Omit<SolveOptions, 'initialPlan'> {}

export interface Repair extends Omit<Disruption, 'cost'> {
  /** How well the backup routes were planned. `infeasible` and `unknown` mean that a required task was not saved. */
  status: PlanStatus;
  backupRoutes: RepairedRoute[];
  /** The stranded tasks that no backup vehicle serves. Each costs its `fallbackCost`, if it has one. */
  unserved: Unserved[];
  plannedCost: number;
  /** The shortened routes, the backup routes, the bids that are carried out and all fallback costs. */
  cost: number;
  /** `cost` less `plannedCost`. It can be negative, since a failed bid is not paid. */
  extraCost: number;
}

function withFacilities(routes: Route[], stranded: StrandedTask[]): RepairedRoute[] {
  const waitsAt = new Map<string | undefined, string | undefined>(
    stranded.map(({ taskId, facilityId }) => [taskId, facilityId]),
  );
  return routes.map((route) => ({
    ...route,
    cost: route.cost as number,
    stops: route.stops.map((stop) => {
      const facilityId = stop.kind === 'pickup' ? waitsAt.get(stop.taskId) : undefined;
      return facilityId === undefined ? stop : { ...stop, facilityId };
    }),
  }));
}

/** Sends backup vehicles for the tasks of winning bids whose drivers did not turn up (Su et al., section 5.4.5). */
export async function repairNoShows(
  problem: Problem,
  plan: Plan,
  failedBidIds: string[],
  options: RepairOptions = {},
): Promise<Repair> {
  const { backupFleetId, backupCount, backupFrom, ...solveOptions } = options;
  const { catalogue, plan: parsedPlan, plannedCost, failed } = parseNoShows(problem, plan, failedBidIds);
  const { routes, bidIds, stranded, cost: remainingCost } = disruptionOf(catalogue, parsedPlan, failed);
  const backup = await solve(
    backupProblem(catalogue, stranded, { backupFleetId, backupCount, backupFrom }),
    solveOptions,
  );
  const cost = remainingCost + backup.objective;
  return {
    status: backup.status,
    plannedCost,
    cost,
    extraCost: cost - plannedCost,
    bidIds,
    stranded,
    routes,
    backupRoutes: withFacilities(backup.routes, stranded),
    unserved: backup.unserved,
  };
}
