import type { SQSBatchResponse, SQSRecord } from 'aws-lambda';
import { readSolveId } from '../adapters/solve-queue.ts';
import type { Services } from '../dispatch/services.ts';
import { runSolve } from '../dispatch/solves/run-solve.ts';

type SolveMessage = Pick<SQSRecord, 'messageId' | 'body'>;

/** Takes Lambda's SQS event, of which it reads only this much. */
export type SolveHandler = (event: { Records: SolveMessage[] }) => Promise<SQSBatchResponse>;

/**
 * Runs the solves of a batch one after another. A message that is reported as failed comes back, and ends in the
 * dead-letter queue if it keeps failing. When `shutdown` aborts, a running solve stores its best plan and gives its
 * lease back, and the next sweep queues it again.
 */
export function createSolveHandler(services: Services, shutdown?: AbortSignal): SolveHandler {
  async function handle({ messageId, body }: SolveMessage): Promise<boolean> {
    if (shutdown?.aborted) return false;
    try {
      await runSolve(services, readSolveId(body), shutdown);
      return true;
    } catch (error) {
      services.logger.error({ err: error, messageId }, 'could not handle a solve message');
      return false;
    }
  }

  return async ({ Records }) => {
    const batchItemFailures = [];
    for (const message of Records) {
      if (!(await handle(message))) batchItemFailures.push({ itemIdentifier: message.messageId });
    }
    return { batchItemFailures };
  };
}
