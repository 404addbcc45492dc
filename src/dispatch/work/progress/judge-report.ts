// Which attempt a report was made on, and whether it is news. Nothing here touches the database.
import type { ReportStep } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { minutesBetween } from '../../common/minutes.ts';
import { AT_REST } from '../whereabouts.ts';
import { type Attempt, isAboardOn, type Parcel } from './parcels.ts';
import { isAtWork } from './settle-jobs.ts';

export interface Claim {
  step: ReportStep;
  /** Undefined for an admin, who reports for whoever has the parcel. */
  driverId?: string;
  /** When it happened, if the report says so. */
  at?: Date;
  key?: string;
  reason?: string;
}

export type Verdict =
  | { kind: 'repeat' }
  /** About a parcel that no job has: with the outside carrier, or left at a facility. */
  | { kind: 'outside' }
  /** `next` moves the attempt on. `late` adds to one that has ended. `detail` only corrects a time or a reason. */
  | { kind: 'next' | 'late' | 'detail'; attempt: Attempt };

const REPEAT: Verdict = { kind: 'repeat' };

/** How long a client that sends neither a key nor a time may go on retrying. */
const RETRY_MINUTES = 60;

export function reporterOf({ driverId }: { driverId?: string }): string {
  return driverId ?? 'admin';
}

function isOwn({ job }: Attempt, { driverId }: Claim): boolean {
  return !driverId || job.driverId === driverId;
}

function isLive(attempt: Attempt): boolean {
  return attempt.status === 'PLANNED' && isAtWork(attempt.job);
}

/** A job that lost the task before it had any part in it made no attempt. */
function hasEnded({ status, outcome, pickedUpAt }: Attempt): boolean {
  return status !== 'PLANNED' && (status !== 'SKIPPED' || outcome !== null || pickedUpAt !== null);
}

/** The caller's attempt that is under way, with the step's turn checked. */
function liveAttempt({ task, legs, isHandedOver }: Parcel, claim: Claim): Attempt | undefined {
  if (!legs) return undefined;
  const { step } = claim;
  const name = `Task "${task.reference}"`;
  const [first, last] = [legs.first, legs.last].map((leg) => (isLive(leg) && isOwn(leg, claim) ? leg : undefined));
  if (first?.offStop.kind === 'DROP') {
    if (step === 'DELIVERY') throw conflict(`${name} goes to a facility first. Report that with handOverTasks.`);
    return first;
  }
  if (!last) return undefined;
  if (step === 'HANDOVER') {
    if (last === first) throw conflict(`${name} goes to no facility. Report its delivery with completeTask.`);
    if (isHandedOver && isOwn(legs.first, claim)) return undefined;
    throw conflict(`${name} is handed over by whoever brings it to the facility.`);
  }
  if (last === first || isHandedOver || step === 'FAILURE') return last;
  throw conflict(`${name} has not reached the facility yet. If you cannot wait for it, report that with failTask.`);
}

/** Without a key or a time, the same words again are a retry. */
function isRetriedFailure({ reports }: Parcel, claim: Claim, now: Date): boolean {
  if (claim.step !== 'FAILURE' || claim.key || claim.at) return false;
  return reports.some(
    ({ step, reporter, reason, receivedAt, undoneAt }) =>
      step === 'FAILURE' &&
      reporter === reporterOf(claim) &&
      reason === claim.reason &&
      !undoneAt &&
      minutesBetween(receivedAt, now) < RETRY_MINUTES,
  );
}

function onLive(parcel: Parcel, claim: Claim, attempt: Attempt, now: Date): Verdict {
  const { step, at } = claim;
  if (step === 'PICKUP' && attempt.pickedUpAt)
    return at && at < attempt.pickedUpAt ? { kind: 'detail', attempt } : REPEAT;
  if (!attempt.pickedUpAt && isRetriedFailure(parcel, claim, now)) return REPEAT;
  // A return with a time may have overtaken its failure.
  if (step !== 'RETURN' || (at && attempt.pickedUpAt)) return { kind: 'next', attempt };
  const wasReturned = parcel.attempts.some((past) => past.returnedAt && isOwn(past, claim));
  if (wasReturned && !attempt.pickedUpAt) return REPEAT;
  throw conflict(`Task "${parcel.task.reference}" is still to be delivered. Report it with failTask first.`);
}

/** Undefined if the report fits neither what is known of the attempt nor what has happened since. */
function onEnded({ task, attempts }: Parcel, { step, at }: Claim, attempt: Attempt): Verdict | undefined {
  const { status, pickedUpAt, reportedAt, returnedAt, note } = attempt;
  const isAboard = isAboardOn(attempt, task, attempts);
  const wasBeforeEnd = at !== undefined && reportedAt !== null && at <= reportedAt;
  // The records have the parcel where it was, and nobody else has come for it.
  const mayBeAboard =
    !pickedUpAt &&
    AT_REST.includes(task.whereabouts) &&
    attempts.every(
      (other) => !other.pickedUpAt || other.createdAt < attempt.createdAt || other.outcome === 'HANDED_OVER',
    );
  const late: Verdict = { kind: 'late', attempt };

  switch (step) {
    case 'PICKUP':
      if (pickedUpAt) return at && at < pickedUpAt ? { kind: 'detail', attempt } : REPEAT;
      return mayBeAboard && wasBeforeEnd ? late : undefined;
    case 'HANDOVER':
    case 'DELIVERY': {
      const fits = (attempt.offStop.kind === 'DROP') === (step === 'HANDOVER');
      if (status === 'DONE') return fits || task.status === 'DELIVERED' ? REPEAT : undefined;
      const isWanted = status === 'FAILED' && task.status !== 'CANCELLED';
      return fits && (isWanted || wasBeforeEnd) && (isAboard || (at && mayBeAboard)) ? late : undefined;
    }
    case 'FAILURE':
      if (status === 'FAILED' && note === null) return { kind: 'detail', attempt };
      return wasBeforeEnd || (status === 'FAILED' && task.status !== 'DELIVERED') ? REPEAT : undefined;
    case 'RETURN':
      if (isAboard) return late;
      return returnedAt || (!pickedUpAt && AT_REST.includes(task.whereabouts)) ? REPEAT : undefined;
  }
}

/** Only an admin hears from the outside carrier, or has a parcel fetched back from a facility. */
function offTheJobs(parcel: Parcel, claim: Claim, now: Date): Verdict | undefined {
  const { task, reports } = parcel;
  const { step, driverId, at } = claim;
  if (driverId) return undefined;
  const { status, whereabouts, outsourcedAt } = task;
  if (whereabouts === 'FACILITY' && step === 'RETURN' && (status === 'OPEN' || status === 'CANCELLED'))
    return { kind: 'outside' };
  if (!outsourcedAt) return undefined;
  const wasReported = (since: Date): boolean =>
    reports.some((report) => report.step === step && !report.undoneAt && report.receivedAt >= since);
  if (whereabouts !== 'OUTSIDE_CARRIER')
    return (status === 'OPEN' || status === 'DELIVERED') && wasReported(outsourcedAt) && step !== 'PICKUP' && !at
      ? REPEAT
      : undefined;
  if (at && at < outsourcedAt && wasReported(task.createdAt)) return REPEAT;
  if (step === 'FAILURE')
    return status === 'OUTSOURCED' && !isRetriedFailure(parcel, claim, now) ? { kind: 'outside' } : REPEAT;
  if (step === 'DELIVERY' && status !== 'CANCELLED') return { kind: 'outside' };
  if (step === 'RETURN' && status !== 'OUTSOURCED') return { kind: 'outside' };
  const way = status === 'CANCELLED' ? 'returnTasks' : 'completeTask, failTask or takeBackTask';
  throw conflict(`Task "${task.reference}" is ${status}, and with the outside carrier. Use ${way}.`);
}

function refusalOf({ task, attempts }: Parcel, { driverId }: Claim, past: Attempt | undefined): Error {
  const name = `Task "${task.reference}"`;
  if (past && isAboardOn(past, task, attempts))
    return conflict(`${name} is no longer to be delivered. Bring it back, and report that with returnTasks.`);
  if (past?.outcome === 'HANDED_OVER' && task.status === 'PICKED_UP')
    return conflict(`${name} has been handed over at the facility, for someone else to deliver.`);
  return conflict(`${name} is not in an accepted offer, a winning bid or a route${driverId ? ' of yours' : ''}.`);
}

/** Refuses a report that is out of turn. */
export function judgeReport(parcel: Parcel, claim: Claim, now: Date): Verdict {
  const { task, attempts, knownTo, legs } = parcel;
  const { driverId, at } = claim;
  if (driverId && !knownTo.includes(driverId)) throw notFound('task', task.id);
  const isOutside = task.whereabouts === 'OUTSIDE_CARRIER';
  const ended = attempts.filter((attempt) => hasEnded(attempt) && isOwn(attempt, claim));
  const begunBy = at && (ended.findLast(({ createdAt }) => createdAt <= at) ?? ended.at(0));
  const isOfEarlier = at && legs && at < legs.last.createdAt && begunBy && begunBy.createdAt < legs.last.createdAt;

  const live = isOfEarlier ? undefined : liveAttempt(parcel, claim);
  if (live) return onLive(parcel, claim, live, now);
  const past = ended.find((attempt) => !at && isAboardOn(attempt, task, attempts)) ?? begunBy ?? ended.at(-1);
  const handedOver = claim.step === 'HANDOVER' && ended.findLast(({ outcome }) => outcome === 'HANDED_OVER');
  const onJob = (): Verdict | undefined => (past && onEnded(parcel, claim, past)) ?? (handedOver ? REPEAT : undefined);
  const isOffJobs = isOutside || task.whereabouts === 'FACILITY';
  const verdict = isOffJobs ? (offTheJobs(parcel, claim, now) ?? onJob()) : (onJob() ?? offTheJobs(parcel, claim, now));
  if (verdict) return verdict;
  throw refusalOf(parcel, claim, past);
}
