import type { InputIssue } from '../input-error.ts';
import type { Travel } from '../problem.ts';
import type { Draft, ProblemDraft } from './draft.ts';
import { formatPath } from './wording.ts';

/** `travel` and then each of `profiles`, with their paths. */
export function* travelsOf({ travel, profiles }: ProblemDraft): Generator<[string, Draft<Travel>]> {
  if (travel) yield ['travel', travel];
  for (const [name, profile] of Object.entries(profiles ?? {})) {
    if (profile) yield [formatPath(['profiles', name]), profile];
  }
}

/** All ways to travel read the same locations, and each rounds its legs in one way at most. */
export function* travelIssues(problem: ProblemDraft): Generator<InputIssue> {
  const kind = problem.travel?.kind;
  for (const [path, travel] of travelsOf(problem)) {
    if (kind && travel.kind && travel.kind !== kind) {
      const message = `is "${travel.kind}", but travel.kind is "${kind}". Use the same kind, as both read the same locations.`;
      yield { path: `${path}.kind`, message };
    }
    if (travel.kind === 'euclidean' && travel.roundDecimals != null && travel.truncateDecimals != null) {
      yield { path: `${path}.roundDecimals`, message: 'cannot be used with truncateDecimals. Remove one of them.' };
    }
  }
}
