import type { Transaction } from '../../../adapters/database.ts';
import type { Plan, Problem } from '../../../solver/index.ts';
import { type Catalogue, catalogueOf } from '../../work/routes/journeys.ts';

/** Kept with a repair's solve, which is the record of the no-show. Amounts are decimal text. */
export type RepairContext = {
  bidId: string;
  strandedIds: string[];
  /** After a failed delivery bid: where the parcels wait. */
  facilityId?: string;
  /** By how much the planned route has become cheaper. */
  routeSaving: string;
  /** What became of the tasks that no backup vehicle serves, once the repair is published. */
  outsourcedIds: string[];
  reopenedIds: string[];
  outsideCost: string;
  /** How many backup vehicles had no route: at the no-show, and then at the publication. Missing if there is no limit. */
  freeVehicles?: number;
};

export interface StoredSolve {
  id: string;
  /** Minute 0. */
  start: Date;
  catalogue: Catalogue;
  plan: Plan;
}

/** For a solve that has a plan. */
export async function readStoredSolve(tx: Transaction, id: string): Promise<StoredSolve> {
  const { document, solve } = await tx.solveProblem.findUniqueOrThrow({
    where: { solveId: id },
    select: { document: true, solve: { select: { createdAt: true, plan: true } } },
  });
  const problem: Problem = JSON.parse(document);
  return { id, start: solve.createdAt, catalogue: catalogueOf(problem), plan: JSON.parse(solve.plan as string) };
}
