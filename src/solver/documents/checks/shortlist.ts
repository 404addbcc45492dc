import type { InputIssue } from '../input-error.ts';
import { grouped } from './wording.ts';

const MAX_PER_FIELD = 25;
const MAX_IN_ALL = 200;

/** Shortens a long list of issues so that one fault, repeated in every task, does not hide the others. */
export function shortlist(issues: InputIssue[]): InputIssue[] {
  const counts = new Map<string, number>();
  const kept = issues.filter(({ path }) => {
    const field = path.replace(/\[\d+\]/g, '[]');
    const count = (counts.get(field) ?? 0) + 1;
    counts.set(field, count);
    return count <= MAX_PER_FIELD;
  });
  const shown = kept.slice(0, MAX_IN_ALL);
  const hidden = issues.length - shown.length;
  return hidden === 0 ? shown : [...shown, { path: '', message: `… and ${grouped(hidden)} more.` }];
}
