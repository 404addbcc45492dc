// Changing a task wherever it is. Whoever has it hears of the change, and their stops follow.
import { isDeepStrictEqual } from 'node:util';
import { type Transaction, transact } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { Task } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkId } from '../../common/input/check.ts';
import { holdDepots } from '../../common/input/reach.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { checkKeepsSource, checkTask, type TaskChanges, withChanges } from '../../records/task-input.ts';
import { outdateTask, rewriteTask } from '../../records/tasks.ts';
import type { LiveJob } from '../../work/jobs/draft-revision.ts';
import { changedEvent, REVISED } from '../../work/jobs/job.ts';
import { readLiveJobs, storeRevisions } from '../../work/jobs/revise-job.ts';
import { stopsAhead } from '../../work/jobs/stops-ahead.ts';
import { endOffers } from '../../work/offers/end-offers.ts';
import { holdersOf, lockParcels } from '../../work/progress/parcels.ts';
import { isAtWork } from '../../work/progress/settle-jobs.ts';
import { brokenRulesOf } from './broken-rules.ts';
import { shortOfFloor } from './extra-pay.ts';
import { excessBefore, type JobEdit, openEdit, type Trial, tryOrder, withBreaksKept } from './job-edit.ts';
import { isAboard, isForbidden, placeTask } from './place-stops.ts';

/** What a carrier has agreed to. */
const TERMS = [
  ...['lat', 'lng', 'serviceMinutes', 'windowFrom', 'windowUntil', 'windows', 'load', 'loads', 'skills'],
  ...['depotIds', 'readyAt', 'pickupLat', 'pickupLng', 'pickupServiceMinutes'],
  ...['pickupWindowFrom', 'pickupWindowUntil', 'pickupWindows'],
] as const satisfies (keyof Task)[];
/** What only a plan reads. */
const PRICES = ['fallbackCost', 'refusalCost', 'price', 'pay', 'features'] as const satisfies (keyof Task)[];

/** A stop that would keep the others waiting this long goes last, if that ends the job sooner. */
const LONG_WAIT_MINUTES = 15;
/** A task that its vehicle would have to wait this long for is another day's work. */
const ANOTHER_DAY_MINUTES = 720;

function differs(before: Task, after: Task, fields: readonly (keyof Task)[]): boolean {
  return fields.some((field) => !isDeepStrictEqual(before[field], after[field]));
}

function longestWait({ journey }: Trial): number {
  return Math.max(0, ...journey.atStops.map(({ arrival, start }) => start - arrival));
}

/** Whether it is later at a window or at its end than it was. */
function isLater(edit: JobEdit, { findings }: Trial, exceptTaskId?: string): boolean {
  return findings.some(
    (finding) =>
      (finding.rule === 'window' || finding.rule === 'hours') &&
      (exceptTaskId === undefined || finding.taskId !== exceptTaskId) &&
      finding.excess > excessBefore(edit, finding),
  );
}

/** The task keeps its place in the order, unless that is late, breaks a rule or holds up the other stops. */
function follow(edit: JobEdit, taskId: string, waitedBefore: number): Trial {
  const stops = stopsAhead(edit.job);
  const at = stops.findIndex((stop) => stop.kind === 'DELIVERY' && stop.taskId === taskId);
  if (at < 0) return withBreaksKept(edit, tryOrder(edit, stops));
  const kept = placeTask(edit, stops, taskId, { delivery: stops[at + 1] ?? 'last' });
  if (stops[at].pinned) return kept;
  if (isForbidden(kept) || isLater(edit, kept)) return placeTask(edit, stops, taskId, {});
  if (longestWait(kept) < waitedBefore + LONG_WAIT_MINUTES) return kept;
  const last = placeTask(edit, stops, taskId, { delivery: 'last' });
  return last.endAt < kept.endAt && !isForbidden(last) && !isLater(edit, last) ? last : kept;
}

/** A task that its job can no longer carry is open again. CONFLICT if it cannot leave that job. */
async function followChange(tx: Transaction, before: JobEdit, task: Task): Promise<Trial> {
  const { job, records, asIs } = before;
  const edit = await openEdit(tx, job, [], records.now, asIs);
  const stops = stopsAhead(job);
  const waited = longestWait(asIs);
  const trial = follow(edit, task.id, waited);
  const isPutOff = longestWait(trial) > waited + ANOTHER_DAY_MINUTES;
  const isTied = stops.some(({ taskId, pinned }) => taskId === task.id && pinned) || stops.some(({ bidId }) => bidId);
  const mayLeave = !isTied && !job.bid && !isAboard(edit, task.id);

  if (mayLeave && (isForbidden(trial) || isPutOff || isLater(edit, trial, task.id))) {
    return tryOrder(
      edit,
      stops.filter(({ taskId }) => taskId !== task.id),
    );
  }
  const broken = brokenRulesOf(edit, trial, task.id).filter(({ forbids }) => forbids);
  if (broken.length > 0) {
    const reason = isAboard(edit, task.id) ? 'It is aboard' : 'It is pinned or part of a bid';
    throw conflict(`${broken.map(({ message }) => message).join(' ')} ${reason}, so it cannot be taken off its job.`);
  }
  const isLonger = trial.distance > asIs.distance || trial.busyMinutes > asIs.busyMinutes;
  if (job.route || !isLonger) return trial;
  return { ...trial, order: { ...trial.order, extraPay: shortOfFloor(edit, trial, await readSettings(tx)) } };
}

/** For a change that leaves their stops as they are, such as a new note. */
async function announce(tx: Transaction, jobs: LiveJob[]): Promise<void> {
  await tx.job.updateMany({ where: { id: { in: jobs.map(({ id }) => id) } }, data: REVISED });
  await recordEvents(tx, jobs.map(changedEvent));
}

async function edit(tx: Transaction, id: string, changes: TaskChanges): Promise<Task> {
  await holdDepots(tx);
  await lockParcels(tx, [id]);
  const stored = await tx.task.findUnique({ where: { id } });
  if (!stored) throw notFound('task', id);
  const data = await checkTask(tx, withChanges(stored, changes), 'changes');
  if (stored.status === 'DELIVERED' || stored.status === 'CANCELLED' || stored.status === 'OUTSOURCED') {
    throw conflict(`Task "${stored.reference}" is ${stored.status}, and can no longer be changed.`);
  }
  checkKeepsSource(stored, data, 'changes');

  const now = new Date();
  const jobs = await readLiveJobs(tx, await holdersOf(tx, [id]));
  const carrying = jobs.filter(
    (job) => isAtWork(job) && job.tasks.some(({ taskId, status }) => taskId === id && status === 'PLANNED'),
  );
  const edits: JobEdit[] = [];
  for (const job of carrying) edits.push(await openEdit(tx, job, [], now));
  const task = await rewriteTask(tx, id, data, 'changes');
  if (differs(stored, task, [...TERMS, ...PRICES])) await outdateTask(tx, id);

  if (!differs(stored, task, TERMS)) await announce(tx, jobs);
  else if (stored.status === 'OFFERED') await endOffers(tx, { id: { in: jobs.map((job) => job.id) } }, 'WITHDRAWN');
  else {
    const trials: Trial[] = [];
    for (const before of edits) trials.push(await followChange(tx, before, task));
    await storeRevisions(tx, trials, now);
  }
  return tx.task.findUniqueOrThrow({ where: { id } });
}

/** What is left out of `changes` stays, and null clears. */
export async function editTask({ db }: Services, viewer: Viewer, id: string, changes: TaskChanges): Promise<Task> {
  requireAdmin(viewer);
  const taskId = checkId(id);
  return transact(db, (tx) => edit(tx, taskId, changes));
}
