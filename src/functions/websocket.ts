import { type ExecutionArgs, type GraphQLError, type GraphQLFormattedError, validate } from 'graphql';
import type { ServerOptions, SubscribePayload } from 'graphql-ws';
import type { Services } from '../dispatch/services.ts';
import { schema } from '../resolvers/schema.ts';
import { createContext } from './context.ts';
import { parseQuery } from './parse-query.ts';
import { presentError } from './present-error.ts';

type ConnectionParams = Record<string, unknown> | undefined;

/**
 * Options for graphql-ws's `useServer`. The token is checked for each operation and not once for the connection, so a
 * bad one gets the same UNAUTHENTICATED error as over HTTP, and a replaced one stops working.
 */
export function createWebSocketOptions(services: Services): ServerOptions<ConnectionParams> {
  function present(errors: readonly unknown[]): GraphQLFormattedError[] {
    return errors.map((error) => presentError(error, services.logger).toJSON());
  }

  async function prepare(
    params: ConnectionParams,
    { query, operationName, variables }: SubscribePayload,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    try {
      const document = parseQuery(query);
      const errors = validate(schema, document);
      if (errors.length > 0) return errors;
      const contextValue = await createContext(services, params?.authorization ?? params?.Authorization);
      return { schema, document, operationName, variableValues: variables, contextValue };
    } catch (error) {
      // Throwing would close the socket, and with it the client's other subscriptions.
      return [presentError(error, services.logger)];
    }
  }

  return {
    onSubscribe: ({ connectionParams }, _id, payload) => prepare(connectionParams, payload),
    onNext: (_connection, _id, _payload, _args, { data, errors }) => errors && { data, errors: present(errors) },
    onError: (_connection, _id, _payload, errors) => present(errors),
  };
}
