import type { Plan, Problem } from '../../../solver/index.ts';
import { solveAmong } from '../../../solver/solve.ts';
import type { Services } from '../../common/services.ts';
import { shareRegions } from '../regions/share-regions.ts';
import type { Heartbeat } from './heartbeat.ts';
import { type Lease, secondsSpentUnder } from './lease.ts';
import { keepProvenBound } from './proven-bound.ts';
import { settleTravel } from './settle-travel.ts';
import { extendTrace, type SolvePoint } from './trace.ts';

export interface Attempt {
  lease: Lease;
  heartbeat: Heartbeat;
  signal: AbortSignal;
  /** When this worker has to stop, by `performance.now()`. */
  sliceEnd: number;
}

/** A resumed solve gets what is left of its time limit, but enough to take up its stored plan. */
const MIN_RESUME_SECONDS = 1;
/** A search that used this share of its time was ended by the clock, and not by having nothing left to try. */
const CUT_SHORT_SHARE = 0.9;

function secondsLeft({ solve: { timeLimitSeconds, secondsSpent } }: Lease): number {
  return Math.max(timeLimitSeconds - secondsSpent, Math.min(timeLimitSeconds, MIN_RESUME_SECONDS));
}

/** Improves on the stored plan, if there is one. Returns whether the solve should go on in another slice. */
export async function search(services: Services, { lease, heartbeat, signal, sliceEnd }: Attempt): Promise<boolean> {
  const stored = await services.db.solveProblem.findUniqueOrThrow({
    where: { solveId: lease.solve.id },
    select: { document: true, solve: { select: { plan: true, trace: true } } },
  });
  const initialPlan: Plan | undefined = stored.solve.plan ? JSON.parse(stored.solve.plan) : undefined;
  let trace = (stored.solve.trace ?? []) as SolvePoint[];
  function report(found: Plan): Plan {
    const plan = keepProvenBound(found, initialPlan);
    trace = extendTrace(trace, plan, secondsSpentUnder(lease));
    heartbeat.report({ plan, trace });
    return plan;
  }
  let problem: Problem;
  try {
    problem = await settleTravel(services, lease, JSON.parse(stored.document), signal);
  } catch (error) {
    // Being stopped while waiting for roads is no failure.
    if (signal.aborted) return false;
    throw error;
  }
  // The solver is told of the slice, so that its annealing has cooled by the end of it.
  const timeLimitSeconds = Math.min(secondsLeft(lease), Math.max(0, sliceEnd - performance.now()) / 1000);
  const options = { initialPlan, timeLimitSeconds, threads: services.solverThreads, signal, onProgress: report };
  const best = report(await solveAmong(problem, options, undefined, shareRegions(services, lease.solve.id)));
  const isCutShort = best.status !== 'optimal' && best.seconds >= CUT_SHORT_SHARE * timeLimitSeconds;
  return isCutShort && timeLimitSeconds < lease.solve.timeLimitSeconds - lease.solve.secondsSpent;
}
