import { seesProgress, stopsSeenBy } from '../dispatch/access/reported-progress.ts';
import { adminOnly } from '../dispatch/common/viewer.ts';
import { type StopWithTasks, stopsOfRoute, tasksOfRoute } from '../dispatch/work/jobs/read-jobs.ts';
import { backupRouteOfOffer } from '../dispatch/work/offers/read-offers.ts';
import type { JobStopKind, Route, RouteOrigin, RouteStatus } from '../generated/prisma/client.ts';
import { BidType } from './bid.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { DepotType } from './depot.ts';
import { DriverType } from './driver.ts';
import { FacilityType } from './facility.ts';
import { JobType, withContents, withJob } from './job.ts';
import { LocationType } from './location.ts';
import { OfferType } from './offer.ts';
import { StopStatusEnum } from './stop-status.ts';
import { TaskType } from './task.ts';
import { VehicleTypeType } from './vehicle-type.ts';

export const RouteStatusEnum = builder.enumType('RouteStatus', {
  description: 'How far a route has come.',
  values: {
    PLANNED: { description: 'No stop has been reported.' },
    UNDER_WAY: { description: 'Some stops have been reported.' },
    COMPLETED: { description: 'No stop is left to report.' },
    CANCELLED: { description: 'Not driven, and costs nothing.' },
  } satisfies Record<RouteStatus, object>,
});

export const RouteOriginEnum = builder.enumType('RouteOrigin', {
  description: 'How a route came about.',
  values: {
    PLAN: { description: 'From a published plan.' },
    BACKUP: { description: 'A pool route that no driver claimed.' },
    REPAIR: { description: 'Sent for the tasks of a bidder who did not turn up.' },
    HAND: { description: 'Put together by a dispatcher.' },
  } satisfies Record<RouteOrigin, object>,
});

type RouteStopKind = Exclude<JobStopKind, 'LOAD' | 'BREAK' | 'RETURN'>;

const RouteStopKindEnum = builder.enumType('RouteStopKind', {
  description: "What happens at a route's stop.",
  values: {
    PICKUP: {
      description: 'A parcel is loaded at its sender, at a depot on the way or, after a no-show, at a facility.',
    },
    DELIVERY: { description: 'A parcel is delivered.' },
    COLLECT: { description: "A bidder's parcels are loaded at a facility." },
    DROP: { description: "A bidder's parcels are left at a facility." },
    VIA: { description: 'The place of a cancelled stop that must still be driven past. It needs no report.' },
  } satisfies Record<RouteStopKind, object>,
});

const RouteStopType = builder.objectRef<StopWithTasks>('RouteStop').implement({
  description: 'One stop of a fleet route, with its times as planned.',
  fields: (t) => ({
    kind: t.field({
      type: RouteStopKindEnum,
      description: 'What happens here.',
      resolve: ({ kind }) => kind as RouteStopKind,
    }),
    status: t.expose('status', { type: StopStatusEnum, description: 'What has become of it.' }),
    location: t.field({ type: LocationType, description: 'Where it is.', resolve: (stop) => stop }),
    tasks: t.expose('tasks', { type: [TaskType], description: 'The parcels that get on or off here.' }),
    facility: t.field({
      type: FacilityType,
      nullable: true,
      description: 'The facility that it is at.',
      resolve: ({ facilityId }, _, { related }) => (facilityId ? related.facility.load(facilityId) : null),
    }),
    bid: t.field({
      type: BidType,
      nullable: true,
      description: 'At a COLLECT or a DROP: the bid that has the other leg. Null for a driver.',
      resolve: ({ bidId }, _, { related, viewer }) =>
        bidId && adminOnly(viewer, bidId) ? related.bid.load(bidId) : null,
    }),
    arrivalAt: t.expose('arrivalAt', { type: 'DateTime', description: 'When the vehicle gets there.' }),
    startAt: t.expose('startAt', { type: 'DateTime', description: 'When service starts, after any wait.' }),
    reportedAt: t.expose('reportedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was done or failed.',
    }),
    failureReason: t.exposeString('note', { nullable: true, description: 'Why it failed.' }),
  }),
});

export const RouteType = builder.objectRef<Route>('Route');

RouteType.implement({
  description: 'What one vehicle of the fleet drives.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The route's id." }),
    status: t.expose('status', { type: RouteStatusEnum, description: 'How far it has come.' }),
    origin: t.expose('origin', { type: RouteOriginEnum, description: 'How it came about.' }),
    vehicleType: t.field({
      type: VehicleTypeType,
      description: 'The type of its vehicle.',
      resolve: ({ vehicleTypeId }, _, { related }) => related.vehicleType.load(vehicleTypeId),
    }),
    depot: t.field({
      type: DepotType,
      description: 'Where it starts and ends.',
      resolve: ({ depotId }, _, { related }) => related.depot.load(depotId),
    }),
    driver: t.field({
      type: DriverType,
      nullable: true,
      description: 'Who drives it, once a dispatcher has said so.',
      resolve: async ({ id }, _, { related, viewer }) => {
        const job = await related.job.load(id);
        return job.driverId && seesProgress(viewer, job) ? related.driver.load(job.driverId) : null;
      },
    }),
    job: t.field({
      type: JobType,
      description: 'Its work, with every stop.',
      resolve: (work, _, { related }) => withJob(related, work, (job) => job),
    }),
    stops: t.field({
      type: [RouteStopType],
      description: 'The stops, in driving order, without the first load and the breaks that `job` has.',
      resolve: async (route, _, { related, viewer }) =>
        stopsSeenBy(viewer, await related.job.load(route.id), await withContents(related, route, stopsOfRoute)),
    }),
    tasks: t.field({
      type: [TaskType],
      description: 'The parcels of its deliveries and drops that are not skipped, in that order.',
      resolve: (route, _, { related }) => withContents(related, route, tasksOfRoute),
    }),
    distanceKm: t.float({
      description: 'Its length, back to the depot.',
      resolve: (route, _, { related }) => withJob(related, route, ({ distanceKm }) => distanceKm),
    }),
    cost: t.field({
      type: 'Money',
      nullable: true,
      description: 'What the vehicle costs, without the prices of bids. Null for a driver.',
      resolve: (route, _, { related, viewer }) => withJob(related, route, ({ pay }) => adminOnly(viewer, pay)),
    }),
    solveId: t.id({
      nullable: true,
      description: 'The solve that planned it. Null for a driver.',
      resolve: (route, _, { viewer }) => adminOnly(viewer, route.solveId),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was stored.' }),
    completedAt: t.field({
      type: 'DateTime',
      nullable: true,
      description: 'When its last stop was reported.',
      resolve: (route, _, { related, viewer }) =>
        withJob(related, route, (job) => (seesProgress(viewer, job) ? job.completedAt : null)),
    }),
  }),
});

export const RouteConnection = connectionOf(RouteType);

builder.objectField(OfferType, 'backupRoute', (t) =>
  t.field({
    type: RouteType,
    nullable: true,
    description: 'The fleet route that took over this pool route at the cut-off. Null for a driver.',
    resolve: ({ id }, _, { related, viewer }) => adminOnly(viewer, related.follow(backupRouteOfOffer))?.load(id),
  }),
);

builder.objectField(OfferType, 'lacksBackup', (t) =>
  t.boolean({
    nullable: true,
    description:
      'Whether it is a pool route for which no backup vehicle was free at the cut-off, so that its tasks came back. Null for a driver.',
    async resolve({ id, kind, status }, _, { related, viewer }) {
      const backups = adminOnly(viewer, related.follow(backupRouteOfOffer));
      return backups && kind === 'POOL' && status === 'EXPIRED' && !(await backups.load(id));
    },
  }),
);
