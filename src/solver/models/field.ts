import { show } from '../documents/checks/wording.ts';
import { refuse } from '../documents/input-error.ts';
import type { Problem } from '../documents/problem.ts';

/** Something about a problem that can be varied. */
export interface Field {
  /** A changed copy, which has yet to be checked as a problem. Throws an `InputError` for a value that it cannot take. */
  set(problem: Problem, value: string): Problem;
  /** Whether it changes only what the planner knows, so that plans are simulated under the problem as given. */
  isKnowledge?: boolean;
}

export function numberIn(text: string): number {
  const decimal = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim());
  return decimal ? Number(text) : refuse(`${show(text)} is not a number. Write it like 4.95, without units.`);
}

export function multiplierIn(text: string): number {
  const multiplier = numberIn(text);
  return multiplier >= 0 ? multiplier : refuse('is negative. Write a multiplier, such as 0.8 for 20% less.');
}

/** The first entries of a list, as many as `text` says. */
export function firstOf<Entry>(entries: Entry[], text: string, noun: string): Entry[] {
  const count = numberIn(text);
  if (Number.isInteger(count) && count >= 0 && count <= entries.length) return entries.slice(0, count);
  return refuse(`is not a whole number up to ${entries.length}, the number of ${noun} in the problem.`);
}
