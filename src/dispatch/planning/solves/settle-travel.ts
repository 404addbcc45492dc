import { type Database, transact } from '../../../adapters/database.ts';
import type { Osrm } from '../../../adapters/osrm.ts';
import type { Prisma } from '../../../generated/prisma/client.ts';
import type { Problem } from '../../../solver/index.ts';
import type { Services } from '../../common/services.ts';
import { heldBy, type Lease } from './lease.ts';
import { readVersions } from './record-versions.ts';
import { poseRest, problemAsGiven } from './rest-of-day.ts';
import { putOnRoads } from './road-problem.ts';

/** How late a route runs depends on the roads, so the rest of a day is posed anew on them. */
async function poseOnRoads(
  db: Database,
  osrm: Osrm,
  solveId: string,
  posed: Problem,
): Promise<{ problem: Problem; versions?: Prisma.InputJsonValue }> {
  const [versions] = await readVersions(db, [solveId]);
  if (!versions?.rest) return { problem: await putOnRoads(osrm, posed) };
  const positions = (versions.rest.routes ?? []).flatMap(({ live }) => live.progress?.location ?? []);
  const whole = await putOnRoads(osrm, problemAsGiven(posed, versions.rest), positions);
  const { problem, rest } = poseRest(whole, versions.rest);
  return { problem, versions: JSON.parse(JSON.stringify({ ...versions, rest })) };
}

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
  const { problem, versions } = needsRoads
    ? await poseOnRoads(db, { url: osrmUrl, signal }, id, posed)
    : { problem: posed };
  const document = needsRoads ? JSON.stringify(problem) : undefined;
  await transact(db, async (tx) => {
    const data = { travel: problem.travel.kind === 'matrix' ? 'ROADS' : 'GREAT_CIRCLE' } as const;
    const { count } = await tx.solve.updateMany({ where: heldBy(lease), data });
    if (count > 0 && document)
      await tx.solveProblem.updateMany({ where: { solveId: id }, data: { document, versions } });
  });
  return problem;
}
