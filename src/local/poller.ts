import { availableParallelism } from 'node:os';
import { type Message, SQSClient } from '@aws-sdk/client-sqs';
import type { Logger } from 'pino';
import { Consumer } from 'sqs-consumer';
import type { QueueConfig } from '../adapters/solve-queue.ts';
import { DEFAULT_LEASE_SECONDS } from '../dispatch/common/services.ts';
import type { SolveHandler } from '../functions/solve.ts';

interface PollerSettings {
  queue: QueueConfig;
  solvesAtOnce?: number;
  leaseSeconds?: number;
}

/** A solve takes up to four threads. There are at least two at a time, so that a long one holds up no other. */
const SOLVES_AT_ONCE = Math.max(2, Math.floor(availableParallelism() / 4));
/** A long poll takes 20 s. By default, the SDK would wait for ever on a connection that has gone mute. */
const PATIENCE = { requestTimeout: 25_000, throwOnRequestTimeout: true };
const PAUSE_AFTER_ERROR_MS = 2000;

/**
 * Does what Lambda does in the cloud: receives messages and hands them to the solve function. The returned function
 * interrupts the running solves and waits until they have stored their plans.
 */
export function startPoller(
  handlerFor: (stopping: AbortSignal) => SolveHandler,
  { queue: { url, ...access }, solvesAtOnce = SOLVES_AT_ONCE, leaseSeconds = DEFAULT_LEASE_SECONDS }: PollerSettings,
  logger: Logger,
): () => Promise<void> {
  const stopping = new AbortController();
  const handler = handlerFor(stopping.signal);
  const sqs = new SQSClient({ ...access, requestHandler: PATIENCE });
  const running = new Set<Promise<unknown>>();

  async function handleMessage(message: Message): Promise<Message | undefined> {
    const reply = handler({ Records: [{ messageId: message.MessageId ?? '', body: message.Body ?? '' }] });
    running.add(reply);
    const { batchItemFailures } = await reply.finally(() => running.delete(reply));
    // Returning the message deletes it.
    return batchItemFailures.length === 0 ? message : undefined;
  }

  function startConsumer(): Consumer {
    const consumer = Consumer.create({
      sqs,
      queueUrl: url,
      handleMessage,
      visibilityTimeout: 3 * leaseSeconds,
      heartbeatInterval: leaseSeconds,
      authenticationErrorTimeout: PAUSE_AFTER_ERROR_MS,
      postReceiveMessageCallback: async () => consumer.updateOption('pollingWaitTimeMs', 0),
    });
    consumer.on('error', (error) => {
      if (stopping.signal.aborted) return;
      logger.warn({ reason: error.message }, 'the queue does not answer');
      consumer.updateOption('pollingWaitTimeMs', PAUSE_AFTER_ERROR_MS);
    });
    consumer.start();
    return consumer;
  }

  const consumers = Array.from({ length: solvesAtOnce }, startConsumer);
  return async () => {
    stopping.abort();
    for (const consumer of consumers) consumer.stop({ abort: true });
    await Promise.allSettled(running);
    sqs.destroy();
  };
}
