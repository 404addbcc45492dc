import { notFound } from '../../common/errors.ts';
import { checkId } from '../../common/input/check.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import type { Watch, Watcher } from '../../common/watch.ts';
import { type SolveWithPlan, UNFINISHED, WITHOUT_EXTRAS } from './change-solves.ts';

/** A solve, and the last of its revisions that was sent. */
type Seen = { id: string; revision: number };

export const solveWatcher: Watcher<Seen, SolveWithPlan> = {
  name: 'solve',
  async step({ db }, state) {
    const { id, revision } = state;
    const solve = await db.solve.findFirst({ where: { id, revision: { gt: revision } }, omit: WITHOUT_EXTRAS });
    if (!solve) return { updates: [], state };
    return {
      updates: [solve],
      state: UNFINISHED.includes(solve.status) ? { id, revision: solve.revision } : undefined,
    };
  },
};

/** The present state, then each later one until the solve ends. A slow reader skips to the latest. */
export async function watchSolve(
  { db }: Services,
  viewer: Viewer,
  solveId: string,
): Promise<Watch<Seen, SolveWithPlan>> {
  requireAdmin(viewer);
  const id = checkId(solveId).toLowerCase();
  if ((await db.solve.count({ where: { id } })) === 0) throw notFound('solve', id);
  return { watcher: solveWatcher, state: { id, revision: 0 }, topics: [`solve/${id}`] };
}
