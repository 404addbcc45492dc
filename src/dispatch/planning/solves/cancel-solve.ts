import { setTimeout as delay } from 'node:timers/promises';
import type { Database } from '../../../adapters/database.ts';
import { notFound } from '../../common/errors.ts';
import { checkId } from '../../common/input/check.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { changeSolves, ended, type SolveWithPlan, UNFINISHED, WITHOUT_EXTRAS } from './change-solves.ts';

/** Time for the worker's next heartbeat and its last write. */
const GRACE_MS = 700;
const POLL_MS = 25;

async function letWorkerFinish(db: Database, id: string): Promise<void> {
  const deadline = performance.now() + GRACE_MS;
  while (performance.now() < deadline && (await db.solve.count({ where: { id, status: 'RUNNING' } })) > 0) {
    await delay(POLL_MS);
  }
}

/**
 * Asks the worker to stop and store its best plan. If it has not within the grace, the solve ends without it and keeps
 * the plan stored last. Either way the solve that is returned is final. One that had already ended stays as it is.
 */
export async function cancelSolve({ db }: Services, viewer: Viewer, solveId: string): Promise<SolveWithPlan> {
  requireAdmin(viewer);
  const id = checkId(solveId);
  const unfinished = { id, status: { in: UNFINISHED } };
  await db.solve.updateMany({ where: unfinished, data: { cancelRequestedAt: new Date() } });
  await letWorkerFinish(db, id);
  await changeSolves(db, unfinished, ended('CANCELLED'));
  const solve = await db.solve.findUnique({ where: { id }, omit: WITHOUT_EXTRAS });
  if (!solve) throw notFound('solve', id);
  return solve;
}
