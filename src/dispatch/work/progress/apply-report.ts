// What a report that counts does to its task and to the attempt that it was made on.
import type { Transaction } from '../../../adapters/database.ts';
import { recordTaskEvents } from '../../../adapters/event-log.ts';
import type { Prisma, Task, TaskStatus } from '../../../generated/prisma/client.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { withdrawBidsOn } from '../../records/withdraw-bids.ts';
import { moveTasks } from '../holds.ts';
import { keyOfRide } from '../jobs/job.ts';
import { placed } from '../whereabouts.ts';
import type { Claim, Verdict } from './judge-report.ts';
import type { Attempt, Parcel } from './parcels.ts';
import { leaveToFirstBearer } from './release-tasks.ts';
import { originOfParcel } from './returns.ts';

type TimedClaim = Claim & { at: Date };
type Changes = Prisma.TaskUncheckedUpdateManyInput;

function earlier(time: Date | null, at: Date): Date {
  return time && time < at ? time : at;
}

async function mark(tx: Transaction, attempt: Attempt, data: Prisma.JobTaskUpdateManyMutationInput): Promise<void> {
  await tx.jobTask.updateMany({ where: keyOfRide(attempt), data });
}

/** Subscribers hear of a new status as such, and otherwise that the parcel has moved. */
async function move(tx: Transaction, task: Task, status: TaskStatus, data: Changes): Promise<void> {
  await moveTasks(tx, { id: task.id }, status, data, status === task.status ? 'moved' : undefined);
}

/** The status of a task that no job is to deliver. */
function offList({ status }: Task): 'OPEN' | 'CANCELLED' {
  return status === 'CANCELLED' ? status : 'OPEN';
}

async function oneMoreFailure(tx: Transaction, task: Task): Promise<Changes> {
  const failures = task.failures + 1;
  return { failures, needsDispatcher: failures >= (await readSettings(tx)).maxAttempts };
}

async function bringBack(tx: Transaction, task: Task, attempt: Attempt | undefined, at: Date): Promise<void> {
  const stop = attempt?.returnStopId && (await tx.jobStop.findUnique({ where: { id: attempt.returnStopId } }));
  const { depotId } = stop || (await originOfParcel(tx, task));
  if (attempt) await mark(tx, attempt, { returnedAt: at });
  const back = { ...placed({ at: 'origin', depotId }), pickedUpAt: null };
  await moveTasks(tx, { id: task.id }, offList(task), back, 'returned');
}

async function deliver(tx: Transaction, { id }: Task, data: Changes): Promise<void> {
  await withdrawBidsOn(tx, await moveTasks(tx, { id }, 'DELIVERED', data));
}

/** A handover or a delivery shows that the parcel was picked up, even if nobody said so. */
async function finish(tx: Transaction, { task, legs }: Parcel, attempt: Attempt, at: Date): Promise<void> {
  const { kind, facilityId } = attempt.offStop;
  const outcome = kind === 'DROP' ? 'HANDED_OVER' : 'DELIVERED';
  await mark(tx, attempt, {
    status: 'DONE',
    outcome,
    reportedAt: at,
    note: null,
    pickedUpAt: earlier(attempt.pickedUpAt, at),
  });
  const pickedUpAt = earlier(task.pickedUpAt ?? attempt.pickedUpAt, at);
  if (outcome === 'DELIVERED') return deliver(tx, task, { deliveredAt: at, pickedUpAt });
  const there = placed({ at: 'facility', facilityId: facilityId as string });
  const isAwaited = legs?.first === attempt && legs.last !== attempt;
  if (isAwaited) await move(tx, task, 'PICKED_UP', { ...there, pickedUpAt });
  else await move(tx, task, offList(task), { ...there, pickedUpAt: null });
}

/** The parcel stays where it is. One that is on its way to a facility which its collector found empty goes on there. */
async function fail(tx: Transaction, { task, legs }: Parcel, attempt: Attempt, claim: TimedClaim): Promise<void> {
  // A return earns nothing until the failure that it has overtaken shows that the parcel was at its door.
  const afterPickup = claim.step === 'RETURN' ? 'GIVEN_UP' : 'ATTEMPTED';
  const outcome = attempt.pickedUpAt ? afterPickup : 'NOT_PICKED_UP';
  await mark(tx, attempt, { status: 'FAILED', outcome, reportedAt: claim.at, note: claim.reason ?? null });
  const failure = await oneMoreFailure(tx, task);
  const goesOn = legs?.first !== attempt && (await leaveToFirstBearer(tx, [task.id], attempt.jobId)).length > 0;
  if (goesOn) await tx.task.updateMany({ where: { id: task.id }, data: { ...failure, version: { increment: 1 } } });
  else await moveTasks(tx, { id: task.id }, 'OPEN', { ...failure, pickedUpAt: null });
  if (claim.step === 'FAILURE') await recordTaskEvents(tx, [task.id], 'failed', claim.reason);
}

async function moveOn(tx: Transaction, parcel: Parcel, attempt: Attempt, claim: TimedClaim): Promise<void> {
  const { task } = parcel;
  const { step, at } = claim;
  if (step === 'HANDOVER' || step === 'DELIVERY') return finish(tx, parcel, attempt, at);
  if (step === 'PICKUP') {
    await mark(tx, attempt, { pickedUpAt: at });
    const aboard = placed({ at: 'job', jobId: attempt.jobId });
    await move(tx, task, 'PICKED_UP', { ...aboard, pickedUpAt: task.pickedUpAt ?? at });
    return;
  }
  await fail(tx, parcel, attempt, claim);
  if (step === 'RETURN') await bringBack(tx, task, attempt, at);
}

/** A pickup that is heard of only after its attempt has ended puts the parcel aboard, and off any later job. */
async function addToEnded(tx: Transaction, parcel: Parcel, attempt: Attempt, { step, at }: TimedClaim): Promise<void> {
  const { task, reports } = parcel;
  if (step === 'RETURN') return bringBack(tx, task, attempt, at);
  if (step !== 'PICKUP') return finish(tx, parcel, attempt, at);
  await mark(tx, attempt, { pickedUpAt: at, outcome: attempt.status === 'FAILED' ? 'ATTEMPTED' : undefined });
  const back = reports.find((report) => report.step === 'RETURN' && report.at >= at && !report.undoneAt);
  if (back) await mark(tx, attempt, { returnedAt: back.at });
  else await move(tx, task, offList(task), placed({ at: 'job', jobId: attempt.jobId }));
}

async function correct(
  tx: Transaction,
  { task }: Parcel,
  attempt: Attempt,
  { step, at, reason }: TimedClaim,
): Promise<void> {
  if (step === 'FAILURE') {
    const outcome = attempt.status === 'FAILED' && attempt.pickedUpAt ? 'ATTEMPTED' : undefined;
    await mark(tx, attempt, { note: reason, outcome, reportedAt: earlier(attempt.reportedAt, at) });
    return recordTaskEvents(tx, [task.id], 'failed', reason);
  }
  await mark(tx, attempt, { pickedUpAt: at });
  await tx.task.updateMany({ where: { id: task.id, pickedUpAt: attempt.pickedUpAt }, data: { pickedUpAt: at } });
}

/** What the outside carrier has charged for a failed attempt stays in `outsideCost`. */
async function applyOutside(tx: Transaction, { task }: Parcel, { step, at, reason }: TimedClaim): Promise<void> {
  if (step === 'DELIVERY') return deliver(tx, task, { deliveredAt: at });
  if (step === 'RETURN') return bringBack(tx, task, undefined, at);
  await moveTasks(tx, { id: task.id }, 'OPEN', { ...(await oneMoreFailure(tx, task)), outsidePrice: null });
  await recordTaskEvents(tx, [task.id], 'failed', reason);
}

/** The parcel is locked. The caller settles its jobs. */
export async function applyReport(tx: Transaction, parcel: Parcel, verdict: Verdict, claim: TimedClaim): Promise<void> {
  if (verdict.kind === 'repeat') return;
  if (verdict.kind === 'outside') return applyOutside(tx, parcel, claim);
  await { next: moveOn, late: addToEnded, detail: correct }[verdict.kind](tx, parcel, verdict.attempt, claim);
}
