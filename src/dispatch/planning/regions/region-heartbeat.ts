import type { Logger } from 'pino';
import type { Database } from '../../../adapters/database.ts';
import { databaseTime } from '../../../adapters/database-time.ts';
import { repeat } from '../../../adapters/repeat.ts';
import type { Route } from '../../../solver/documents/plan.ts';

export interface RegionHeartbeat {
  /** Aborts when the region is gone, or a whole solve needs this worker. */
  signal: AbortSignal;
  /** The next beat stores the latest routes reported. */
  report(routes: Route[]): void;
  /** Stores the last routes. A region that is not done is given back. */
  stop(done: boolean): Promise<void>;
}

const BEAT_MS = 1000;
/** Longer than an idle worker takes to start. */
const PATIENCE_SECONDS = 3;

/** Whether a solve has found no free worker. */
export async function isSolveWaiting(db: Database): Promise<boolean> {
  const where = { status: 'QUEUED' as const, sentAt: { lt: await databaseTime(db, -PATIENCE_SECONDS) } };
  return (await db.solve.findFirst({ where, select: { id: true } })) !== null;
}

export function startRegionHeartbeat(db: Database, id: string, logger: Logger): RegionHeartbeat {
  const interruption = new AbortController();
  let unstored: Route[] | undefined;

  /** Returns whether the region is still there. */
  async function store(state: { claimed?: boolean; done?: boolean } = {}): Promise<boolean> {
    const routes = unstored;
    const data = { ...state, plan: routes && JSON.stringify(routes), revision: { increment: routes ? 1 : 0 } };
    const { count } = await db.region.updateMany({ where: { id }, data });
    if (unstored === routes) unstored = undefined;
    return count > 0;
  }

  async function beat(): Promise<void> {
    try {
      if (!(await store()) || (await isSolveWaiting(db))) interruption.abort();
    } catch (err) {
      logger.warn({ err }, 'could not store the plan of a region');
    }
  }

  const beating = repeat(beat, BEAT_MS);
  return {
    signal: interruption.signal,
    report(routes: Route[]): void {
      unstored = routes;
    },
    async stop(done: boolean): Promise<void> {
      await beating.stop();
      await store({ claimed: done, done });
    },
  };
}
