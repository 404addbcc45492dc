import { announceTrip, cancelTrip, findTrip, listTrips, updateTrip } from '../dispatch/records/trips.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { TripConnection, TripInput, TripType } from '../schema/trip.ts';

builder.queryFields((t) => ({
  trip: t.field({
    type: TripType,
    nullable: true,
    description: 'One trip, or null. A driver gets their own, an admin any.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => findTrip(services, viewer, id),
  }),
  trips: t.field({
    type: TripConnection,
    description: 'Trips, newest first. A driver gets their own, an admin all.',
    args: {
      ...pageArgs,
      driverId: t.arg.id({ description: "Only this driver's." }),
      open: t.arg.boolean({ description: 'Only those that can, or cannot, still be given an offer.' }),
      cancelled: t.arg.boolean({ description: 'Only those that are, or are not, cancelled.' }),
      from: t.arg({ type: 'DateTime', description: 'Only those whose window has not ended before this time.' }),
      until: t.arg({ type: 'DateTime', description: 'Only those whose window has started by this time.' }),
    },
    resolve: (_, args, { services, viewer }) => listTrips(services, viewer, args),
  }),
}));

builder.mutationFields((t) => ({
  announceTrip: t.field({
    type: TripType,
    description: 'The calling driver says where and when they are travelling, or an admin says so for them.',
    args: { input: t.arg({ type: TripInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => announceTrip(services, viewer, input),
  }),
  updateTrip: t.field({
    type: TripType,
    description:
      "Its driver or an admin replaces a trip's ends and window. CONFLICT if it has a pending, accepted or completed offer.",
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: TripInput, required: true }) },
    resolve: (_, { id, input }, { services, viewer }) => updateTrip(services, viewer, id, input),
  }),
  cancelTrip: t.field({
    type: TripType,
    description: 'Calls a trip off. CONFLICT if it has a pending, accepted or completed offer.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => cancelTrip(services, viewer, id),
  }),
}));
