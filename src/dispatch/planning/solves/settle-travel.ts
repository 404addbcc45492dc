import { transact } from '../../../adapters/database.ts';
import type { Problem } from '../../../solver/index.ts';
import type { Services } from '../../common/services.ts';
import { heldBy, type Lease } from './lease.ts';
import { putOnRoads } from './road-problem.ts';

/**
 * Decides once how a solve measures travel, and returns the problem to solve. That problem is stored before the search,
 * so that every plan fits it, also after an interruption.
 */
export async function settleTravel(
  { db, osrmUrl }: Services,
  lease: Lease,
  posed: Problem,
  signal: AbortSignal,
): Promise<Problem> {
  const { id, source, travel, objective } = lease.solve;
  if (travel || source === 'DOCUMENT') return posed;
  // A solve that an earlier release began has no `travel`, but may have a plan.
  const needsRoads = osrmUrl && posed.travel.kind === 'haversine' && objective === null;
  const problem = needsRoads ? await putOnRoads({ url: osrmUrl, signal }, posed) : posed;
  const document = needsRoads ? JSON.stringify(problem) : undefined;
  await transact(db, async (tx) => {
    const data = { travel: problem.travel.kind === 'matrix' ? 'ROADS' : 'GREAT_CIRCLE' } as const;
    const { count } = await tx.solve.updateMany({ where: heldBy(lease), data });
    if (count > 0 && document) await tx.solveProblem.updateMany({ where: { solveId: id }, data: { document } });
  });
  return problem;
}
