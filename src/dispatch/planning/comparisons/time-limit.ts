const SECONDS = { least: 5, most: 60, perTask: 1 / 200 };

/** Short, as someone is waiting, and never more than the plan itself had. Only over 1,000 tasks does it grow. */
export function secondsForBaseline(solveLimitSeconds: number, taskCount: number): number {
  return Math.min(solveLimitSeconds, SECONDS.most, Math.max(SECONDS.least, taskCount * SECONDS.perTask));
}
