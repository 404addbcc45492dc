import { isComplete, type Plan } from '../documents/plan.ts';
import { type Findings, TOLERANCE } from './findings.ts';

export type Sense = 'maximise' | 'minimise';

/** `optimal` and `feasible` say that every required task is served; the other two say that one is not. */
export function checkStatus({ status }: Plan, requiredUnserved: number, findings: Findings): void {
  const complete = isComplete({ status });
  if (complete === (requiredUnserved === 0)) return;
  const truth = complete ? `${requiredUnserved} required tasks are unserved` : 'no required task is unserved';
  findings.add('status', `is "${status}", but ${truth}.`);
}

/** The objective, bound and gap agree with the routes and with each other. That the bound is true cannot be checked. */
export function checkObjective(plan: Plan, objective: number, sense: Sense, findings: Findings): void {
  const scale = Math.max(1, Math.abs(objective));
  // The solver sums in another order, and its bound comes from a linear program with tolerances of its own.
  const rounding = 2 * TOLERANCE;
  if (!(Math.abs(plan.objective - objective) <= rounding * scale)) {
    findings.add('objective', `is ${plan.objective}, but should be ${objective}.`);
  }
  if (plan.bound === null) {
    if (plan.gap !== null) findings.add('gap', `is ${plan.gap}, but there is no bound.`);
    if (plan.status === 'optimal') findings.add('status', 'is "optimal", but there is no bound to prove it.');
    return;
  }
  if (!isComplete(plan)) {
    findings.add('bound', `is ${plan.bound}, but a plan that leaves out a required task has none.`);
    return;
  }
  const room = (sense === 'maximise' ? plan.bound - objective : objective - plan.bound) / scale;
  if (room < -rounding) findings.add('bound', `is ${plan.bound}, which the plan's own ${objective} beats.`);
  if (plan.status === 'optimal' && room > TOLERANCE + rounding) {
    findings.add('status', `is "optimal", but the bound ${plan.bound} leaves a gap of ${room}.`);
  }
  const gap = Math.abs(plan.bound - plan.objective) / Math.max(1, Math.abs(plan.objective));
  findings.compare('gap', plan.gap ?? undefined, gap);
}
