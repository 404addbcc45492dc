// The ways in which a driver and a job part before its end.
import { type Transaction, transact } from '../../../adapters/database.ts';
import { recordEvents, recordTaskEvents } from '../../../adapters/event-log.ts';
import type { Job, Offer, RideOutcome } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkId } from '../../common/input/check.ts';
import type { Services } from '../../common/services.ts';
import { ownedBy, type Viewer } from '../../common/viewer.ts';
import { jobEvent, lockJobs, type OwnedJob, WITH_OWNER } from '../jobs/job.ts';
import { recordRefusals } from '../refusals.ts';
import { releaseJob } from './release-tasks.ts';
import { isAtWork } from './settle-jobs.ts';

async function lockJob(tx: Transaction, id: string): Promise<OwnedJob | null> {
  await lockJobs(tx, [id]);
  return tx.job.findUnique({ where: { id }, include: WITH_OWNER });
}

/** False if it has already ended in this way. */
async function isStillToLeave(tx: Transaction, job: OwnedJob, outcome: RideOutcome): Promise<boolean> {
  if (isAtWork(job)) return true;
  if ((await tx.jobTask.count({ where: { jobId: job.id, outcome } })) > 0) return false;
  if (job.offer?.status === 'PENDING')
    throw conflict('This offer has not been accepted. It can be declined or withdrawn.');
  const { kind, status } = jobEvent(job);
  throw conflict(`This ${kind} is ${status}, and has nothing left to carry.`);
}

async function giveUp(tx: Transaction, id: string, driverId: string | undefined, noun: 'job' | 'offer'): Promise<void> {
  const job = await lockJob(tx, id);
  const isCallers = !driverId || (job?.driverId ?? job?.offer?.driverId) === driverId;
  if (!job || !isCallers || (noun === 'offer' && !job.offer)) throw notFound(noun, id);
  if (!(await isStillToLeave(tx, job, 'GIVEN_UP'))) return;
  const now = new Date();
  await recordRefusals(tx, [id], 'GAVE_UP', now);
  await recordTaskEvents(tx, await releaseJob(tx, id, 'GIVEN_UP', now), 'given_up');
  const after = await tx.job.findUniqueOrThrow({ where: { id }, include: WITH_OWNER });
  await recordEvents(tx, [{ ...jobEvent(after), occasion: 'given_up' }]);
}

/** The driver backs out of an accepted offer, a winning bid or a route. An admin may say so for them. */
export async function giveUpJob({ db }: Services, viewer: Viewer, jobId: string): Promise<Job> {
  const { driverId } = ownedBy(viewer);
  const id = checkId(jobId);
  await transact(db, (tx) => giveUp(tx, id, driverId, 'job'));
  return db.job.findUniqueOrThrow({ where: { id } });
}

export async function giveUpOffer({ db }: Services, viewer: Viewer, offerId: string): Promise<Offer> {
  const { driverId } = ownedBy(viewer);
  const id = checkId(offerId);
  await transact(db, (tx) => giveUp(tx, id, driverId, 'offer'));
  return db.offer.findUniqueOrThrow({ where: { id } });
}

/** For an offer or a route, whose tasks are open again. Doing so again is harmless. */
export async function markNoShow(tx: Transaction, id: string): Promise<void> {
  const job = await lockJob(tx, id);
  if (!job) throw notFound('job', id);
  if (!(await isStillToLeave(tx, job, 'NO_SHOW'))) return;
  const aboard = await tx.jobTask.findFirst({
    where: { jobId: id, status: 'PLANNED', pickedUpAt: { not: null } },
    include: { task: true },
  });
  if (aboard)
    throw conflict(
      `This driver has picked up task "${aboard.task.reference}", so they did turn up. Use giveUpJob instead.`,
    );
  const now = new Date();
  await recordRefusals(tx, [id], 'NO_SHOW', now);
  await releaseJob(tx, id, 'NO_SHOW', now);
}
