import { createAlarm } from '../../adapters/alarm.ts';
import type { DispatchError } from '../common/errors.ts';
import type { Services } from '../common/services.ts';
import type { Viewer } from '../common/viewer.ts';
import { credentialTopics, isStillValid, lapsed, RECHECK_MS } from './check-credential.ts';

const RETRY_MS = 1000;

/** All subscribers wake on the same beat, so that their checks share a query. */
function untilBeat(periodMs: number): number {
  return periodMs - (Date.now() % periodMs);
}

/**
 * Calls `onEnd` when the viewer's credential stops working, whichever process ended it, and throws if it already has.
 * Returns the way to stop watching.
 */
export async function watchCredential(
  { db, events, logger }: Services,
  viewer: Viewer,
  onEnd: (reason: DispatchError) => void,
): Promise<() => void> {
  const { credential } = viewer;
  if (!credential) return () => {};
  const expiry = credential.expiresAt?.getTime() || Number.POSITIVE_INFINITY;
  const alarm = createAlarm();
  let stopped = false;
  const stopListening = await events.listen(credentialTopics(viewer), alarm.ring);

  function stop(): void {
    stopped = true;
    stopListening();
    alarm.ring();
  }

  async function keepChecking(): Promise<void> {
    for (let pauseMs = RECHECK_MS; ; ) {
      await alarm.wait(Math.max(1, Math.min(untilBeat(pauseMs), expiry - Date.now())));
      if (stopped) return;
      try {
        if (!(await isStillValid(db, viewer))) return onEnd(lapsed());
        pauseMs = RECHECK_MS;
      } catch (error) {
        logger.warn({ err: error }, "could not check a subscriber's token");
        pauseMs = RETRY_MS;
      }
    }
  }

  try {
    // It may have been revoked after the request was let in and before the listening began.
    if (!(await isStillValid(db, viewer))) throw lapsed();
  } catch (error) {
    stop();
    throw error;
  }
  void keepChecking();
  return stop;
}
