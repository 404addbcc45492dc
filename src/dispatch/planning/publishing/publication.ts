import type { Database } from '../../../adapters/database.ts';
import type { Bid, Plan, Problem } from '../../../solver/index.ts';
import { conflict, notFound } from '../../common/errors.ts';
import type { Settings } from '../../records/settings/settings.ts';
import { catalogueOf, deliveredIds, depotIdOf, entryOf } from '../../work/routes/journeys.ts';
import type { FleetRoute } from '../../work/routes/store-routes.ts';
import { type SolveWithPlan, UNFINISHED, WITHOUT_EXTRAS } from '../solves/change-solves.ts';
import type { RecordVersions } from '../solves/record-versions.ts';
import { draftOffers, type OfferDraft } from './draft-offers.ts';
import { payFloorOf } from './pay.ts';

/** All that a plan is to become. It is worked out before the transaction, which so stays short. */
export interface Publication {
  solve: SolveWithPlan;
  problem: Problem;
  versions: RecordVersions;
  drafts: OfferDraft[];
  fleetRoutes: FleetRoute[];
  winners: Bid[];
  /** The tasks of the fleet's routes and the winning bids, which need nobody's answer. */
  assignedIds: string[];
}

function finishedPlan(solve: SolveWithPlan): Plan {
  if (solve.purpose === 'COMPARISON') throw conflict('This is a comparison. Publish the solve that it compares.');
  if (solve.source === 'DOCUMENT') {
    throw conflict('This solve is of a problem document, so it has no stored tasks or drivers to make offers of.');
  }
  if (solve.purpose === 'REPAIR') throw conflict('This solve repairs a no-show, and is published by itself.');
  if (UNFINISHED.includes(solve.status)) {
    throw conflict(`This solve is still ${solve.status}. Wait for it to end, or cancel it to keep its best plan.`);
  }
  if (solve.status === 'FAILED' || solve.plan === null) {
    throw conflict(`This solve is ${solve.status} and has no plan to publish. Request a new solve.`);
  }
  return JSON.parse(solve.plan);
}

export async function preparePublication(db: Database, id: string, settings: Settings): Promise<Publication> {
  const solve = await db.solve.findUnique({ where: { id }, omit: WITHOUT_EXTRAS });
  if (!solve) throw notFound('solve', id);
  const { routes, bidIds = [] } = finishedPlan(solve);
  const { document, versions } = await db.solveProblem.findUniqueOrThrow({ where: { solveId: id } });
  const problem: Problem = JSON.parse(document);
  const catalogue = catalogueOf(problem);
  const fleetRoutes = routes
    .filter(({ fleetId }) => fleetId !== undefined)
    .map((route) => ({ ...route, depotId: depotIdOf(catalogue, route) }));
  const winners = bidIds.map((bidId) => entryOf(catalogue.bids, bidId));
  return {
    solve,
    problem,
    versions: versions as RecordVersions,
    drafts: draftOffers(solve.model, catalogue, routes, problem.payFloor ?? payFloorOf(settings)),
    fleetRoutes,
    winners,
    assignedIds: [...new Set([...fleetRoutes.flatMap(deliveredIds), ...winners.flatMap(({ taskIds }) => taskIds)])],
  };
}
