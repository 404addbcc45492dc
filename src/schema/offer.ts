import { seesProgress, stopsSeenBy } from '../dispatch/access/reported-progress.ts';
import { adminOnly } from '../dispatch/common/viewer.ts';
import { type Delivery, deliveriesOf } from '../dispatch/work/jobs/read-jobs.ts';
import type { LinkedOffer } from '../dispatch/work/offers/linked-offer.ts';
import type { OfferKind, OfferStatus } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { DepotType } from './depot.ts';
import { DriverType } from './driver.ts';
import { JobType, withContents, withJob } from './job.ts';
import { StopStatusEnum } from './stop-status.ts';
import { TaskType } from './task.ts';
import { TripType } from './trip.ts';

export const OfferStatusEnum = builder.enumType('OfferStatus', {
  description: 'What has become of an offer.',
  values: {
    PENDING: { description: 'Waiting for an answer.' },
    ACCEPTED: { description: 'Taken, with tasks still to deliver.' },
    DECLINED: { description: 'Turned down by the driver.' },
    EXPIRED: { description: 'Not answered in time.' },
    WITHDRAWN: { description: 'Taken back by the operator.' },
    COMPLETED: { description: 'Every task that was taken is delivered or has failed. Its pay is earned.' },
  } satisfies Record<OfferStatus, object>,
});

export const OfferKindEnum = builder.enumType('OfferKind', {
  description: 'How an offer came about, and how it can be taken.',
  values: {
    BUNDLE: { description: 'Priced for the chance of a yes, and taken whole.' },
    DETOUR: { description: 'Paid by the detour, and taken whole.' },
    MENU: { description: 'Has a pay for each task, and can be taken in part.' },
    POOL: { description: 'A round trip that goes to the first driver who claims it.' },
    HAND: { description: 'Given by a dispatcher, and accepted from the start.' },
  } satisfies Record<OfferKind, object>,
});

export const OfferStopType = builder.objectRef<Delivery>('OfferStop').implement({
  description: 'One delivery of an offer, with its times as planned.',
  fields: (t) => ({
    task: t.expose('task', { type: TaskType, description: 'What to deliver, and where.' }),
    arrivalAt: t.expose('arrivalAt', { type: 'DateTime', description: 'When the driver gets there.' }),
    startAt: t.expose('startAt', { type: 'DateTime', description: 'When the handover starts, after any wait.' }),
    pay: t.expose('pay', { type: 'Money', nullable: true, description: 'On a menu: what this task pays.' }),
    status: t.expose('status', { type: StopStatusEnum, description: 'What has become of it.' }),
    reportedAt: t.expose('reportedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was done or failed.',
    }),
    failureReason: t.exposeString('note', { nullable: true, description: 'Why it failed.' }),
  }),
});

export const OfferType = builder.objectRef<LinkedOffer>('Offer');

OfferType.implement({
  description: 'A bundle of tasks and a pay, put to a driver.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The offer's id." }),
    status: t.expose('status', { type: OfferStatusEnum, description: 'What has become of it.' }),
    kind: t.expose('kind', { type: OfferKindEnum, description: 'How it came about, and how it can be taken.' }),
    priority: t.exposeInt('priority', { nullable: true, description: 'Of a pool route: 1 is claimed first.' }),
    driver: t.field({
      type: DriverType,
      nullable: true,
      description: 'Who it is put to. Null for a pool route that nobody has claimed.',
      resolve: ({ driverId }, _, { related }) => (driverId ? related.driver.load(driverId) : null),
    }),
    trip: t.field({
      type: TripType,
      nullable: true,
      description: 'The trip that it was planned for.',
      resolve: ({ tripId, links }, _, { related }) => (tripId ? (links?.trip ?? related.trip.load(tripId)) : null),
    }),
    depot: t.field({
      type: DepotType,
      description: 'Where to collect the first parcels. `job` has any other loads and pickups.',
      resolve: ({ depotId, links }, _, { related }) => links?.depot ?? related.depot.load(depotId),
    }),
    job: t.field({
      type: JobType,
      description: 'Its work, with every stop.',
      resolve: (work, _, { related }) => withJob(related, work, (job) => job),
    }),
    stops: t.field({
      type: [OfferStopType],
      description: 'The deliveries, in driving order.',
      resolve: (offer, _, { related, viewer }) =>
        withContents(related, offer.links?.job ?? offer, (contents) =>
          stopsSeenBy(viewer, offer, deliveriesOf(contents)),
        ),
    }),
    tasks: t.field({
      type: [TaskType],
      description: 'The tasks, in driving order, without those that were not taken from a menu.',
      resolve: (offer, _, { related }) =>
        withContents(related, offer.links?.job ?? offer, (contents) =>
          deliveriesOf(contents).flatMap(({ status, task }) => (status === 'SKIPPED' ? [] : task)),
        ),
    }),
    pay: t.field({
      type: 'Money',
      description: 'What the driver earns for all of `tasks`.',
      resolve: (offer, _, { related }) => withJob(related, offer, ({ pay }) => pay),
    }),
    offeredPay: t.expose('offeredPay', {
      type: 'Money',
      nullable: true,
      description: 'The pay of the whole menu, where only part of it was taken.',
    }),
    distanceKm: t.float({
      description: 'The length of the whole route.',
      resolve: (offer, _, { related }) => withJob(related, offer, ({ distanceKm }) => distanceKm),
    }),
    detourKm: t.exposeFloat('detourKm', {
      nullable: true,
      description: 'How much longer that is than the trip alone.',
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was published.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', description: 'It can be answered until then.' }),
    answeredAt: t.expose('answeredAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was accepted or declined.',
    }),
    completedAt: t.field({
      type: 'DateTime',
      nullable: true,
      description: 'When its last task was reported.',
      resolve: (offer, _, { related, viewer }) =>
        seesProgress(viewer, offer) ? withJob(related, offer, ({ completedAt }) => completedAt) : null,
    }),
    solveId: t.id({
      nullable: true,
      description: 'The solve that planned it. Null for a driver.',
      resolve: (offer, _, { viewer }) => adminOnly(viewer, offer.solveId),
    }),
    acceptProbability: t.float({
      nullable: true,
      description: 'The chance of a yes, as planned before the pay was rounded. Null for a driver.',
      resolve: (offer, _, { viewer }) => adminOnly(viewer, offer.acceptProbability),
    }),
    expectedSaving: t.float({
      nullable: true,
      description: 'That chance times the fallback costs less the pay. Null for a driver.',
      resolve: (offer, _, { viewer }) => adminOnly(viewer, offer.expectedSaving),
    }),
  }),
});

export const OfferConnection = connectionOf(OfferType);
