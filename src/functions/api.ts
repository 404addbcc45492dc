import type { ExecutionResult } from 'graphql';
import {
  createYoga,
  isAsyncIterable,
  type Plugin,
  useReadinessCheck,
  type YogaServerInstance,
  type YogaServerOptions,
} from 'graphql-yoga';
import type { Logger } from 'pino';
import type { Services } from '../dispatch/common/services.ts';
import { schema } from '../resolvers/schema.ts';
import type { Context } from '../schema/builder.ts';
import { createContext } from './context.ts';
import { guardSubscription } from './guard-subscription.ts';
import { type Admission, createAdmission } from './http-admission.ts';
import { parseQuery } from './parse-query.ts';
import { presentError } from './present-error.ts';
import { validateQuery } from './query-cache.ts';

export type Api = YogaServerInstance<object, Context>;
export type ApiOptions = Pick<YogaServerOptions<object, Context>, 'graphiql' | 'renderGraphiQL'>;

/** Yoga's masking does not see the errors of validation, which need a code of ours too. */
function presentRemainingErrors(logger: Logger): Plugin {
  return {
    onExecutionResult({ result, setResult }): void {
      if (!result || isAsyncIterable(result)) return;
      const { errors } = result as ExecutionResult;
      if (errors) setResult({ ...result, errors: errors.map((error) => presentError(error, logger)) });
    },
  };
}

/** Yoga ends a subscription whose stream is cut, but not one whose caller hung up before the stream began. */
const endAbandonedSubscriptions: Plugin = {
  onExecutionResult({ request, result }): void {
    if (!isAsyncIterable(result)) return;
    // Only now, because a request makes its signal when that is first asked for.
    const { signal } = request;
    const end = (): unknown => result[Symbol.asyncIterator]().return?.();
    if (signal.aborted) end();
    else signal.addEventListener('abort', end, { once: true });
  },
};

function limitQueries({ allowances }: Services, { viewerOf }: Admission): Plugin {
  return {
    onParse({ context: { request, params }, setParseFn }): void {
      setParseFn((query) => parseQuery({ ...params, query }, allowances[viewerOf(request).role]));
    },
    onValidate({ setValidationFn }): void {
      setValidationFn((_, document) => validateQuery(document));
    },
  };
}

const guardSubscriptions: Plugin = {
  onSubscribe({ subscribeFn, setSubscribeFn }): void {
    setSubscribeFn((args) => guardSubscription(args, subscribeFn));
  },
};

async function databaseAnswers({ db, logger }: Services): Promise<boolean> {
  try {
    await db.$queryRaw`SELECT 1`;
    return true;
  } catch (error) {
    logger.warn({ err: error }, 'the database does not answer');
    return false;
  }
}

/** Serves `/graphql`, with subscriptions as server-sent events, and `/health`, which is 200 while the database answers. */
export function createApi(services: Services, options: ApiOptions = {}): Api {
  const { logger } = services;
  const admission = createAdmission(services);
  return createYoga<object, Context>({
    ...options,
    schema,
    context: ({ request }) => createContext(services, admission.viewerOf(request)),
    maskedErrors: { maskError: (error) => presentError(error, logger) },
    logging: false,
    // The admission has a limit for each kind of caller.
    maxRequestBodySize: false,
    // Yoga's cache counts entries, not bytes, and a query may have a whole problem written into it.
    parserAndValidationCache: false,
    multipart: false,
    landingPage: false,
    // Callers prove themselves with a token and never with a cookie, so a page from any origin may call.
    cors: { origin: '*', credentials: false, exposedHeaders: ['Retry-After'] },
    healthCheckEndpoint: '/live',
    plugins: [
      presentRemainingErrors(logger),
      admission.plugin,
      limitQueries(services, admission),
      guardSubscriptions,
      endAbandonedSubscriptions,
      useReadinessCheck({ endpoint: '/health', check: () => databaseAnswers(services) }),
    ],
  });
}
