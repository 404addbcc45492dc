import { GraphQLError, type GraphQLErrorExtensions } from 'graphql';
import type { Logger } from 'pino';
import { isOutage } from '../adapters/outage.ts';
import { BodyTooLarge, RateExceeded } from '../dispatch/access/quotas.ts';
import { DispatchError } from '../dispatch/common/errors.ts';

/** An error passes through here more than once on some paths, and must be logged only the first time. */
const presented = new WeakSet<Error>();

const OUTAGE = {
  message: 'The database cannot be reached. Try again in a moment; a change may or may not have been stored.',
  extensions: {
    code: 'INTERNAL_SERVER_ERROR',
    retryAfterSeconds: 1,
    http: { status: 503, headers: { 'Retry-After': '1' } },
  },
};

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;
}

/** GraphQL checks the types of variables before any resolver runs, and gives the place only in its message. */
function variableIssues({ message }: GraphQLError): GraphQLErrorExtensions {
  const variable = /^Variable "\$(\w+)"/.exec(message)?.[1];
  if (!variable) return {};
  const path = new RegExp(` at "(${variable}[\\w.[\\]]*)"; `).exec(message)?.[1] ?? variable;
  return { issues: [{ path, message }] };
}

/** Yoga turns `http` into the status and headers of its answer. */
function detailsOf(refusal: DispatchError): GraphQLErrorExtensions {
  if (refusal instanceof BodyTooLarge) return { http: { status: 413 } };
  if (refusal instanceof RateExceeded) {
    const { retryAfterSeconds } = refusal;
    return { retryAfterSeconds, http: { status: 429, headers: { 'Retry-After': String(retryAfterSeconds) } } };
  }
  return refusal.issues.length > 0 ? { issues: refusal.issues } : {};
}

function describe(error: unknown, logger: Logger): { message: string; extensions: GraphQLErrorExtensions } {
  const cause = rootCause(error);
  if (cause instanceof DispatchError) {
    return { message: cause.message, extensions: { code: cause.code, ...detailsOf(cause) } };
  }
  // GraphQL's own errors are about the request, unless they have a path: then it was a result that did not fit.
  if (error instanceof GraphQLError && cause instanceof GraphQLError && !error.path) {
    const { http } = error.extensions;
    return { message: error.message, extensions: { code: 'BAD_USER_INPUT', ...variableIssues(error), http } };
  }
  if (isOutage(cause)) {
    logger.warn({ reason: (cause as Error).message }, 'a GraphQL operation could not reach the database');
    return structuredClone(OUTAGE);
  }
  logger.error({ err: cause }, 'unexpected error in a GraphQL operation');
  // `unexpected` makes Yoga answer 500 when there is no data at all.
  return { message: 'Unexpected error.', extensions: { code: 'INTERNAL_SERVER_ERROR', unexpected: true } };
}

/** What a client may see of an error, the same over every transport. A fault of the server is logged and masked. */
export function presentError(error: unknown, logger: Logger): GraphQLError {
  if (error instanceof GraphQLError && presented.has(error)) return error;
  const { message, extensions } = describe(error, logger);
  const { source, positions, path } = error instanceof GraphQLError ? error : ({} as Partial<GraphQLError>);
  const result = new GraphQLError(message, { source, positions, path, extensions });
  presented.add(result);
  return result;
}
