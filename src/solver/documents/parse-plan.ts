import { checkShape } from './checks/shape.ts';
import { shortlist } from './checks/shortlist.ts';
import { InputError } from './input-error.ts';
import { type Plan, planSchema } from './plan.ts';

/** Checks that a document has the shape of a plan. Whether it fits a problem is for `verifyPlan` to say. */
export function parsePlan(input: unknown): Plan {
  const { value, issues } = checkShape(planSchema, input);
  if (!value) throw new InputError(shortlist(issues));
  return value;
}
