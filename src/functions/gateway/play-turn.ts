import { type ExecutionResult, execute, parse } from 'graphql';
import type { SubscribePayload } from 'graphql-ws';
import { CALL_TIMEOUT_MS } from '../../adapters/connections.ts';
import { withoutRepeats } from '../../adapters/inbox.ts';
import { isOutage, outlastOutage } from '../../adapters/outage.ts';
import { isStillValid, lapsed, RECHECK_MS } from '../../dispatch/access/check-credential.ts';
import type { Services } from '../../dispatch/common/services.ts';
import { sharedReads } from '../../dispatch/common/shared-reads.ts';
import type { Viewer } from '../../dispatch/common/viewer.ts';
import { fellBehind } from '../../dispatch/common/watch.ts';
import { endOperation } from '../../dispatch/live/connections/operations.ts';
import { endTurn, LEASE_MS, type Progress, type Turn } from '../../dispatch/live/connections/turns.ts';
import { watcherNamed } from '../../dispatch/live/watching/watchers.ts';
import { schema } from '../../resolvers/schema.ts';
import { createContext } from '../context.ts';
import { completeMessage, errorMessage, resultMessages } from './messages.ts';
import { type Gateway, send } from './peer.ts';

type Advance = { progress: Progress; read: number[] };

/** No post starts later into a turn, so that the last one is over, and stored, well within the lease. */
const POSTING_MS = LEASE_MS / 2 - CALL_TIMEOUT_MS;
const STORING_SECONDS = 10;
const RETRY_MS = 1000;

async function resultsOf(
  services: Services,
  { request, viewer }: Turn,
  updates: unknown[],
): Promise<ExecutionResult[]> {
  if (updates.length === 0) return [];
  const { query, operationName, variables: variableValues }: SubscribePayload = JSON.parse(request);
  const contextValue = { ...createContext(services, viewer), related: sharedReads(services) };
  const args = { schema, document: parse(query), operationName, variableValues, contextValue };
  const results = await Promise.all(updates.map((rootValue) => execute({ ...args, rootValue })));
  const outage = results.flatMap(({ errors = [] }) => errors).find(({ originalError }) => isOutage(originalError));
  if (outage) throw outage.originalError;
  return results;
}

/** Takes the watcher's next step, unless messages of the last one are still to be posted. */
async function advance(services: Services, turn: Turn): Promise<Advance> {
  const { progress, unread } = turn;
  if (!(await isStillValid(services.db, turn.viewer))) throw lapsed();
  if (turn.overflowed) throw fellBehind();
  if (progress.unsent.length > 0) return { progress, read: [] };
  const taken = progress.begun ? unread : [];
  const read = taken.map(({ id }) => id);
  const events = withoutRepeats(taken.map(({ event }) => event).filter(({ kind }) => kind !== 'token'));
  if (progress.begun && events.length === 0) return { progress, read };

  const id: string = JSON.parse(turn.key);
  const { updates, state } = await watcherNamed(turn.watcher).step(services, progress.state, events);
  const results = await resultsOf(services, turn, updates);
  const { messages, ended } = resultMessages(id, results, 'subscription', services.logger);
  if (!state && !ended) messages.push(completeMessage(id));
  return { progress: { state: ended ? undefined : state, begun: true, unsent: messages }, read };
}

/** An outage leaves the subscription as it was. Any other failure is its last message. */
async function advanceOrEnd(services: Services, turn: Turn): Promise<Advance | undefined> {
  try {
    return await advance(services, turn);
  } catch (error) {
    if (isOutage(error)) return undefined;
    return {
      progress: { begun: true, unsent: [errorMessage(JSON.parse(turn.key), [error], services.logger)] },
      read: [],
    };
  }
}

/** An event tells of a revoked token. Nothing tells of an expiry, or that a JWT's subject is no longer this driver. */
function nextCheckMs({ role, credential }: Viewer): number | undefined {
  if (!credential?.expiresAt) return undefined;
  const leftMs = Math.max(0, credential.expiresAt.getTime() - Date.now());
  return role === 'driver' && 'subject' in credential ? Math.min(leftMs, RECHECK_MS) : leftMs;
}

/** Posts what a leased subscription is owed, and stores how far it got. `leasedAt` is by `performance.now()`. */
export async function playTurn(
  gateway: Gateway,
  turn: Turn,
  leasedAt: number,
): Promise<{ posted: number; failed: boolean }> {
  const { db, logger } = gateway.services;
  const advanced = await advanceOrEnd(gateway.services, turn);
  const { progress, read } = advanced ?? { progress: turn.progress, read: [] };
  let failed = !advanced;
  let posted = 0;
  try {
    for (; !failed && posted < progress.unsent.length && performance.now() - leasedAt < POSTING_MS; posted++) {
      if (!(await send(gateway, turn.connectionId, progress.unsent[posted]))) return { posted, failed };
    }
  } catch (error) {
    logger.warn({ err: error, connectionId: turn.connectionId }, 'could not post to a connection');
    failed = true;
  }

  const unsent = progress.unsent.slice(posted);
  const dueInMs = failed || unsent.length > 0 ? 0 : nextCheckMs(turn.viewer);
  const outcome = { progress: { ...progress, unsent }, read, dueInMs, restMs: failed ? RETRY_MS : 0 };
  const isOver = !progress.state && unsent.length === 0;
  const store = (): Promise<unknown> => (isOver ? endOperation(db, turn.id) : endTurn(db, turn, outcome));
  await outlastOutage(store, { seconds: STORING_SECONDS });
  return { posted, failed };
}
