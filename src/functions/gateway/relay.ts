import { CloseCode } from 'graphql-ws';
import { createAlarm } from '../../adapters/alarm.ts';
import type { Connections } from '../../adapters/connections.ts';
import type { Services } from '../../dispatch/common/services.ts';
import { sortEvents } from '../../dispatch/live/connections/sort-events.ts';
import { removeStaleRows } from '../../dispatch/live/connections/stored-connections.ts';
import { takeTurns } from '../../dispatch/live/connections/turns.ts';
import { closeWith, type Gateway } from './peer.ts';
import { playTurn } from './play-turn.ts';

export interface RelayReport {
  messagesPosted: number;
  /** Subscriptions whose messages wait for a later run, because the gateway or the database failed. */
  subscriptionsDelayed: number;
  connectionsSwept: number;
  /** Whether it stopped for lack of time, so that another run should follow at once. */
  unfinished: boolean;
}

/** Takes no new work after `seconds`, and needs up to 25 s more for what it has taken. */
export type RelayHandler = (options?: { seconds?: number }) => Promise<RelayReport>;

const DEFAULT_SECONDS = 20;
const TURNS_AT_ONCE = 200;
/** How long a slow connection can keep the relay from looking for other work. */
const LOOK_MS = 100;
const SWEEP_MS = 10_000;

/**
 * A relay skips a subscription that another one has. Nothing is lost by that, because each looks for work once more
 * after the last of its own turns has ended.
 */
async function drainInboxes(gateway: Gateway, deadline: number, report: RelayReport): Promise<void> {
  const { db, logger } = gateway.services;
  const playing = new Set<Promise<void>>();
  const delayed = new Set<string>();
  const idle = createAlarm();
  try {
    for (;;) {
      const wasIdle = playing.size === 0;
      await sortEvents(db);
      const leasedAt = performance.now();
      const turns = await takeTurns(db, TURNS_AT_ONCE - playing.size);
      if (wasIdle && turns.length === 0) return;
      for (const turn of turns) {
        const play: Promise<void> = playTurn(gateway, turn, leasedAt)
          .catch((err: unknown) => {
            logger.warn({ err, connectionId: turn.connectionId }, "could not store a subscription's progress");
            return { posted: 0, failed: true };
          })
          .then(({ posted, failed }) => {
            report.messagesPosted += posted;
            if (failed) delayed.add(turn.id);
            else delayed.delete(turn.id);
            playing.delete(play);
            if (playing.size === 0) idle.ring();
          });
        playing.add(play);
      }
      if (playing.size > 0) await idle.wait(LOOK_MS);
      report.unfinished = performance.now() > deadline;
      if (report.unfinished) return;
    }
  } finally {
    // A function is frozen once it returns, and a turn that went on later would be outside its lease.
    await Promise.all(playing);
    report.subscriptionsDelayed = delayed.size;
  }
}

async function sweepConnections(gateway: Gateway): Promise<number> {
  const { removed, uninitialised } = await removeStaleRows(gateway.services.db);
  const timeout = CloseCode.ConnectionInitialisationTimeout;
  // The gateway itself cuts one that this fails to close, once it is idle.
  await Promise.allSettled(
    uninitialised.map((id) => closeWith(gateway, id, timeout, 'Connection initialisation timeout')),
  );
  return removed;
}

/**
 * Posts to API Gateway's connections all that they are owed, going by the database alone. Any number may run at once.
 * Call it after each change, and every few seconds besides: for expired tokens, failed posts and stale rows.
 */
export function createRelayHandler(services: Services, connections: Connections): RelayHandler {
  const gateway = { services, connections };
  let sweptAt = Number.NEGATIVE_INFINITY;
  return async ({ seconds = DEFAULT_SECONDS } = {}) => {
    const report: RelayReport = { messagesPosted: 0, subscriptionsDelayed: 0, connectionsSwept: 0, unfinished: false };
    await drainInboxes(gateway, performance.now() + 1000 * seconds, report);
    if (Date.now() - sweptAt < SWEEP_MS) return report;
    sweptAt = Date.now();
    return { ...report, connectionsSwept: await sweepConnections(gateway) };
  };
}
