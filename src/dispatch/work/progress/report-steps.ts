import { v7 as uuidv7 } from 'uuid';
import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Prisma, Report, ReportStep, Task } from '../../../generated/prisma/client.ts';
import { conflict, fieldError, notFound } from '../../common/errors.ts';
import { checkId, checkInput } from '../../common/input/check.ts';
import { dateTime, id, text } from '../../common/input/fields.ts';
import { minutesAfter } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';
import { ownedBy, type Viewer } from '../../common/viewer.ts';
import { endOffers } from '../offers/end-offers.ts';
import { applyReport } from './apply-report.ts';
import { followJobs } from './expected-times.ts';
import { type Claim, judgeReport, reporterOf, type Verdict } from './judge-report.ts';
import { type Attempt, type Parcel, readParcels } from './parcels.ts';
import { snapshotOf } from './undo-report.ts';

export interface ReportArgs {
  at?: string | null;
  key?: string | null;
}

const MAX_TASKS = 500;
/** A phone may be out of reach for a weekend, and its clock may be a little fast. */
const MAX_AGE_HOURS = 72;
const MAX_LEAD_MINUTES = 5;

const taskList = z
  .array(id)
  .min(1, 'is empty.')
  .max(MAX_TASKS, `has more than ${MAX_TASKS} tasks.`)
  .transform((ids) => [...new Set(ids)]);

/** No report is of the future, so a time that is only a little ahead is now. */
function boundedTime(at: Date | undefined, now: Date): Date | undefined {
  if (!at) return undefined;
  let message: string | undefined;
  if (at > minutesAfter(now, MAX_LEAD_MINUTES)) message = `is in the future: it is now ${now.toISOString()}.`;
  if (at < minutesAfter(now, -60 * MAX_AGE_HOURS)) message = `is more than ${MAX_AGE_HOURS} hours ago.`;
  if (message) throw fieldError([{ path: 'at', message: `${message} Check the clock, or leave it out.` }]);
  return at < now ? at : now;
}

/** Whether this very report has come before. A key that is used for another is refused, since that one would be lost. */
async function isKnown(tx: Transaction, claim: Claim, taskIds: string[]): Promise<boolean> {
  if (!claim.key) return false;
  const known = await tx.report.findMany({ where: { reporter: reporterOf(claim), key: claim.key } });
  if (known.length === 0) return false;
  const isSame = ({ step, taskId }: Report): boolean => step === claim.step && taskIds.includes(taskId);
  if (known.length === taskIds.length && known.every(isSame)) return true;
  throw fieldError(
    [{ path: 'key', message: `"${claim.key}" is the key of another report. Give each its own.` }],
    'CONFLICT',
  );
}

/** A vehicle calls at a facility once, so it leaves all of a bid's parcels there together. */
async function checkWholeDrop(tx: Transaction, { offStopId }: Attempt, named: string[]): Promise<void> {
  const missing = await tx.task.findFirst({
    where: { id: { notIn: named }, jobTasks: { some: { offStopId, status: 'PLANNED' } } },
  });
  if (!missing) return;
  throw conflict(
    `Task "${missing.reference}" belongs to the same drop. Name it too, or report it with failTask first.`,
  );
}

/** Applies one verdict, and returns the jobs that it has changed. */
async function apply(
  tx: Transaction,
  parcel: Parcel,
  verdict: Verdict,
  claim: Claim & { at: Date },
): Promise<string[]> {
  if (verdict.kind === 'repeat') return [];
  const holders = parcel.holds.map(({ jobId }) => jobId);
  // An offer of a parcel that turns out to be elsewhere cannot stand.
  const withdrawn = verdict.kind === 'late' ? await endOffers(tx, { id: { in: holders } }, 'WITHDRAWN') : [];
  await applyReport(tx, parcel, verdict, claim);
  if (verdict.kind === 'outside') return [];
  const endsOthers = verdict.kind === 'late' || claim.step === 'FAILURE' || claim.step === 'RETURN';
  return [verdict.attempt.jobId, ...(endsOthers && withdrawn.length === 0 ? holders : [])];
}

async function record(tx: Transaction, given: Claim, parcels: Parcel[], now: Date): Promise<void> {
  const claim = { ...given, at: boundedTime(given.at, now) };
  const { step, key, reason, at = now } = claim;
  const taskIds = parcels.map(({ task }) => task.id);
  const verdicts = parcels.map((parcel) => judgeReport(parcel, claim, now));
  const jobIds: string[] = [];
  for (const [i, verdict] of verdicts.entries()) {
    if (step === 'HANDOVER' && verdict.kind === 'next' && verdict.attempt.job.route)
      await checkWholeDrop(tx, verdict.attempt, taskIds);
    jobIds.push(...(await apply(tx, parcels[i], verdict, { ...claim, at })));
  }
  await followJobs(tx, jobIds, now, { at });

  const after = await tx.task.findMany({ where: { id: { in: taskIds } }, select: { id: true, version: true } });
  const versions = new Map(after.map((task) => [task.id, task.version]));
  const rows = parcels.flatMap((parcel, i): Prisma.ReportCreateManyInput[] => {
    const isRepeat = verdicts[i].kind === 'repeat';
    if (isRepeat && !key && !claim.at) return [];
    const { id: taskId } = parcel.task;
    const what = { id: uuidv7(), taskId, step, reporter: reporterOf(claim), key, reason, at, receivedAt: now };
    return [{ ...what, version: versions.get(taskId) as number, before: isRepeat ? undefined : snapshotOf(parcel) }];
  });
  await tx.report.createMany({ data: rows });
}

async function report(
  { db }: Services,
  viewer: Viewer,
  step: ReportStep,
  read: () => { taskIds: string[]; reason?: string },
  args: ReportArgs,
): Promise<Task[]> {
  const { driverId } = ownedBy(viewer);
  const { taskIds, reason } = read();
  const at = checkInput(dateTime.nullish(), args.at, 'at') ?? undefined;
  const key = checkInput(text.nullish(), args.key, 'key') ?? undefined;
  const claim: Claim = { step, driverId, at, key, reason };
  return transact(db, async (tx) => {
    const byId = await readParcels(tx, taskIds);
    const parcels = taskIds.map((taskId) => {
      const parcel = byId.get(taskId);
      if (!parcel) throw notFound('task', taskId);
      return parcel;
    });
    if (!(await isKnown(tx, claim, taskIds))) await record(tx, claim, parcels, new Date());
    const tasks = await tx.task.findMany({ where: { id: { in: taskIds } } });
    return tasks.sort((a, b) => taskIds.indexOf(a.id) - taskIds.indexOf(b.id));
  });
}

type ReportOfMany = (services: Services, viewer: Viewer, ids: string[], args?: ReportArgs) => Promise<Task[]>;

function reportOfMany(step: ReportStep): ReportOfMany {
  return (services, viewer, ids, args = {}) =>
    report(services, viewer, step, () => ({ taskIds: checkInput(taskList, ids, 'ids') }), args);
}

/** The parcels are on board: at their depot or sender or, for the second bearer, at the facility. */
export const pickUpTasks: ReportOfMany = reportOfMany('PICKUP');

/** The first bearer has left the parcels at the facility. */
export const handOverTasks: ReportOfMany = reportOfMany('HANDOVER');

/** The parcels are back at their depot or sender. */
export const returnTasks: ReportOfMany = reportOfMany('RETURN');

export async function completeTask(
  services: Services,
  viewer: Viewer,
  taskId: string,
  args: ReportArgs = {},
): Promise<Task> {
  const [task] = await report(services, viewer, 'DELIVERY', () => ({ taskIds: [checkId(taskId)] }), args);
  return task;
}

/** Reopens the task and releases both of its legs. The parcel stays where it is. */
export async function failTask(
  services: Services,
  viewer: Viewer,
  taskId: string,
  reason: string,
  args: ReportArgs = {},
): Promise<Task> {
  const read = () => ({ taskIds: [checkId(taskId)], reason: checkInput(text, reason, 'reason') });
  const [task] = await report(services, viewer, 'FAILURE', read, args);
  return task;
}

/** What the caller sent under this key, one for each task. Empty if it never arrived, or was refused. */
export async function findReports({ db }: Services, viewer: Viewer, key: string): Promise<Report[]> {
  const reporter = reporterOf(ownedBy(viewer));
  return db.report.findMany({ where: { reporter, key: checkInput(text, key, 'key') }, orderBy: { id: 'asc' } });
}
