import { suggestedBids } from '../dispatch/planning/suggestions/suggested-bids.ts';
import { withdrawBid } from '../dispatch/records/withdraw-bids.ts';
import { DEFAULT_RADIUS_KM, listTasksOpenForBids } from '../dispatch/work/bids/open-tasks.ts';
import { placeBid } from '../dispatch/work/bids/place-bid.ts';
import { findBid, listBids, listOwnBids } from '../dispatch/work/bids/read-bids.ts';
import { watchBids } from '../dispatch/work/bids/watch-bids.ts';
import { activeSinceArgs } from '../schema/active-since.ts';
import { BidConnection, BidInput, BidType, bidArgs } from '../schema/bid.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { LocationInput } from '../schema/location.ts';
import { BidderInput, BidSuggestionsType } from '../schema/suggested-bid.ts';
import { TaskConnection } from '../schema/task.ts';

builder.queryFields((t) => ({
  bid: t.field({
    type: BidType,
    nullable: true,
    description: 'One bid, or null. A driver gets their own, an admin any.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => findBid(services, viewer, id),
  }),
  bids: t.field({
    type: BidConnection,
    description: 'All bids, newest first. For an admin.',
    args: {
      ...pageArgs,
      ...bidArgs,
      ...activeSinceArgs,
      driverId: t.arg.id({ description: "Only this driver's." }),
      solveId: t.arg.id({ description: 'Only those that this solve decided.' }),
    },
    resolve: (_, args, { services, viewer }) => listBids(services, viewer, args),
  }),
  myBids: t.field({
    type: BidConnection,
    description: "The calling driver's bids, newest first.",
    args: { ...pageArgs, ...bidArgs, ...activeSinceArgs },
    resolve: (_, args, { services, viewer }) => listOwnBids(services, viewer, args),
  }),
  tasksOpenForBids: t.field({
    type: TaskConnection,
    description:
      'The open tasks whose windows have not closed, oldest first. For an admin or a driver; `facilities` has the places of handover.',
    args: {
      ...pageArgs,
      near: t.arg({
        type: LocationInput,
        description: 'Only those picked up or delivered in the square around this point.',
      }),
      radiusKm: t.arg.float({ description: `Half the side of that square. Default ${DEFAULT_RADIUS_KM}.` }),
    },
    resolve: (_, args, { services, viewer }) => listTasksOpenForBids(services, viewer, args),
  }),
  suggestedBids: t.field({
    type: BidSuggestionsType,
    description: 'Bids that the calling driver could carry out in time, each priced by its shortest tour. Places none.',
    args: { input: t.arg({ type: BidderInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => suggestedBids(services, viewer, input),
  }),
}));

builder.mutationFields((t) => ({
  placeBid: t.field({
    type: BidType,
    description: 'The calling driver bids on open tasks. The same call again returns the same bid while that is open.',
    args: { input: t.arg({ type: BidInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => placeBid(services, viewer, input),
  }),
  withdrawBid: t.field({
    type: BidType,
    description: 'Its driver or an admin takes back an open bid.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => withdrawBid(services, viewer, id),
  }),
}));

builder.subscriptionField('bidUpdated', (t) =>
  t.field({
    type: BidType,
    description: 'Each new bid and each change of status. A driver hears of their own bids, an admin of all.',
    subscribe: (_, _args, { viewer, follow }) => follow(watchBids(viewer)),
    resolve: (bid) => bid,
  }),
);
