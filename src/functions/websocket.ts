import { subscribe } from 'graphql';
import type { ServerOptions } from 'graphql-ws';
import type { Extra } from 'graphql-ws/use/ws';
import { isAsyncIterable } from 'graphql-yoga';
import { authenticate } from '../dispatch/access/authenticate.ts';
import type { Services } from '../dispatch/common/services.ts';
import type { Viewer } from '../dispatch/common/viewer.ts';
import { guardSubscription } from './guard-subscription.ts';
import { prepareOperation } from './prepare-operation.ts';
import { authorizationOf, confirmationOf, presentErrors, presentResult } from './socket-protocol.ts';

/**
 * Options for graphql-ws's `useServer`. The token is checked for each operation and not once for the connection, so a
 * bad one gets the same UNAUTHENTICATED error as over HTTP, and a replaced one stops working.
 */
export function createWebSocketOptions(services: Services): ServerOptions<Record<string, unknown> | undefined, Extra> {
  const { logger } = services;
  return {
    onSubscribe({ connectionParams, extra }, _id, payload) {
      const identify = (): Promise<Viewer> => authenticate(services, authorizationOf(connectionParams));
      return prepareOperation(services, { identify, address: extra.request.socket.remoteAddress }, payload);
    },
    subscribe: (args) => guardSubscription(args, subscribe),
    onOperation({ extra }, id, payload, _args, outcome): void {
      const confirmation = confirmationOf(id, payload);
      if (confirmation && isAsyncIterable(outcome)) extra.socket.send(confirmation);
    },
    onNext: (_connection, _id, _payload, _args, result) => result.errors && presentResult(result, logger),
    onError: (_connection, _id, _payload, errors) => presentErrors(errors, logger),
  };
}
