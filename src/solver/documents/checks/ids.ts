import type { InputIssue } from '../input-error.ts';
import type { ProblemDraft } from './draft.ts';
import { show } from './wording.ts';

const LISTS = ['depots', 'tasks', 'drivers', 'fleet', 'facilities', 'bids'] as const;

export type Entries = ({ id?: string | null } | null | undefined)[] | null | undefined;
export type ReferenceCheck = (path: string, id: string | null | undefined) => InputIssue[];

/** `path` is that of the list. */
export function* repeatedIds(path: string, entries: Entries): Generator<InputIssue> {
  const firstUse = new Map<string, number>();
  for (const [i, entry] of (entries ?? []).entries()) {
    if (entry?.id == null) continue;
    const first = firstUse.get(entry.id);
    if (first === undefined) firstUse.set(entry.id, i);
    else {
      const message = `${show(entry.id)} is already the id of ${path}[${first}]. Give each its own.`;
      yield { path: `${path}[${i}].id`, message };
    }
  }
}

export function* duplicateIds(problem: ProblemDraft): Generator<InputIssue> {
  for (const list of LISTS) yield* repeatedIds(list, problem[list]);
}

/** Prepares to check references to the entries of one list. `noun` completes "is not …". */
export function referenceCheck(entries: Entries, noun: string): ReferenceCheck {
  const ids = new Set(entries?.map((entry) => entry?.id));
  // Where an entry's own id is bad, a reference to it cannot be judged.
  if (ids.size === 0 || ids.has(undefined)) return () => [];
  const choices = [...ids].slice(0, 5).map(show).join(', ') + (ids.size > 5 ? ', …' : '');
  return (path, id) =>
    id == null || ids.has(id) ? [] : [{ path, message: `${show(id)} is not ${noun}. Use one of: ${choices}.` }];
}

/** `referenceCheck` is silent about an empty list, which is reported as such. This is for a list that may be empty. */
export function strictReferenceCheck(entries: Entries, noun: string, list: string): ReferenceCheck {
  if (entries?.length) return referenceCheck(entries, noun);
  return (path, id) => (id == null ? [] : [{ path, message: `${show(id)} is not ${noun}. Add it to ${list}.` }]);
}
