import { randomUUID } from 'node:crypto';
import type { Database } from '../../../adapters/database.ts';
import { databaseTime } from '../../../adapters/database-time.ts';
import type { RegionJob } from '../../../solver/parallel/regions/solve-region.ts';

/** Longer than a solve waits for a late region. */
const KEPT_AFTER_DUE_SECONDS = 60;

/** Replaces the solve's regions, which stops whoever still works for an earlier attempt. Returns their ids. */
export async function storeRegions(
  db: Database,
  solveId: string,
  regions: RegionJob[],
  seconds: number,
): Promise<string[]> {
  const dueAt = await databaseTime(db, seconds);
  await db.region.deleteMany({ where: { solveId } });
  const data = regions.map((region) => ({ id: randomUUID(), solveId, dueAt, job: JSON.stringify(region) }));
  await db.region.createMany({ data });
  return data.map(({ id }) => id);
}

/** Of several who ask at once, one gets it. */
export async function claimRegion(db: Database, id: string): Promise<boolean> {
  const { count } = await db.region.updateMany({ where: { id, claimed: false }, data: { claimed: true } });
  return count > 0;
}

/** Removes what a solve left behind when its worker was killed. */
export async function pruneRegions(db: Database): Promise<void> {
  await db.region.deleteMany({ where: { dueAt: { lt: await databaseTime(db, -KEPT_AFTER_DUE_SECONDS) } } });
}
