import { type Measurement, measuredBaselinesFor } from '../../../solver/analysis/plan-baselines.ts';
import { TimeUp } from '../../../solver/formulation/clock.ts';
import { isComplete, type Plan, parseProblem } from '../../../solver/index.ts';
import type { Services } from '../../common/services.ts';
import { changeSolves } from '../solves/change-solves.ts';
import { heldBy, type Lease } from '../solves/lease.ts';
import { senseOf } from '../solves/read-solves.ts';
import { type Baseline, type BaselineOutcome, outcomesOf } from './comparison.ts';
import { describeBaseline, isBeyondMeasure } from './describe-baseline.ts';
import { secondsForBaseline } from './time-limit.ts';

/** Two sums of the same costs differ by less than this share. */
const ROUNDING = 1e-9;

function differenceTo(plan: Plan, sign: number, { objective, complete }: Measurement): number | null {
  if (!complete || !isComplete(plan) || [objective, plan.objective].some(isBeyondMeasure)) return null;
  const lead = sign * (objective - plan.objective);
  return Math.abs(lead) <= ROUNDING * Math.max(1, Math.abs(objective)) ? 0 : lead;
}

function baselineOf(name: string, measured: Measurement, difference: number | null): Baseline {
  const { objective, cost, routes, unserved, optimal } = measured;
  const description = describeBaseline(name, measured);
  return { name, description, objective, cost, routes, unserved, optimal, difference };
}

function failuresIn(outcomes: BaselineOutcome[]): string | null {
  const lines = outcomes.flatMap((outcome) =>
    'failure' in outcome ? `The baseline ${outcome.name} was left out. ${outcome.failure}` : [],
  );
  return lines.join('\n') || null;
}

/**
 * A comparison's attempt: plans the baselines that are not stored yet, and stores each as it ends. One that is
 * interrupted is dropped, as it would flatter the plan. One that is too large for its time is given up.
 */
export async function planBaselines(services: Services, lease: Lease, signal: AbortSignal): Promise<void> {
  const { db, solverThreads: threads } = services;
  const { compared, baselines } = await db.solve.findUniqueOrThrow({
    where: { id: lease.solve.id },
    select: {
      baselines: true,
      compared: { select: { plan: true, timeLimitSeconds: true, problem: { select: { document: true } } } },
    },
  });
  if (!compared?.plan || !compared.problem) throw new Error('The compared solve has no plan.');
  const plan: Plan = JSON.parse(compared.plan);
  const problem = parseProblem(JSON.parse(compared.problem.document));
  const timeLimitSeconds = secondsForBaseline(compared.timeLimitSeconds, problem.tasks.length);
  const sign = senseOf(lease.solve) === 'minimise' ? 1 : -1;
  const outcomes = outcomesOf(baselines);

  for (const { name, measure } of measuredBaselinesFor(problem)) {
    if (outcomes.some((outcome) => outcome.name === name)) continue;
    try {
      const measured = await measure({ timeLimitSeconds, threads, signal });
      outcomes.push(baselineOf(name, measured, differenceTo(plan, sign, measured)));
    } catch (error) {
      if (error instanceof TimeUp) outcomes.push({ name, failure: error.message });
      else if (isOutOfMemory(error)) outcomes.push({ name, failure: 'It needs too much memory at this size.' });
      else if (!signal.aborted) throw error;
    }
    if (signal.aborted) return;
    await changeSolves(db, heldBy(lease), { baselines: outcomes, error: failuresIn(outcomes), timeLimitSeconds });
  }
}

function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY';
}
