import { adminOnly } from '../dispatch/common/viewer.ts';
import { entriesOfBids } from '../dispatch/work/bids/read-bids.ts';
import type { Bid, BidKind, BidStatus } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { DriverType } from './driver.ts';
import { FacilityType } from './facility.ts';
import { JobType } from './job.ts';
import { TaskType } from './task.ts';

export const ABOUT_BID = {
  kind: 'Which part of the way the driver takes on.',
  tasks: "Its tasks, in the driver's order. They are won together or not at all.",
  price: 'What the driver asks for all of it.',
  facility: 'Where the parcels change hands. Not in a REQUEST bid.',
  time: 'When the parcels are at the facility: brought by the driver in a PICKUP bid, by the fleet in a DELIVERY bid. Not in a REQUEST bid.',
};

export const BidKindEnum = builder.enumType('BidKind', {
  description: ABOUT_BID.kind,
  values: {
    REQUEST: { description: 'From door to door.' },
    PICKUP: { description: 'From the senders to a facility, where the fleet takes over.' },
    DELIVERY: { description: 'From a facility, where the fleet leaves the parcels, to the receivers.' },
  } satisfies Record<BidKind, object>,
});

const BidStatusEnum = builder.enumType('BidStatus', {
  description: 'What has become of a bid.',
  values: {
    OPEN: { description: 'Waiting for a plan to be published.' },
    WON: { description: "Chosen: it is now its driver's assignment." },
    LOST: { description: 'Not chosen.' },
    WITHDRAWN: { description: 'Taken back, or ended by a change to one of its tasks, its facility or its driver.' },
  } satisfies Record<BidStatus, object>,
});

export const BidType = builder.objectRef<Bid>('Bid');

BidType.implement({
  description: "A driver's price for carrying some tasks. One that has won is their assignment.",
  fields: (t) => ({
    id: t.exposeID('id', { description: "The bid's id." }),
    kind: t.expose('kind', { type: BidKindEnum, description: ABOUT_BID.kind }),
    status: t.expose('status', { type: BidStatusEnum, description: 'What has become of it.' }),
    price: t.expose('price', { type: 'Money', description: ABOUT_BID.price }),
    driver: t.field({
      type: DriverType,
      description: 'Who placed it.',
      resolve: ({ driverId }, _, { related }) => related.driver.load(driverId),
    }),
    tasks: t.field({
      type: [TaskType],
      description: ABOUT_BID.tasks,
      resolve: async ({ id }, _, { related }) => (await related.follow(entriesOfBids).load(id)).map(({ task }) => task),
    }),
    job: t.field({
      type: JobType,
      nullable: true,
      description: 'Its work, with every stop. Null until it has won.',
      resolve: ({ jobId }, _, { related }) => (jobId ? related.job.load(jobId) : null),
    }),
    facility: t.field({
      type: FacilityType,
      nullable: true,
      description: ABOUT_BID.facility,
      resolve: ({ facilityId }, _, { related }) => (facilityId ? related.facility.load(facilityId) : null),
    }),
    time: t.expose('time', { type: 'DateTime', nullable: true, description: ABOUT_BID.time }),
    solveId: t.id({
      nullable: true,
      description: 'The solve that decided it. Null for a driver.',
      resolve: ({ solveId }, _, { viewer }) => adminOnly(viewer, solveId),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was placed.' }),
    decidedAt: t.expose('decidedAt', { type: 'DateTime', nullable: true, description: 'When it stopped being open.' }),
    completedAt: t.field({
      type: 'DateTime',
      nullable: true,
      description: 'When its last task was reported.',
      resolve: async ({ jobId }, _, { related }) => (jobId ? (await related.job.load(jobId)).completedAt : null),
    }),
    noShowAt: t.expose('noShowAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When its driver was reported as not having turned up. It is then not paid.',
    }),
  }),
});

export const BidConnection = connectionOf(BidType);

export const bidArgs = builder.args((t) => ({
  status: t.field({ type: BidStatusEnum, description: 'Only those with this status.' }),
  kind: t.field({ type: BidKindEnum, description: 'Only those of this kind.' }),
  taskId: t.id({ description: 'Only those on this task.' }),
  facilityId: t.id({ description: 'Only those at this facility.' }),
}));

export const BidInput = builder.inputType('BidInput', {
  description: 'What a driver would carry, and for how much.',
  fields: (t) => ({
    kind: t.field({ type: BidKindEnum, required: true, description: ABOUT_BID.kind }),
    taskIds: t.idList({ required: true, description: ABOUT_BID.tasks }),
    price: t.field({ type: 'Money', required: true, description: ABOUT_BID.price }),
    facilityId: t.id({ description: ABOUT_BID.facility }),
    time: t.field({ type: 'DateTime', description: ABOUT_BID.time }),
  }),
});
