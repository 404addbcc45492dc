import type { Database } from '../../../adapters/database.ts';
import { databaseTime } from '../../../adapters/database-time.ts';
import type { Route } from '../../../solver/documents/plan.ts';
import { type RegionJob, solveRegion } from '../../../solver/parallel/regions/solve-region.ts';
import type { Services } from '../../common/services.ts';
import { isSolveWaiting, startRegionHeartbeat } from './region-heartbeat.ts';
import { claimRegion } from './stored-regions.ts';

/** With less, starting would take most of it. */
const MIN_SECONDS = 0.5;

/** How many of the solve's regions wait, and the share of the time that leaves enough for them. */
async function backlogOf(db: Database, solveId: string): Promise<{ waiting: number; share: number }> {
  const open = await db.region.findMany({ where: { solveId, done: false }, select: { claimed: true } });
  const waiting = open.filter(({ claimed }) => !claimed).length;
  // The solve's own worker is not among the claims at first.
  const workers = open.length - waiting + 1;
  return { waiting, share: 1 / Math.ceil((waiting + 1) / workers) };
}

/**
 * Improves one region of another worker's solve, and does nothing if it is taken or gone. This is work for idle
 * workers: it is given back, with its best plan, as soon as a whole solve has to wait.
 */
export async function runRegion(
  services: Services,
  id: string,
  shutdown?: AbortSignal,
  sliceSeconds: number = Infinity,
): Promise<void> {
  const { db } = services;
  if ((await isSolveWaiting(db)) || !(await claimRegion(db, id))) return;
  const stored = await db.region.findUnique({ where: { id } });
  if (!stored) return;
  const { solveId, dueAt, job, plan } = stored;
  const end = performance.now() + Math.min(1000 * sliceSeconds, dueAt.getTime() - (await databaseTime(db)).getTime());
  const region: RegionJob = { ...JSON.parse(job), ...(plan && { routes: JSON.parse(plan) }) };
  const logger = services.logger.child({ solveId, regionId: id });
  logger.info('region started');

  const heartbeat = startRegionHeartbeat(db, id, logger);
  const signal = shutdown ? AbortSignal.any([heartbeat.signal, shutdown]) : heartbeat.signal;
  function hear(routes: Route[]): void {
    region.routes = routes;
    heartbeat.report(routes);
  }
  async function improve(share: number, seed: number): Promise<void> {
    const seconds = (share * (end - performance.now())) / 1000;
    if (seconds >= MIN_SECONDS && !signal.aborted) await solveRegion(region, { seconds, seed, signal, hear });
  }

  let done = false;
  try {
    await improve((await backlogOf(db, solveId)).share, 1);
    // If others took the regions that time was left for, this one gets it.
    if ((await backlogOf(db, solveId)).waiting === 0) await improve(1, 2);
    done = !signal.aborted;
  } catch (err) {
    logger.error({ err }, 'region failed');
  }
  await heartbeat.stop(done);
  logger.info({ done }, 'region ended');
}
