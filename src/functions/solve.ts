import type { Context, SQSBatchResponse, SQSRecord } from 'aws-lambda';
import { readMessage } from '../adapters/solve-queue.ts';
import type { Services } from '../dispatch/common/services.ts';
import { runRegion } from '../dispatch/planning/regions/run-region.ts';
import { runSolve } from '../dispatch/planning/solves/run-solve.ts';
import { limitThreadHeaps } from '../solver/parallel/worker-pool.ts';

type SolveMessage = Pick<SQSRecord, 'messageId' | 'body'>;

type Invocation = Pick<Context, 'getRemainingTimeInMillis'>;

/** Takes Lambda's SQS event and context, of which it reads only this much. */
export type SolveHandler = (event: { Records: SolveMessage[] }, invocation?: Invocation) => Promise<SQSBatchResponse>;

/** Of the time that a function has left, this much is kept for storing the plan. */
const RESERVE = { share: 0.25, maxSeconds: 30 };

function sliceSeconds(invocation: Invocation | undefined): number {
  const left = (invocation?.getRemainingTimeInMillis() ?? Infinity) / 1000;
  return left - Math.min(RESERVE.share * left, RESERVE.maxSeconds);
}

/**
 * Runs the solves of a batch one after another. A message that is reported as failed comes back, and ends in the
 * dead-letter queue if it keeps failing. When `shutdown` aborts, a running solve stores its best plan and gives its
 * lease back, and the next sweep queues it again. So does a solve whose time limit outlasts the invocation.
 */
export function createSolveHandler(services: Services, shutdown?: AbortSignal): SolveHandler {
  limitThreadHeaps(services.solverMemoryMb);

  async function handle({ messageId, body }: SolveMessage, invocation: Invocation | undefined): Promise<boolean> {
    if (shutdown?.aborted) return false;
    let { logger } = services;
    try {
      const { solveId, regionId } = readMessage(body);
      logger = logger.child({ solveId, regionId });
      if (regionId) await runRegion(services, regionId, shutdown, sliceSeconds(invocation));
      else await runSolve(services, solveId, shutdown, sliceSeconds(invocation));
      return true;
    } catch (error) {
      logger.error({ err: error, messageId }, 'could not handle a solve message');
      return false;
    }
  }

  return async ({ Records }, invocation) => {
    const batchItemFailures = [];
    for (const message of Records) {
      if (!(await handle(message, invocation))) batchItemFailures.push({ itemIdentifier: message.messageId });
    }
    return { batchItemFailures };
  };
}
