import { repeat } from '../../../adapters/repeat.ts';
import type { Services } from '../../common/services.ts';
import { type Lease, type Progress, renewLease } from './lease.ts';

export interface Heartbeat {
  /** Aborts when the solve is cancelled or the lease is lost. */
  signal: AbortSignal;
  /** The next beat stores the latest progress reported. The first report brings that beat forward. */
  report(progress: Progress): void;
  /** Waits for a beat in progress, and returns the progress that is not stored yet, if any. */
  stop(): Promise<Progress | undefined>;
}

const BEAT_MS = 250;

/** Each beat is one write that renews the lease, stores progress and learns of a cancellation. */
export function startHeartbeat({ db, logger }: Services, lease: Lease): Heartbeat {
  const interruption = new AbortController();
  let unstored: Progress | undefined;
  let hasReported = false;
  let failing = false;

  async function beat(): Promise<void> {
    const progress = unstored;
    try {
      const state = await renewLease(db, lease, progress);
      failing = false;
      if (unstored === progress) unstored = undefined;
      if (state !== 'held') interruption.abort();
    } catch (error) {
      // The database may be back before the lease lapses, so the search goes on.
      if (!failing) logger.warn({ err: error, solveId: lease.solve.id }, 'could not renew the lease');
      failing = true;
    }
  }

  const beating = repeat(beat, BEAT_MS);
  return {
    signal: interruption.signal,
    report(progress: Progress): void {
      unstored = progress;
      if (!hasReported) beating.hurry();
      hasReported = true;
    },
    async stop(): Promise<Progress | undefined> {
      await beating.stop();
      return unstored;
    },
  };
}
