import { type ExecutionArgs, type ExecutionResult, locatedError } from 'graphql';
import { isAsyncIterable } from 'graphql-yoga';
import { countSubscription } from '../dispatch/access/quotas.ts';
import { watchCredential } from '../dispatch/access/watch-credential.ts';
import { sharedReads } from '../dispatch/common/shared-reads.ts';
import type { Context } from '../schema/builder.ts';

type Outcome = ExecutionResult | AsyncIterable<ExecutionResult>;
type Step = IteratorResult<ExecutionResult>;

const DONE: Step = { done: true, value: undefined };

/** Passes the results on until `signal` aborts, and then fails with its reason, even in the middle of a wait. */
function untilAborted(results: AsyncIterable<ExecutionResult>, signal: AbortSignal, release: () => void): Outcome {
  const source = results[Symbol.asyncIterator]();
  let interrupt: ((reason: unknown) => void) | undefined;
  let finished = false;

  function close(): void {
    release();
    // Nobody is left to hear of a failure.
    source.return?.().catch(() => {});
  }

  async function finish(): Promise<Step> {
    finished = true;
    close();
    return DONE;
  }

  async function next(): Promise<Step> {
    if (finished) return DONE;
    try {
      signal.throwIfAborted();
      // Not Promise.race, which would keep every result for as long as the subscription lasts.
      const step = await new Promise<Step>((resolve, reject) => {
        interrupt = reject;
        source.next().then(resolve, reject);
      });
      return step.done ? finish() : step;
    } catch (error) {
      await finish();
      throw error;
    }
  }

  signal.addEventListener('abort', () => {
    interrupt?.(signal.reason);
    close();
  });
  if (signal.aborted) close();
  const stream: AsyncIterableIterator<ExecutionResult> = { next, return: finish, [Symbol.asyncIterator]: () => stream };
  return stream;
}

/** Starts a subscription that counts against its caller's limit, and ends when their token does. */
export async function guardSubscription<Args extends ExecutionArgs>(
  args: Args,
  subscribe: (args: Args) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  const context = args.contextValue as Context;
  const { services, viewer } = context;
  // The resolver turns a stranger away.
  if (viewer.role === 'stranger') return subscribe(args);
  const lapse = new AbortController();
  const held: (() => void)[] = [];
  function release(): void {
    for (const letGo of held.splice(0)) letGo();
  }

  try {
    held.push(countSubscription(services, viewer));
    held.push(await watchCredential(services, viewer, (reason) => lapse.abort(reason)));
    const outcome = await subscribe({ ...args, contextValue: { ...context, related: sharedReads(services) } });
    if (isAsyncIterable(outcome)) return untilAborted(outcome as AsyncIterable<ExecutionResult>, lapse.signal, release);
    release();
    return outcome;
  } catch (error) {
    release();
    return { errors: [locatedError(error, undefined)] };
  }
}
