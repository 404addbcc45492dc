import type { Relations } from '../dispatch/common/relations.ts';
import { adminOnly, type Viewer } from '../dispatch/common/viewer.ts';
import { etaOfTasks } from '../dispatch/work/progress/expected-times.ts';
import type { Job, Task, Whereabouts } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { DepotType } from './depot.ts';
import { DriverType } from './driver.ts';
import { FacilityType } from './facility.ts';
import { JobType } from './job.ts';
import { TaskType } from './task.ts';

const WhereaboutsEnum = builder.enumType('Whereabouts', {
  description: 'Where a parcel is.',
  values: {
    DEPOT: { description: 'At a depot.' },
    SENDER: { description: 'At its `pickup`.' },
    ABOARD: { description: "On a job's vehicle. If the task is OPEN or CANCELLED, it is on its way back." },
    FACILITY: { description: 'Left at a facility.' },
    OUTSIDE_CARRIER: { description: 'With the outside carrier.' },
    DELIVERED: { description: 'With its recipient.' },
  } satisfies Record<Whereabouts, object>,
});

async function jobAboard(related: Relations, viewer: Viewer, { aboardJobId }: Task): Promise<Job | null> {
  const job = aboardJobId ? await related.job.load(aboardJobId) : null;
  return viewer.role === 'driver' && job?.driverId !== viewer.driverId ? null : job;
}

builder.objectFields(TaskType, (t) => ({
  whereabouts: t.expose('whereabouts', { type: WhereaboutsEnum, description: 'Where the parcel is.' }),
  atDepot: t.field({
    type: DepotType,
    nullable: true,
    description: 'The depot that it was brought back to. Null at DEPOT means any that stocks it.',
    resolve: ({ atDepotId }, _, { related }) => (atDepotId ? related.depot.load(atDepotId) : null),
  }),
  atFacility: t.field({
    type: FacilityType,
    nullable: true,
    description: 'The facility that it is at.',
    resolve: ({ atFacilityId }, _, { related }) => (atFacilityId ? related.facility.load(atFacilityId) : null),
  }),
  aboardJob: t.field({
    type: JobType,
    nullable: true,
    description: "The job that it is aboard. Null for a driver if that is another's.",
    resolve: (task, _, { related, viewer }) => jobAboard(related, viewer, task),
  }),
  aboardWith: t.field({
    type: DriverType,
    nullable: true,
    description: 'The driver of `aboardJob`, if it has one.',
    resolve: async (task, _, { related, viewer }) => {
      const driverId = (await jobAboard(related, viewer, task))?.driverId;
      return driverId ? related.driver.load(driverId) : null;
    },
  }),
  needsDispatcher: t.exposeBoolean('needsDispatcher', {
    description: 'It has failed `maxAttempts` times, and no plan takes it before `retryTask`.',
  }),
  eta: t.field({
    type: 'DateTime',
    nullable: true,
    description: 'When its delivery is now expected to start. Null unless a job is to deliver it.',
    resolve: ({ id }, _, { related }) => related.follow(etaOfTasks).load(id),
  }),
  outsideCost: t.field({
    type: 'Money',
    nullable: true,
    description: 'All that the outside carrier has charged for it, failed attempts included. Null for a driver.',
    resolve: (task, _, { viewer }) => adminOnly(viewer, task.outsideCost),
  }),
}));
