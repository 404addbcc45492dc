import type { Column } from './column.ts';

/** These carriers drive at least, or at most, this many routes together. A row of the master. */
export interface CountDecision {
  kind: 'count';
  carriers: number[];
  atLeast: boolean;
  routes: number;
}

/** A restriction that defines one branch of the search tree; `holds` false is the other branch. */
export type Decision =
  | CountDecision
  | { kind: 'served'; task: number; holds: boolean }
  | { kind: 'assigned'; task: number; carrier: number; holds: boolean }
  | { kind: 'together'; task: number; other: number; holds: boolean }
  /** `other` is the stop right after `task`. */
  | { kind: 'follows'; task: number; other: number; holds: boolean };

export function admits(decision: Decision, { carrier, stops }: Column): boolean {
  if (decision.kind === 'count') return true;
  if (decision.kind === 'follows') {
    const { task, other, holds } = decision;
    if (!holds) return !stops.some((stop, at) => stop === task && stops[at + 1] === other);
    return stops[0] !== other && stops.every((stop, at) => (stop === task) === (stops[at + 1] === other));
  }
  const visits = stops.includes(decision.task);
  if (decision.kind !== 'together') return !(visits && bars(decision, carrier));
  const visitsOther = stops.includes(decision.other);
  return decision.holds ? visits === visitsOther : !(visits && visitsOther);
}

/** Whether the decision keeps its task off every route of this carrier. */
export function bars(decision: Decision, carrier: number): boolean {
  if (decision.kind === 'served') return !decision.holds;
  return decision.kind === 'assigned' && decision.holds !== (decision.carrier === carrier);
}

/** The tasks that may no longer be left. */
export function tasksRequiredBy(decision: Decision): number[] {
  if (decision.kind === 'count' || !decision.holds) return [];
  return 'other' in decision ? [decision.task, decision.other] : [decision.task];
}
