// Which of the open tasks a solve plans, and why it passes over the others.
import type { Task } from '../../../generated/prisma/client.ts';
import type { DispatchModel } from '../models/dispatch-model.ts';
import { problemTask } from '../models/problem-tasks.ts';

const USE_COMBINED = 'Plan it with COMBINED.';

const EXPLANATIONS = {
  'not-asked': 'This solve was for other tasks.',
  sender: `It is fetched from a sender, and this model only delivers from depots. ${USE_COMBINED}`,
  'several-windows': `It has several windows, and this model takes only one. ${USE_COMBINED}`,
  'not-ready': `It was not ready at its depot yet, and this model cannot wait for it. ${USE_COMBINED}`,
};

export type ScopeReason = keyof typeof EXPLANATIONS;

/** Task ids by reason. */
export type OutOfScope = Partial<Record<ScopeReason, string[]>>;

export interface OutOfScopeTask {
  taskId: string;
  reason: ScopeReason;
  explanation: string;
}

export interface Scope {
  /** Minute 0 of the Problem. */
  start: Date;
  /** Only these of the open tasks. */
  taskIds?: string[];
}

function beyondPlainRoutes(start: Date, task: Task): ScopeReason | undefined {
  const { pickup, windows, release } = problemTask({ start, depots: [] }, task);
  if (pickup) return 'sender';
  if (windows) return 'several-windows';
  return release === undefined ? undefined : 'not-ready';
}

export function divideByScope(
  open: Task[],
  { plainRoutes }: DispatchModel,
  { start, taskIds }: Scope,
): { tasks: Task[]; outOfScope: OutOfScope } {
  const asked = taskIds && new Set(taskIds);
  function reasonToPassOver(task: Task): ScopeReason | undefined {
    if (asked && !asked.has(task.id)) return 'not-asked';
    return plainRoutes ? beyondPlainRoutes(start, task) : undefined;
  }

  const tasks: Task[] = [];
  const outOfScope: OutOfScope = {};
  for (const task of open) {
    const reason = reasonToPassOver(task);
    if (reason) {
      outOfScope[reason] ??= [];
      outOfScope[reason].push(task.id);
    } else tasks.push(task);
  }
  return { tasks, outOfScope };
}

export function listOutOfScope(outOfScope: OutOfScope = {}): OutOfScopeTask[] {
  return (Object.keys(EXPLANATIONS) as ScopeReason[]).flatMap((reason) =>
    (outOfScope[reason] ?? []).map((taskId) => ({ taskId, reason, explanation: EXPLANATIONS[reason] })),
  );
}
