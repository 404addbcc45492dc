import { type ExecutionResult, locatedError, subscribe } from 'graphql';
import { CloseCode, type SubscribeMessage } from 'graphql-ws';
import { callerKey, tooManySubscriptions } from '../../dispatch/access/quotas.ts';
import type { Follow, Watch } from '../../dispatch/common/watch.ts';
import { type NewSubscription, storeSubscription } from '../../dispatch/live/connections/store-subscription.ts';
import { notePings } from '../../dispatch/live/connections/stored-connections.ts';
import type { Prepared } from '../prepare-operation.ts';
import { closeWith, type Gateway, send } from './peer.ts';

const PONG_SECONDS = 12;

/** Runs the field's resolver, which checks the caller, and keeps the watch that it would have followed. */
async function watchOf(args: Prepared): Promise<Watch<unknown, unknown> | ExecutionResult> {
  let kept: Watch<unknown, unknown> | undefined;
  const follow: Follow = async (watch) => {
    kept = watch;
    return { async *[Symbol.asyncIterator](): AsyncGenerator<never> {} };
  };
  const outcome = await subscribe({ ...args, contextValue: { ...args.contextValue, follow } });
  return kept ?? (outcome as ExecutionResult);
}

/** A phone that loses its network leaves a connection that the gateway keeps for ten minutes, with its subscriptions. */
async function dropDeadConnections(gateway: Gateway, caller: string): Promise<void> {
  const pinged = await notePings(gateway.services.db, caller);
  await Promise.allSettled(
    pinged.map(({ id, silentSeconds }) =>
      silentSeconds < PONG_SECONDS
        ? send(gateway, id, JSON.stringify({ type: 'ping' }))
        : closeWith(gateway, id, CloseCode.InternalServerError, 'No answer to a ping'),
    ),
  );
}

async function storeWithinLimit(gateway: Gateway, subscription: NewSubscription): Promise<'stored' | 'cancelled'> {
  const { services } = gateway;
  let outcome = await storeSubscription(services, subscription);
  if (outcome === 'too many') {
    await dropDeadConnections(gateway, callerKey(subscription.viewer));
    outcome = await storeSubscription(services, subscription);
  }
  if (outcome === 'too many') throw tooManySubscriptions(services.allowances[subscription.viewer.role].subscriptions);
  return outcome;
}

/** Stores a subscription for the relay, or returns the result that says why not. */
export async function startSubscription(
  gateway: Gateway,
  operationId: string,
  { query, operationName, variables }: SubscribeMessage['payload'],
  args: Prepared,
): Promise<'stored' | 'cancelled' | ExecutionResult> {
  try {
    const watch = await watchOf(args);
    if (!('watcher' in watch)) return watch;
    const request = { query, operationName, variables };
    return await storeWithinLimit(gateway, { operationId, viewer: args.contextValue.viewer, request, watch });
  } catch (error) {
    return { errors: [locatedError(error, undefined)] };
  }
}
