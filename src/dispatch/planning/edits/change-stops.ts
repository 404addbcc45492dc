// Adding, moving, removing and pinning stops of published work. Saving stores exactly what a preview would show then.
import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Job, JobStop } from '../../../generated/prisma/client.ts';
import { conflict, DispatchError, fieldError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { id, listOf, money } from '../../common/input/fields.ts';
import { holdDepots } from '../../common/input/reach.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { readSettings, type Settings } from '../../records/settings/settings.ts';
import { lockJobs } from '../../work/jobs/job.ts';
import { payAfter, ridesLeaving, ridesResumed, storeRevisions } from '../../work/jobs/revise-job.ts';
import { lockParcels } from '../../work/progress/parcels.ts';
import { type BrokenRule, brokenRulesOf } from './broken-rules.ts';
import { draftChanges, type JobDraft, MAX_CHANGES, readSubjects, type Subjects, stopChanges } from './draft-changes.ts';
import { leastExtraPay } from './extra-pay.ts';
import type { Trial } from './job-edit.ts';

const changeInput = z.object({
  changes: stopChanges,
  extraPays: listOf(z.object({ jobId: id, amount: money }), MAX_CHANGES).nullish(),
});
const jobRevisions = listOf(z.object({ jobId: id, revision: z.int() }), 4 * MAX_CHANGES);

export type StopChangesInput = z.input<typeof changeInput>;

export interface PreviewStop extends JobStop {
  isNew: boolean;
  taskIds: string[];
  lateMinutes: number;
}

export interface JobPreview {
  /** As it is stored. */
  job: Job;
  trial: Trial;
  stops: PreviewStop[];
  /** These three are decimal text. */
  leastExtraPay: string;
  extraPay: string;
  costChange: string;
}

export interface ChangePreview {
  jobs: JobPreview[];
  brokenRules: BrokenRule[];
  costChange: string;
}

/** A task that is taken from a driver still pays them a share, and one that comes back pays the rest again. */
function costChangeOf(trial: Trial, { cancellationShare }: Settings): number {
  const { job } = trial;
  const change = Number(payAfter(trial)) - Number(job.pay);
  if (job.route) return change;
  const unpaid = ({ share }: { share: unknown }): number =>
    Number(share) - Math.round(100 * Number(share) * cancellationShare) / 100;
  const regained = ridesResumed(trial).reduce((sum, ride) => sum + unpaid(ride), 0);
  const saved = ridesLeaving(trial).reduce((sum, ride) => sum + unpaid(ride), 0);
  return change + regained - saved;
}

function asMoney(amount: number): string {
  return (Math.round(100 * amount) / 100 + 0).toFixed(2);
}

function previewOf({ edit, trial: unpaid }: JobDraft, given: string | undefined, settings: Settings): JobPreview {
  const { job } = edit;
  const least = leastExtraPay(edit, unpaid, settings);
  const extraPay = given ?? least;
  const trial = { ...unpaid, order: { ...unpaid.order, extraPay } };
  const stored = new Set(job.stops.map((stop) => stop.id));
  const stops = trial.stops.map((stop, i) => ({
    ...stop,
    isNew: !stored.has(stop.id),
    taskIds: [
      ...trial.rides.filter(({ onStopId, offStopId }) => onStopId === stop.id || offStopId === stop.id),
      ...job.tasks.filter(({ returnStopId }) => returnStopId === stop.id),
    ].map(({ taskId }) => taskId),
    lateMinutes: Math.max(0, trial.journey.atStops[i].delay),
  }));
  return { job, trial, stops, leastExtraPay: least, extraPay, costChange: asMoney(costChangeOf(trial, settings)) };
}

async function preview(
  tx: Transaction,
  { changes, extraPays }: z.output<typeof changeInput>,
  subjects: Subjects,
  now: Date,
): Promise<ChangePreview> {
  const settings = await readSettings(tx);
  const { drafts, refusals } = await draftChanges(tx, changes, subjects, now);
  const strays = (extraPays ?? []).flatMap(({ jobId }, i) => {
    const isPaid =
      subjects.jobIds.includes(jobId) && !drafts.some(({ edit }) => edit.job.id === jobId && edit.job.route);
    return isPaid
      ? []
      : { path: `input.extraPays[${i}].jobId`, message: `"${jobId}" is no offer that these changes touch.` };
  });
  if (strays.length > 0) throw fieldError(strays);

  const jobs = drafts.map((draft) =>
    previewOf(draft, extraPays?.find(({ jobId }) => jobId === draft.edit.job.id)?.amount, settings),
  );
  const underpaid = jobs.flatMap(({ job, extraPay, leastExtraPay: least }): BrokenRule[] => {
    const message = `An extra pay of ${extraPay} is below the pay floor, which is ${least} for the work added.`;
    return Number(extraPay) < Number(least)
      ? [{ rule: 'pay', forbids: true, message, jobId: job.id, taskId: null }]
      : [];
  });
  const broken = drafts.flatMap(({ edit, trial, changedId }) => brokenRulesOf(edit, trial, changedId));
  return {
    jobs,
    brokenRules: [...refusals, ...underpaid, ...broken].sort((a, b) => Number(b.forbids) - Number(a.forbids)),
    costChange: asMoney(jobs.reduce((sum, { costChange }) => sum + Number(costChange), 0)),
  };
}

export async function previewStopChanges(
  { db }: Services,
  viewer: Viewer,
  input: StopChangesInput,
): Promise<ChangePreview> {
  requireAdmin(viewer);
  const checked = checkInput(changeInput, input, 'input');
  // One snapshot, so that the revisions shown are those of the stops shown.
  return db.$transaction(async (tx) => preview(tx, checked, await readSubjects(tx, checked.changes), new Date()), {
    isolationLevel: 'RepeatableRead',
  });
}

/** Locks what the changes name. `revisions` is undefined where the caller has seen no job that it could be wrong about. */
export async function saveStopChanges(
  tx: Transaction,
  input: z.output<typeof changeInput>,
  revisions?: z.output<typeof jobRevisions>,
): Promise<string[]> {
  await holdDepots(tx);
  const named = await readSubjects(tx, input.changes);
  await lockJobs(tx, [...named.jobIds, ...(revisions ?? []).map(({ jobId }) => jobId)]);
  await lockParcels(tx, named.taskIds);
  const subjects = await readSubjects(tx, input.changes);
  if (revisions) await checkRevisions(tx, subjects.jobIds, revisions);

  const now = new Date();
  const { jobs, brokenRules } = await preview(tx, input, subjects, now);
  const forbidding = brokenRules.filter(({ forbids }) => forbids);
  if (forbidding.length > 0) {
    const isOfState = forbidding.some(({ rule }) => rule === 'fixed' || rule === 'driver');
    const issues = forbidding.map(({ rule, message }) => ({
      path: rule === 'pay' ? 'input.extraPays' : 'input.changes',
      message,
    }));
    const words = issues.map(({ message }) => message).join('\n');
    throw new DispatchError(isOfState ? 'CONFLICT' : 'BAD_USER_INPUT', words, issues);
  }
  await storeRevisions(
    tx,
    jobs.map(({ trial }) => trial),
    now,
  );
  return jobs.map(({ job }) => job.id);
}

async function checkRevisions(tx: Transaction, jobIds: string[], seen: z.output<typeof jobRevisions>): Promise<void> {
  const jobs = await tx.job.findMany({ where: { id: { in: [...jobIds, ...seen.map(({ jobId }) => jobId)] } } });
  for (const { id: jobId, revision } of jobs) {
    const given = seen.find((entry) => entry.jobId === jobId)?.revision;
    if (given === revision) continue;
    throw conflict(
      given === undefined
        ? `These changes touch job ${jobId}, which is not among the revisions given. Preview them again.`
        : `Job ${jobId} has changed meanwhile: its revision is ${revision}, not ${given}. Preview the changes again.`,
    );
  }
}

/** Saves all of the changes or none, and returns the jobs that they touch. */
export async function changeStops(
  { db }: Services,
  viewer: Viewer,
  input: StopChangesInput,
  revisions: z.input<typeof jobRevisions>,
): Promise<Job[]> {
  requireAdmin(viewer);
  const checked = checkInput(changeInput, input, 'input');
  const seen = checkInput(jobRevisions, revisions, 'revisions');
  return transact(db, async (tx) => {
    const ids = await saveStopChanges(tx, checked, seen);
    const jobs = await tx.job.findMany({ where: { id: { in: ids } } });
    return jobs.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
  });
}
