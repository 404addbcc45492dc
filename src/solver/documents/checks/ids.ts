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

export type Entries = ({ id?: string | null } | null | undefined)[] | null | undefined;
export type ReferenceCheck = (path: string, id: string | null | undefined) => InputIssue[];

/** Prepares to check references to the entries of one list. `noun` completes "is not …". */
export function referenceCheck(entries: Entries, noun: string): ReferenceCheck {
  const ids = new Set(entries?.map((entry) => entry?.id));
  // Where an entry's own id is bad, a reference to it cannot be judged.
  if (ids.size === 0 || ids.has(undefined)) return () => [];
  const choices = [...ids].slice(0, 5).map(show).join(', ') + (ids.size > 5 ? ', …' : '');
  return (path, id) =>
    id == null || ids.has(id) ? [] : [{ path, message: `${show(id)} is not ${noun}. Use one of: ${choices}.` }];
}

export function* unknownDepots({ depots, tasks }: ProblemDraft): Generator<InputIssue> {
  const check = referenceCheck(depots, 'a depot');
  for (const [i, task] of (tasks ?? []).entries()) {
    for (const [k, id] of (task?.depotIds ?? []).entries()) yield* check(`tasks[${i}].depotIds[${k}]`, id);
  }
}
