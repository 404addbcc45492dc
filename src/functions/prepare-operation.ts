import type { ExecutionArgs, GraphQLError } from 'graphql';
import type { SubscribePayload } from 'graphql-ws';
import { BodyTooLarge, countRequest } from '../dispatch/access/quotas.ts';
import type { Services } from '../dispatch/common/services.ts';
import type { Viewer } from '../dispatch/common/viewer.ts';
import { schema } from '../resolvers/schema.ts';
import type { Context } from '../schema/builder.ts';
import { createContext } from './context.ts';
import { parseQuery } from './parse-query.ts';
import { presentError } from './present-error.ts';
import { validateQuery } from './query-cache.ts';

export type Prepared = ExecutionArgs & { contextValue: Context };

export interface Caller {
  identify(): Promise<Viewer>;
  address?: string;
}

/** Holds an operation that came over a WebSocket to the limits of a request. Returns it ready to run, or why not. */
export async function prepareOperation(
  services: Services,
  { identify, address }: Caller,
  payload: SubscribePayload,
): Promise<Prepared | readonly GraphQLError[]> {
  try {
    const viewer = await identify();
    await countRequest(services, viewer, address);
    const allowance = services.allowances[viewer.role];
    if (Buffer.byteLength(JSON.stringify(payload)) > allowance.bodyBytes) throw new BodyTooLarge(services, viewer);
    const document = parseQuery(payload, allowance);
    const errors = validateQuery(document);
    if (errors.length > 0) return errors;
    const { operationName, variables: variableValues } = payload;
    return { schema, document, operationName, variableValues, contextValue: createContext(services, viewer) };
  } catch (error) {
    // Throwing would close the socket, and with it the client's other subscriptions.
    return [presentError(error, services.logger)];
  }
}
