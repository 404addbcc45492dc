import type { Database } from '../../../adapters/database.ts';
import type { Bid, Plan, Problem, Route } from '../../../solver/index.ts';
import { conflict, notFound } from '../../common/errors.ts';
import type { Settings } from '../../records/settings/settings.ts';
import type { Frame } from '../../work/jobs/draft-job.ts';
import { floorOfSettings } from '../../work/pay.ts';
import { catalogueOf, deliveredIds, entryOf } from '../../work/routes/journeys.ts';
import { contextOf } from '../rounds/round.ts';
import { type SolveWithPlan, UNFINISHED, WITHOUT_EXTRAS } from '../solves/change-solves.ts';
import type { RecordVersions } from '../solves/record-versions.ts';
import { draftOffers, type OfferDraft } from './draft-offers.ts';

/** All that a plan is to become. It is worked out before the transaction, which so stays short. */
export interface Publication {
  solve: SolveWithPlan;
  frame: Frame;
  versions: RecordVersions;
  drafts: OfferDraft[];
  fleetRoutes: Route[];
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
  const { document, versions, context } = await db.solveProblem.findUniqueOrThrow({ where: { solveId: id } });
  const problem: Problem = JSON.parse(document);
  const catalogue = catalogueOf(problem);
  const fleetRoutes = routes.filter(({ fleetId }) => fleetId !== undefined);
  const planned = problem.payFloor ?? floorOfSettings(settings);
  // A floor that the request gave stands in place of the setting.
  const present = contextOf({ problem: { context } }).payFloor ? planned : floorOfSettings(settings);
  const winners = bidIds.map((bidId) => entryOf(catalogue.bids, bidId));
  return {
    solve,
    frame: { catalogue, start: solve.createdAt, solveId: id },
    versions: versions as RecordVersions,
    drafts: draftOffers(solve.model, catalogue, routes, { planned, present }),
    fleetRoutes,
    winners,
    assignedIds: [...new Set([...fleetRoutes.flatMap(deliveredIds), ...winners.flatMap(({ taskIds }) => taskIds)])],
  };
}
