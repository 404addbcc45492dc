import { stopsSeenBy } from '../dispatch/access/reported-progress.ts';
import type { Relations } from '../dispatch/common/relations.ts';
import type { StopWindow } from '../dispatch/work/jobs/draft-job.ts';
import {
  contentsOfJob,
  type LinkedJob,
  type ShownContents,
  type StopWithTasks,
  stopsOfJob,
} from '../dispatch/work/jobs/read-jobs.ts';
import type { JobStopKind } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { DepotType } from './depot.ts';
import { FacilityType } from './facility.ts';
import { LocationType } from './location.ts';
import { StopStatusEnum } from './stop-status.ts';
import { TaskType } from './task.ts';
import { WindowType } from './window.ts';

/** An offer, a route or a winning bid, which has the id of its job. */
interface Work {
  id: string;
  links?: { job: LinkedJob };
}

/** Without a promise where the job is at hand, the fields below are resolved in one go, which is several times cheaper. */
export function withJob<Value>(
  related: Relations,
  work: Work,
  read: (job: LinkedJob) => Value,
): Value | Promise<Value> {
  return work.links ? read(work.links.job) : related.job.load(work.id).then(read);
}

export function withContents<Value>(
  related: Relations,
  { id, contents }: Pick<LinkedJob, 'id' | 'contents'>,
  read: (contents: ShownContents) => Value,
): Value | Promise<Value> {
  return contents ? read(contents) : related.follow(contentsOfJob).load(id).then(read);
}

export const JobStopKindEnum = builder.enumType('JobStopKind', {
  description: "What happens at a job's stop.",
  values: {
    LOAD: { description: 'Parcels are loaded at a depot. It is done when they are picked up.' },
    PICKUP: { description: 'A parcel is loaded at its sender or, after a no-show, at a facility.' },
    DELIVERY: { description: 'A parcel is delivered.' },
    COLLECT: { description: 'Parcels that another job has brought are loaded at a facility.' },
    DROP: { description: 'Parcels are left at a facility for another job.' },
    BREAK: { description: 'A break, taken where the vehicle is. It is done when a later stop is.' },
    VIA: { description: 'The place of a cancelled stop that must still be driven past. It needs no report.' },
    RETURN: { description: 'Parcels that were not delivered are brought back to their depot or sender.' },
  } satisfies Record<JobStopKind, object>,
});

export const JobStopType = builder.objectRef<StopWithTasks>('JobStop').implement({
  description: 'One stop of a job.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The stop's id, which stays when the job changes." }),
    kind: t.expose('kind', { type: JobStopKindEnum, description: 'What happens here.' }),
    location: t.field({ type: LocationType, description: 'Where it is.', resolve: (stop) => stop }),
    task: t.field({
      type: TaskType,
      nullable: true,
      description: 'The task of a PICKUP or a DELIVERY.',
      resolve: ({ taskId, tasks }) => (taskId ? tasks[0] : null),
    }),
    depot: t.field({
      type: DepotType,
      nullable: true,
      description: 'The depot of a LOAD or a RETURN.',
      resolve: ({ depotId }, _, { related }) => (depotId ? related.depot.load(depotId) : null),
    }),
    facility: t.field({
      type: FacilityType,
      nullable: true,
      description: 'The facility that it is at.',
      resolve: ({ facilityId }, _, { related }) => (facilityId ? related.facility.load(facilityId) : null),
    }),
    tasks: t.expose('tasks', { type: [TaskType], description: 'All parcels that go on or off here.' }),
    pinned: t.exposeBoolean('pinned', { description: 'Whether planning again must leave its tasks on this job.' }),
    minutes: t.exposeFloat('minutes', { description: 'How long its service or break takes.' }),
    windows: t.field({
      type: [WindowType],
      description: 'When its service or break may start. Empty means any time.',
      resolve: ({ windows }) =>
        (windows as StopWindow[]).map(({ from, until }) => ({
          windowFrom: from ? new Date(from) : null,
          windowUntil: until ? new Date(until) : null,
        })),
    }),
    arrivalAt: t.expose('arrivalAt', { type: 'DateTime', description: 'When the plan gets there.' }),
    plannedAt: t.expose('startAt', {
      type: 'DateTime',
      description: 'When the plan starts its service, after any wait.',
    }),
    expectedAt: t.expose('expectedAt', { type: 'DateTime', description: 'When its service is now expected to start.' }),
    status: t.expose('status', { type: StopStatusEnum, description: 'What has become of it.' }),
    reportedAt: t.expose('reportedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was done or failed.',
    }),
    failureReason: t.exposeString('note', { nullable: true, description: 'Why it failed.' }),
    pay: t.expose('pay', { type: 'Money', nullable: true, description: 'On a menu: what this delivery pays.' }),
  }),
});

export const JobType = builder.objectRef<LinkedJob>('Job').implement({
  description: 'The work of an offer, a fleet route or a winning bid.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'The id of its offer, route or bid.' }),
    revision: t.exposeInt('revision', {
      description: 'Rises with every change to its driver, its stops or their progress.',
    }),
    start: t.field({
      type: LocationType,
      description: 'Where it sets out.',
      resolve: (job) => ({ lat: job.startLat, lng: job.startLng }),
    }),
    end: t.field({
      type: LocationType,
      nullable: true,
      description: 'Where it goes after its last stop. Null if it ends there.',
      resolve: ({ endLat: lat, endLng: lng }) => (lat === null || lng === null ? null : { lat, lng }),
    }),
    stops: t.field({
      type: [JobStopType],
      description: "All of its stops, in driving order. A bid's times are estimates.",
      resolve: (job, _, { related, viewer }) =>
        withContents(related, job, (contents) => stopsSeenBy(viewer, job, stopsOfJob(contents))),
    }),
  }),
});
