import { outlastOutage } from '../../../adapters/outage.ts';
import type { Services } from '../../common/services.ts';
import { planBaselines } from '../comparisons/plan-baselines.ts';
import type { SolveChange } from './change-solves.ts';
import { startHeartbeat } from './heartbeat.ts';
import { claimLease, MAX_ATTEMPTS, releaseLease } from './lease.ts';
import { afterError, afterSearch } from './outcome.ts';
import { type Attempt, search } from './search.ts';
import { sendSolve } from './send-solves.ts';

/**
 * A solve that brings down its process takes those beside it along, and they come back together. So a process makes
 * one last attempt at a time, and only the solve that is to blame uses up its attempts.
 */
const onLastAttempt = new WeakSet<Services>();

/** Returns whether the solve should go on in another slice. */
async function compare(services: Services, { lease, signal, sliceEnd }: Attempt): Promise<boolean> {
  const sliceMs = Math.ceil(Math.max(0, sliceEnd - performance.now()));
  const slice = sliceMs < Infinity ? [AbortSignal.timeout(sliceMs)] : [];
  await planBaselines(services, lease, AbortSignal.any([signal, ...slice]));
  return slice.some(({ aborted }) => aborted);
}

async function attempt(services: Services, solveId: string, sliceEnd: number, shutdown?: AbortSignal): Promise<void> {
  const lease = await claimLease(services.db, solveId, services.leaseSeconds, shutdown);
  if (!lease) return;
  const logger = services.logger.child({ solveId, attempt: lease.solve.attempts });
  logger.info('solve started');

  const heartbeat = startHeartbeat(services, lease);
  const signal = shutdown ? AbortSignal.any([heartbeat.signal, shutdown]) : heartbeat.signal;
  const work = lease.solve.purpose === 'COMPARISON' ? compare : search;
  let outcome: SolveChange;
  try {
    const goesOn = await work(services, { lease, heartbeat, signal, sliceEnd });
    outcome = afterSearch(heartbeat, goesOn || shutdown?.aborted === true);
  } catch (error) {
    logger.error({ err: error }, 'solve attempt failed');
    outcome = afterError(lease, error);
  }

  const stored = await releaseLease(services.db, lease, outcome, await heartbeat.stop(), shutdown);
  logger.info({ status: stored ? outcome.status : undefined }, stored ? 'solve attempt ended' : 'lease lost');
  if (stored && outcome.sentAt) await sendSolve(services, solveId);
}

/**
 * Makes one attempt at a queued solve, and does nothing for any other. When `shutdown` aborts or `sliceSeconds` are
 * over, the best plan is stored and the solve goes back in line for the next sweep.
 */
export async function runSolve(
  services: Services,
  solveId: string,
  shutdown?: AbortSignal,
  sliceSeconds: number = Infinity,
): Promise<void> {
  const sliceEnd = performance.now() + 1000 * sliceSeconds;
  const queued = await outlastOutage(
    () => services.db.solve.findFirst({ where: { id: solveId, status: 'QUEUED' }, select: { attempts: true } }),
    { seconds: services.leaseSeconds, signal: shutdown },
  );
  if (!queued) return;
  if (queued.attempts < MAX_ATTEMPTS - 1) return attempt(services, solveId, sliceEnd, shutdown);

  if (onLastAttempt.has(services)) {
    return services.logger.info({ solveId }, 'another solve is on its last attempt here, so this one waits');
  }
  onLastAttempt.add(services);
  await attempt(services, solveId, sliceEnd, shutdown).finally(() => onLastAttempt.delete(services));
}
