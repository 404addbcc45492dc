import { type Column, columnKey, itemsOf } from './column.ts';

/** These vehicle types drive at least, or at most, this many routes together. A row of the master. */
export interface CountDecision {
  kind: 'count';
  types: number[];
  atLeast: boolean;
  routes: number;
}

/** `next` is the stop right after `stop`, and so their `tasks` are served. */
export interface FollowsDecision {
  kind: 'follows';
  stop: number;
  next: number;
  tasks: number[];
  holds: boolean;
}

/** A restriction that defines one branch of the search tree; `holds` false is the other branch. */
export type Decision =
  | CountDecision
  | { kind: 'served'; task: number; holds: boolean }
  | { kind: 'assigned'; task: number; type: number; holds: boolean }
  | { kind: 'together'; task: number; other: number; holds: boolean }
  | { kind: 'driven'; column: Column; holds: boolean }
  | FollowsDecision
  /** The bid of this stop wins: its `tasks` are served, and none of the `rivals` that could serve them is made. */
  | { kind: 'won'; stop: number; tasks: number[]; rivals: number[]; holds: boolean };

export function admits(decision: Decision, column: Column): boolean {
  if (decision.kind === 'count') return true;
  const { stops } = column;
  if (decision.kind === 'won') return !stopsBarredBy(decision).some((stop) => stops.includes(stop));
  if (decision.kind === 'follows') {
    return (
      allowsArc(decision, -1, stops[0]) && stops.every((stop, at) => allowsArc(decision, stop, stops[at + 1] ?? -1))
    );
  }
  const items = itemsOf(column);
  if (decision.kind === 'driven') {
    if (!itemsOf(decision.column).some((item) => items.includes(item))) return true;
    return decision.holds === (columnKey(column) === columnKey(decision.column));
  }
  const visits = items.includes(decision.task);
  if (decision.kind !== 'together') return !(visits && bars(decision, column.type));
  const visitsOther = items.includes(decision.other);
  return decision.holds ? visits === visitsOther : !(visits && visitsOther);
}

/** -1 stands for a route's start or its end. */
export function allowsArc({ stop, next, holds }: FollowsDecision, tail: number, head: number): boolean {
  return holds ? (tail === stop) === (head === next) : tail !== stop || head !== next;
}

export function stopsBarredBy(decision: Decision): number[] {
  if (decision.kind !== 'won') return [];
  return decision.holds ? decision.rivals : [decision.stop];
}

/** Whether the decision keeps its task off every route of this vehicle type. */
export function bars(decision: Decision, type: number): boolean {
  if (decision.kind === 'served') return !decision.holds;
  return decision.kind === 'assigned' && decision.holds !== (decision.type === type);
}

/** The tasks that may no longer be left. */
export function tasksRequiredBy(decision: Decision): number[] {
  if (decision.kind === 'count' || !decision.holds) return [];
  if (decision.kind === 'driven') return itemsOf(decision.column);
  if ('tasks' in decision) return decision.tasks;
  return 'other' in decision ? [decision.task, decision.other] : [decision.task];
}
