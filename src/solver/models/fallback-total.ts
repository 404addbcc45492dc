import type { Problem } from '../documents/problem.ts';

/** What the outside carrier would charge for all the tasks. */
export function fallbackTotal({ tasks }: Pick<Problem, 'tasks'>): number {
  return tasks.reduce((total, { fallbackCost = 0 }) => total + fallbackCost, 0);
}
