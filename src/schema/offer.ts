import type { StopWithTask } from '../dispatch/relations.ts';
import { adminOnly } from '../dispatch/viewer.ts';
import type { Offer, OfferStatus } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { DepotType } from './depot.ts';
import { DriverType } from './driver.ts';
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
    COMPLETED: { description: 'Every task is delivered.' },
  } satisfies Record<OfferStatus, object>,
});

const OfferStopType = builder.objectRef<StopWithTask>('OfferStop').implement({
  description: 'One delivery of an offer, with its times as planned.',
  fields: (t) => ({
    task: t.expose('task', { type: TaskType, description: 'What to deliver, and where.' }),
    arrivalAt: t.expose('arrivalAt', { type: 'DateTime', description: 'When the driver gets there.' }),
    startAt: t.expose('startAt', { type: 'DateTime', description: 'When the handover starts, after any wait.' }),
  }),
});

export const OfferType = builder.objectRef<Offer>('Offer');

OfferType.implement({
  description: 'A bundle of tasks and a pay, put to a driver.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The offer's id." }),
    status: t.expose('status', { type: OfferStatusEnum, description: 'What has become of it.' }),
    driver: t.field({
      type: DriverType,
      nullable: true,
      description: 'Who it is put to.',
      resolve: ({ driverId }, _, { related }) => (driverId ? related.driver.load(driverId) : null),
    }),
    trip: t.field({
      type: TripType,
      nullable: true,
      description: 'The trip that it was planned for.',
      resolve: ({ tripId }, _, { related }) => (tripId ? related.trip.load(tripId) : null),
    }),
    depot: t.field({
      type: DepotType,
      description: 'Where to collect the parcels.',
      resolve: ({ depotId }, _, { related }) => related.depot.load(depotId),
    }),
    stops: t.field({
      type: [OfferStopType],
      description: 'The deliveries, in driving order.',
      resolve: ({ id }, _, { related }) => related.stopsOfOffer.load(id),
    }),
    tasks: t.field({
      type: [TaskType],
      description: 'The tasks, in driving order.',
      resolve: async ({ id }, _, { related }) => (await related.stopsOfOffer.load(id)).map(({ task }) => task),
    }),
    pay: t.expose('pay', { type: 'Money', description: 'What the driver earns for the whole bundle.' }),
    distanceKm: t.exposeFloat('distanceKm', { description: 'The length of the whole route.' }),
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
