// What a driver is owed when the work that they agreed to grows.
import { leastPay, payFloorOf } from '../../../solver/model/pay-floor.ts';
import type { Settings } from '../../records/settings/settings.ts';
import { draftRevision, type Revision } from '../../work/jobs/draft-revision.ts';
import { ridesJoining, ridesLeaving, ridesResumed } from '../../work/jobs/revise-job.ts';
import { stopsAhead } from '../../work/jobs/stops-ahead.ts';
import { startOf } from '../../work/jobs/time-ahead.ts';
import { floorOfSettings, roundPay } from '../../work/pay.ts';
import { journeyOf } from '../../work/routes/journeys.ts';
import type { JobEdit } from './job-edit.ts';

const A_CENT = 0.01;

/** The floor for the tasks that join and the way that is added, beside what stays. Its base has been paid once. */
export function leastExtraPay({ job, records }: JobEdit, revision: Revision, settings: Settings): string {
  if (job.route) return roundPay(0);
  const leaving = new Set<string | null>(ridesLeaving(revision).map(({ taskId }) => taskId));
  const stops = stopsAhead(job).filter(({ taskId }) => !leaving.has(taskId));
  const staying = draftRevision(job, { jobId: job.id, stops }, records);
  const joining = new Set(ridesJoining(revision).map(({ taskId }) => taskId));
  const least = leastPay(
    { ...payFloorOf({ payFloor: floorOfSettings(settings) }), base: 0 },
    {
      taskCount: joining.size,
      detour: Math.max(0, revision.distance - staying.distance),
      extraMinutes: Math.max(0, revision.busyMinutes - staying.busyMinutes),
    },
  );
  const restored = ridesResumed(revision).reduce((sum, { share }) => sum + Number(share), 0);
  return roundPay(0, Math.max(least, joining.size > 0 ? A_CENT : 0) - restored);
}

/** What the job's pay lacks of the floor for all of it. */
export function shortOfFloor({ job, records }: JobEdit, revision: Revision, settings: Settings): string {
  const { ways } = records;
  const direct = journeyOf(ways, { ...revision.itinerary, origin: ways.locate(startOf(job)), stops: [] });
  const counted = job.tasks.filter(({ status }) => status !== 'SKIPPED');
  const floor = leastPay(payFloorOf({ payFloor: floorOfSettings(settings) }), {
    taskCount: counted.length,
    detour: revision.distance - direct.distance,
    extraMinutes: revision.busyMinutes - direct.busyMinutes,
  });
  const lost = job.tasks.reduce((sum, { status, share }) => sum + (status === 'SKIPPED' ? Number(share) : 0), 0);
  return roundPay(0, floor - (Number(job.pay) - lost));
}
