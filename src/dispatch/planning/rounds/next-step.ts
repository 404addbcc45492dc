import { minutesAfter } from '../../common/minutes.ts';
import type { Settings } from '../../records/settings/settings.ts';
import type { PastRound, ReturnedTask } from './returned-tasks.ts';

export type Step = 'plan' | 'wait' | 'outsource';

/** A plan that went stale gave the task no chance. Only so many are excused, so that the rounds always end. */
const STALE_ROUNDS_EXCUSED = 3;

function wentStale({ status, error }: PastRound): boolean {
  return status === 'SUCCEEDED' && error !== null;
}

export function roundsUsed({ rounds }: ReturnedTask): number {
  return rounds.length - Math.min(STALE_ROUNDS_EXCUSED, rounds.filter(wentStale).length);
}

export function nextStep(task: ReturnedTask, isBeingPlanned: boolean, settings: Settings, now: Date): Step {
  const { maxRounds, cutOffMinutes } = settings.rounds;
  if (task.windowUntil && minutesAfter(now, cutOffMinutes) >= task.windowUntil) return 'outsource';
  if (isBeingPlanned || !task.terms) return 'wait';
  // One with a deadline stays open until its cut-off, since a van or the dispatcher may yet take it.
  if (roundsUsed(task) >= maxRounds) return task.windowUntil ? 'wait' : 'outsource';
  const last = task.rounds.at(-1);
  if (!last || last.createdAt < task.returnedAt || wentStale(last)) return 'plan';
  // Its last round found nobody. The same question would get the same answer, so leave time for new trips to come.
  return minutesAfter(last.finishedAt ?? last.createdAt, settings.offerMinutes) <= now ? 'plan' : 'wait';
}
