import type { InputIssue } from '../input-error.ts';
import type { ProblemDraft } from './draft.ts';
import { show } from './wording.ts';

const LISTS = ['depots', 'tasks', 'drivers', 'fleet', 'facilities', 'bids'] as const;

export function* duplicateIds(problem: ProblemDraft): Generator<InputIssue> {
  for (const list of LISTS) {
    const firstUse = new Map<string, number>();
    for (const [i, entry] of (problem[list] ?? []).entries()) {
      if (entry?.id == null) continue;
      const first = firstUse.get(entry.id);
      if (first === undefined) firstUse.set(entry.id, i);
      else {
        const message = `${show(entry.id)} is already the id of ${list}[${first}]. Give each its own.`;
        yield { path: `${list}[${i}].id`, message };
      }
    }
  }
}

export function* unknownDepots({ depots, tasks }: ProblemDraft): Generator<InputIssue> {
  const ids = new Set(depots?.map((depot) => depot?.id));
  // Where a depot's own id is bad, a reference to it cannot be judged.
  if (ids.size === 0 || ids.has(undefined)) return;
  const choices = [...ids].slice(0, 5).map(show).join(', ') + (ids.size > 5 ? ', …' : '');
  for (const [i, task] of (tasks ?? []).entries()) {
    for (const [k, id] of (task?.depotIds ?? []).entries()) {
      if (id == null || ids.has(id)) continue;
      yield { path: `tasks[${i}].depotIds[${k}]`, message: `${show(id)} is not a depot. Use one of: ${choices}.` };
    }
  }
}
