import type { InputIssue } from '../input-error.ts';
import { SIZE_LIMITS } from '../limits.ts';
import type { ProblemDraft } from './draft.ts';

const NO_FALLBACK = 'is missing. bundle-offers measures savings against it: give what an outside carrier would charge.';
const NO_ACCEPTANCE =
  'is missing. bundle-offers needs it to price an offer. A middling one is {"intercept":-4.5,"detour":-2.5,"size":-3.5,"pay":2}.';

/** For a model in which every route is an offer that its driver may refuse. */
export function* offerIssues(problem: ProblemDraft): Generator<InputIssue> {
  const { tasks, drivers } = problem;
  for (const [i, task] of (tasks ?? []).entries()) {
    if (task && task.fallbackCost == null) yield { path: `tasks[${i}].fallbackCost`, message: NO_FALLBACK };
  }
  for (const [i, driver] of (drivers ?? []).entries()) {
    if (driver && !driver.acceptance) yield { path: `drivers[${i}].acceptance`, message: NO_ACCEPTANCE };
  }
  yield* featureIssues(problem);
}

export function* featureIssues({ drivers }: ProblemDraft): Generator<InputIssue> {
  const weighed = new Set((drivers ?? []).flatMap((driver) => Object.keys(driver?.acceptance?.features ?? {})));
  if (weighed.size > SIZE_LIMITS.features) {
    yield {
      path: 'drivers',
      message: `weigh ${weighed.size} different features. The limit is ${SIZE_LIMITS.features}.`,
    };
  }
}
