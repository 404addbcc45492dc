import { execute, GraphQLError, getOperationAST } from 'graphql';
import type { SubscribeMessage } from 'graphql-ws';
import { isStillValid } from '../../dispatch/access/check-credential.ts';
import type { Viewer } from '../../dispatch/common/viewer.ts';
import { endOperation } from '../../dispatch/live/connections/operations.ts';
import { takeTurns } from '../../dispatch/live/connections/turns.ts';
import { prepareOperation } from '../prepare-operation.ts';
import { confirmationOf } from '../socket-protocol.ts';
import { completeMessage, errorMessage, resultMessages } from './messages.ts';
import { type Gateway, send } from './peer.ts';
import { playTurn } from './play-turn.ts';
import { startSubscription } from './start-subscription.ts';

export interface ClaimedOperation {
  connectionId: string;
  operationId: string;
  viewer: Viewer;
  address?: string;
}

/** The first turn takes the first step. The others pass on what a relay had to skip meanwhile. */
const OPENING_TURNS = 3;

async function open(gateway: Gateway, claimed: ClaimedOperation, { id, payload }: SubscribeMessage): Promise<void> {
  const confirmation = confirmationOf(id, payload);
  if (confirmation) await send(gateway, claimed.connectionId, confirmation);
  for (let played = 0; played < OPENING_TURNS; played++) {
    const leasedAt = performance.now();
    const [turn] = await takeTurns(gateway.services.db, 1, claimed.operationId);
    if (!turn) return;
    await playTurn(gateway, turn, leasedAt);
  }
}

/** Returns the operation's last messages, or none for a subscription that goes on. */
async function answer(gateway: Gateway, claimed: ClaimedOperation, message: SubscribeMessage): Promise<string[]> {
  const { services } = gateway;
  const { db, logger } = services;
  const { id, payload } = message;
  const { viewer, address } = claimed;
  const identify = async (): Promise<Viewer> => ((await isStillValid(db, viewer)) ? viewer : { role: 'stranger' });
  const args = await prepareOperation(services, { identify, address }, payload);
  if (!('schema' in args)) return [errorMessage(id, args, logger)];
  const kind = getOperationAST(args.document, args.operationName)?.operation;
  if (!kind) return [errorMessage(id, [new GraphQLError('Unable to identify operation')], logger)];

  const result = await (kind === 'subscription'
    ? startSubscription(gateway, claimed.operationId, payload, args)
    : execute(args));
  if (result === 'stored') await open(gateway, claimed, message);
  if (typeof result === 'string') return [];
  const { messages, ended } = resultMessages(id, [result], kind, logger);
  return ended ? messages : [...messages, completeMessage(id)];
}

/** Answers a `subscribe` frame, which may also carry a query or a mutation. */
export async function runOperation(
  gateway: Gateway,
  claimed: ClaimedOperation,
  message: SubscribeMessage,
): Promise<void> {
  const messages = await answer(gateway, claimed, message);
  // The id is freed first, because a client may use it again as soon as it has the answer.
  if (messages.length > 0 && (await endOperation(gateway.services.db, claimed.operationId))) {
    await send(gateway, claimed.connectionId, ...messages);
  }
}
