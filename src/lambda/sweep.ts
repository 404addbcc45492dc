import { setTimeout as delay } from 'node:timers/promises';
import type { ScheduledEvent } from 'aws-lambda';
import { MS_A_MINUTE } from '../dispatch/common/minutes.ts';
import { createSweepHandler } from '../functions/sweep.ts';
import { defineFunction, type Handler } from './define-function.ts';
import { readSolveMetrics, writeMetrics } from './metrics.ts';

const PAUSE_MS = 2000;
/** Of the time that the function has, this much is kept for its last pass. */
const RESERVE = { share: 0.25, maxMs: 20_000 };

/** A schedule fires once a minute at most, so each invocation sweeps again and again until the next is due. */
export const handler: Handler<Partial<ScheduledEvent>, void> = defineFunction(({ services, relayQueue }) => {
  const { db, logger } = services;
  const sweep = createSweepHandler(services);
  return async (event, context) => {
    const scheduledAt = Date.parse(event?.time ?? '') || Date.now();
    const left = context.getRemainingTimeInMillis();
    const end = performance.now() + Math.min(MS_A_MINUTE, left - Math.min(RESERVE.share * left, RESERVE.maxMs));
    let requeued: number | undefined;
    for (;;) {
      try {
        requeued = (await sweep()).solvesRequeued + (requeued ?? 0);
      } catch (error) {
        logger.error({ err: error }, 'the sweep failed');
      }
      // Events or none: the relay makes up for lost nudges and failed posts, and ends what expired tokens opened.
      await relayQueue.nudge();
      if (performance.now() + PAUSE_MS >= end) break;
      await delay(PAUSE_MS);
    }
    const metrics = await readSolveMetrics(db, scheduledAt).catch((err: unknown) =>
      logger.error({ err }, 'could not read the metrics'),
    );
    if (metrics) writeMetrics({ ...metrics, SolvesRequeued: requeued ?? 0 });
    if (requeued === undefined) throw new Error('Every sweep of this minute failed. The log says why.');
  };
});
