import { type Database, transact } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkId } from '../../common/input/check.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { type SolveWithoutPlan, solveEvent, UNFINISHED, WITHOUT_PLAN } from '../solves/change-solves.ts';
import { sendSolve } from '../solves/send-solves.ts';
import { type Comparison, comparisonsOfSolves } from './comparison.ts';
import { secondsForBaseline } from './time-limit.ts';

function checkComparable({ purpose, status, objective }: SolveWithoutPlan): void {
  if (purpose === 'COMPARISON') throw conflict('This is itself a comparison, and has no plan to compare.');
  if (UNFINISHED.includes(status)) {
    throw conflict(`This solve is still ${status}. Wait for it to end, or cancel it to keep its best plan.`);
  }
  if (status === 'FAILED' || objective === null) {
    throw conflict(`This solve is ${status} and has no plan to compare. Request a new solve.`);
  }
}

/** Returns the new comparison's id, or nothing if the solve has one already. Of racing requests, one inserts. */
function storeComparison(db: Database, solve: SolveWithoutPlan): Promise<string | undefined> {
  const { id: comparedId, model, source, travel } = solve;
  // The worker, which reads the problem, allows a large one more.
  const timeLimitSeconds = secondsForBaseline(solve.timeLimitSeconds, 0);
  return transact(db, async (tx) => {
    const created = await tx.solve.createManyAndReturn({
      data: { purpose: 'COMPARISON', comparedId, model, source, travel, timeLimitSeconds, sentAt: new Date() },
      skipDuplicates: true,
      omit: WITHOUT_PLAN,
    });
    await recordEvents(tx, created.map(solveEvent));
    return created.at(0)?.id;
  });
}

/** Queues the comparison of an ended solve with its baselines, or returns the one that it has. */
export async function compareSolve(services: Services, viewer: Viewer, solveId: string): Promise<Comparison> {
  requireAdmin(viewer);
  const { db } = services;
  const id = checkId(solveId);
  const solve = await db.solve.findUnique({ where: { id }, omit: WITHOUT_PLAN });
  if (!solve) throw notFound('solve', id);
  checkComparable(solve);
  const newId = await storeComparison(db, solve);
  if (newId) await sendSolve(services, newId);
  const [comparison] = await comparisonsOfSolves(db, [solve.id]);
  if (!comparison) throw notFound('solve', id);
  return comparison;
}
