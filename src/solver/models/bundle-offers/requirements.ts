import type { ProblemDraft } from '../../documents/checks/draft.ts';
import type { InputIssue } from '../../documents/input-error.ts';
import { SIZE_LIMITS } from '../../documents/limits.ts';
import { DRIVER_CLASSES } from './driver-classes.ts';

const NO_FALLBACK = 'is missing. bundle-offers measures savings against it: give what an outside carrier would charge.';
const NO_ACCEPTANCE = `is missing. bundle-offers needs it to price an offer. A middling one is ${JSON.stringify(DRIVER_CLASSES[1])}.`;

export function* bundleOffersRequirements({ tasks, drivers }: ProblemDraft): Generator<InputIssue> {
  for (const [i, task] of (tasks ?? []).entries()) {
    if (task && task.fallbackCost == null) yield { path: `tasks[${i}].fallbackCost`, message: NO_FALLBACK };
  }
  for (const [i, driver] of (drivers ?? []).entries()) {
    if (driver && !driver.acceptance) yield { path: `drivers[${i}].acceptance`, message: NO_ACCEPTANCE };
  }
  const weighed = new Set((drivers ?? []).flatMap((driver) => Object.keys(driver?.acceptance?.features ?? {})));
  if (weighed.size > SIZE_LIMITS.features) {
    yield {
      path: 'drivers',
      message: `weigh ${weighed.size} different features. The limit is ${SIZE_LIMITS.features}.`,
    };
  }
}
