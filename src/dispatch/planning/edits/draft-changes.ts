// A dispatcher's changes to stops, applied one after another to drafts of the jobs. Nothing is stored here.
import { z } from 'zod';
import type { Transaction } from '../../../adapters/database.ts';
import type { Task } from '../../../generated/prisma/client.ts';
import { conflict, DispatchError, notFound } from '../../common/errors.ts';
import { id, listOf } from '../../common/input/fields.ts';
import { readLiveJobs } from '../../work/jobs/revise-job.ts';
import { isAtWork } from '../../work/progress/settle-jobs.ts';
import { entryOf } from '../../work/routes/journeys.ts';
import { checkIsBack } from '../../work/whereabouts.ts';
import type { BrokenRule } from './broken-rules.ts';
import { type JobEdit, openEdit, type Trial, tryOrder } from './job-edit.ts';
import { bestOf, isAboard, ordersWith, type PlacedStop, placeTask, type Slot } from './place-stops.ts';

export const MAX_CHANGES = 50;

const stopChange = z
  .object({
    action: z.enum(['MOVE', 'REMOVE', 'PIN', 'UNPIN']),
    taskId: id.nullish(),
    stopId: id.nullish(),
    jobId: id.nullish(),
    beforeStopId: id.nullish(),
    last: z.boolean().nullish(),
  })
  .refine(({ taskId, stopId }) => !taskId !== !stopId, 'needs either taskId or stopId.')
  .refine(({ beforeStopId, last }) => !beforeStopId || !last, 'has both beforeStopId and last. Give one of them.')
  .refine(
    ({ action, jobId, beforeStopId, last }) => action === 'MOVE' || !(jobId ?? beforeStopId ?? last),
    'says where to, which only a MOVE can.',
  );

export const stopChanges = listOf(stopChange, MAX_CHANGES).refine((list) => list.length > 0, 'is empty.');

export type StopChange = z.output<typeof stopChange>;

export interface JobDraft {
  edit: JobEdit;
  trial: Trial;
  /** The task that was last put in or moved. */
  changedId?: string;
}

/** The jobs and the tasks that changes name, or name a stop of. */
export interface Subjects {
  jobIds: string[];
  taskIds: string[];
  stops: Map<string, { jobId: string; taskId: string | null }>;
}

interface Board extends Subjects {
  drafts: Map<string, JobDraft>;
  tasks: Map<string, Task>;
  /** Why each of the other jobs cannot be changed. */
  closed: Map<string, string>;
  /** The job that each task's last leg is with, and after a change the one that it goes to. */
  holders: Map<string, string | undefined>;
}

/** A stop that is gone may have been moved by another dispatcher, so it is no fault of the input. */
export async function readSubjects(tx: Transaction, changes: StopChange[]): Promise<Subjects> {
  const stopIds = changes.flatMap(({ stopId, beforeStopId }) => [stopId ?? [], beforeStopId ?? []].flat());
  const stops = new Map((await tx.jobStop.findMany({ where: { id: { in: stopIds } } })).map((stop) => [stop.id, stop]));
  const taskIds = [
    ...new Set(changes.flatMap(({ taskId, stopId }) => taskId ?? stops.get(stopId ?? '')?.taskId ?? [])),
  ];
  const holds = await tx.hold.findMany({ where: { taskId: { in: taskIds }, leg: 'LAST' } });
  const jobIds = [...changes, ...stops.values(), ...holds].flatMap(({ jobId }) => jobId ?? []);
  return { jobIds: [...new Set(jobIds)], taskIds, stops };
}

async function openBoard(tx: Transaction, subjects: Subjects, now: Date): Promise<Board> {
  const { jobIds, taskIds } = subjects;
  const tasks = await tx.task.findMany({
    where: { id: { in: taskIds } },
    include: { holds: { where: { leg: 'LAST' } } },
  });
  const unknown = taskIds.find((taskId) => !tasks.some((task) => task.id === taskId));
  if (unknown) throw notFound('task', unknown);
  const board: Board = {
    ...subjects,
    drafts: new Map(),
    closed: new Map(),
    tasks: new Map(tasks.map((task) => [task.id, task])),
    holders: new Map(tasks.map((task) => [task.id, task.holds[0]?.jobId])),
  };
  for (const job of await readLiveJobs(tx, jobIds)) {
    if (job.bid) board.closed.set(job.id, 'A winning bid is for its own tasks at its own price, and stays as it is.');
    else if (job.offer?.status === 'PENDING') {
      board.closed.set(
        job.id,
        'An offer that has no answer yet stays as it was made. Withdraw it, or wait for the answer.',
      );
    } else if (!isAtWork(job)) board.closed.set(job.id, `This work is already ${(job.offer ?? job.route)?.status}.`);
    else {
      const edit = await openEdit(tx, job, taskIds, now);
      board.drafts.set(job.id, { edit, trial: edit.asIs });
    }
  }
  return board;
}

function draftOf({ drafts, closed }: Board, jobId: string): JobDraft {
  const draft = drafts.get(jobId);
  if (!draft) throw conflict(entryOf(closed, jobId));
  return draft;
}

function stopAhead(board: Board, stopId: string): [JobDraft, PlacedStop] {
  const jobId = board.stops.get(stopId)?.jobId;
  const draft = jobId === undefined ? undefined : draftOf(board, jobId);
  const stop = draft?.trial.stops.find((other) => other.id === stopId);
  if (!draft || !stop) throw conflict(`The stop ${stopId} is done, or is no longer on its job.`);
  return [draft, stop];
}

/** The stops of a job without a task that can leave it. */
function without(board: Board, { edit, trial }: JobDraft, taskId: string): PlacedStop[] {
  const name = `Task "${entryOf(board.tasks, taskId).reference}"`;
  if (isAboard(edit, taskId)) throw conflict(`${name} is aboard, so it stays on its vehicle.`);
  const ride = trial.rides.find((other) => other.taskId === taskId);
  const meetsBidder = trial.stops.some(({ id, bidId }) => bidId && (id === ride?.onStopId || id === ride?.offStopId));
  if (meetsBidder) throw conflict(`${name} changes hands with a bidder, so it stays on its route.`);
  return trial.stops.filter((stop) => stop.taskId !== taskId);
}

function checkIsFree(task: Task): void {
  if (task.status !== 'OPEN' && task.status !== 'ASSIGNED')
    throw conflict(`Task "${task.reference}" is ${task.status}.`);
  checkIsBack(task);
}

function move(board: Board, change: StopChange, from: JobDraft | undefined, stop?: PlacedStop, task?: Task): void {
  const [beside, before] = change.beforeStopId ? stopAhead(board, change.beforeStopId) : [];
  const to = change.jobId ? draftOf(board, change.jobId) : (beside ?? from);
  if (!to) throw conflict(`Task "${task?.reference}" is on no job. Say which it goes to.`);
  if (beside && beside !== to)
    throw conflict(`The stop ${change.beforeStopId} is on another job than ${change.jobId}.`);
  if (before && before === stop) return;
  const slot: Slot = before ?? (change.last ? 'last' : undefined);
  if (!task) {
    if (to !== from) throw conflict('A load, a break, a return or a meeting stays on its job. Move its tasks instead.');
    to.trial = bestOf(to.edit, ordersWith(to.trial.stops, stop as PlacedStop, slot));
    return;
  }
  if (!from) checkIsFree(task);
  const left = from && to !== from ? tryOrder(from.edit, without(board, from, task.id)) : undefined;
  const wasPinned = from?.trial.stops.some(({ taskId, pinned }) => taskId === task.id && pinned);
  to.trial = placeTask(
    to.edit,
    to.trial.stops,
    task.id,
    stop?.kind === 'PICKUP' ? { pickup: slot } : { delivery: slot },
  );
  if (from && left) from.trial = left;
  if (left && wasPinned) pin(to, (other) => other.taskId === task.id, true);
  to.changedId = task.id;
  board.holders.set(task.id, to.edit.job.id);
}

function pin(draft: JobDraft, isMeant: (stop: PlacedStop) => boolean, pinned: boolean): void {
  const stops = draft.trial.stops.map((stop) => (isMeant(stop) ? { ...stop, pinned } : stop));
  draft.trial = { ...draft.trial, stops };
}

function apply(board: Board, change: StopChange): void {
  const { action } = change;
  const [owner, stop] = change.stopId ? stopAhead(board, change.stopId) : [];
  const taskId = change.taskId ?? (stop?.kind === 'PICKUP' || stop?.kind === 'DELIVERY' ? stop.taskId : null);
  const named = taskId ? entryOf(board.tasks, taskId) : undefined;
  const holderId = named && board.holders.get(named.id);
  const from = owner ?? (holderId ? draftOf(board, holderId) : undefined);
  // A pickup for a bidder to take on has no delivery on this job, and moves as a stop by itself.
  const isDelivered = from?.trial.stops.some((other) => other.kind === 'DELIVERY' && other.taskId === taskId);
  const task = !from || isDelivered ? named : undefined;
  if (!task && !stop) throw conflict(`Task "${named?.reference}" has no delivery ahead on its job.`);

  if (action === 'MOVE') move(board, change, from, stop, task);
  else if (!from) throw conflict(`Task "${task?.reference}" is on no job.`);
  else if (action !== 'REMOVE')
    pin(from, (other) => (task ? other.taskId === task.id : other === stop), action === 'PIN');
  else if (!task)
    throw conflict('A load goes when its tasks do, and a break, a return or a meeting cannot be removed.');
  else {
    from.trial = tryOrder(from.edit, without(board, from, task.id));
    if (from.changedId === task.id) from.changedId = undefined;
    board.holders.set(task.id, undefined);
  }
}

/** A change that cannot be made at all is left out, and is among the `refusals`. */
export async function draftChanges(
  tx: Transaction,
  changes: StopChange[],
  subjects: Subjects,
  now: Date,
): Promise<{ drafts: JobDraft[]; refusals: BrokenRule[] }> {
  const board = await openBoard(tx, subjects, now);
  const refusals: BrokenRule[] = [];
  for (const change of changes) {
    try {
      apply(board, change);
    } catch (error) {
      if (!(error instanceof DispatchError)) throw error;
      const stop = board.stops.get(change.stopId ?? '');
      const [jobId, taskId] = [change.jobId ?? stop?.jobId ?? null, change.taskId ?? stop?.taskId ?? null];
      refusals.push({ rule: 'fixed', forbids: true, message: error.message, jobId, taskId });
    }
  }
  return { drafts: [...board.drafts.values()], refusals };
}
