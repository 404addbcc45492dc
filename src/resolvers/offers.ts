import { assignToDriver } from '../dispatch/planning/publishing/assign-to-driver.ts';
import { publishPlan } from '../dispatch/planning/publishing/publish-solve.ts';
import { acceptOffer, declineOffer } from '../dispatch/work/offers/answer-offer.ts';
import { claimPoolRoute } from '../dispatch/work/offers/pool.ts';
import { findOffer, listOffers, listOwnOffers } from '../dispatch/work/offers/read-offers.ts';
import { watchOffers } from '../dispatch/work/offers/watch-offers.ts';
import { takeBackOffer, withdrawOffer } from '../dispatch/work/offers/withdraw-offer.ts';
import { activeSinceArgs } from '../schema/active-since.ts';
import { DriverAssignmentInput } from '../schema/assignment.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { OfferConnection, OfferKindEnum, OfferStatusEnum, OfferType } from '../schema/offer.ts';

const listArgs = builder.args((t) => ({
  ...pageArgs,
  ...activeSinceArgs,
  status: t.field({ type: OfferStatusEnum, description: 'Only those with this status.' }),
  kind: t.field({ type: OfferKindEnum, description: 'Only those of this kind.' }),
}));

builder.queryFields((t) => ({
  offer: t.field({
    type: OfferType,
    nullable: true,
    description: "One offer, or null if there is none with this id or it is another driver's.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => findOffer(services, viewer, id),
  }),
  offers: t.field({
    type: OfferConnection,
    description: 'All offers, newest first. For an admin.',
    args: {
      ...listArgs,
      driverId: t.arg.id({ description: "Only this driver's." }),
      solveId: t.arg.id({ description: "Only those from this solve's plan." }),
    },
    resolve: (_, args, { services, viewer }) => listOffers(services, viewer, args),
  }),
  myOffers: t.field({
    type: OfferConnection,
    description: "The calling driver's offers and the next pool route to claim, newest first.",
    args: listArgs,
    resolve: (_, args, { services, viewer }) => listOwnOffers(services, viewer, args),
  }),
}));

builder.mutationFields((t) => ({
  publishPlan: t.field({
    type: [OfferType],
    description:
      "Turns a solve's plan into offers, fleet routes and winning bids, all or nothing. CONFLICT if a record that it uses has changed. For an admin.",
    args: {
      solveId: t.arg.id({ required: true }),
      expiresInMinutes: t.arg.float({
        description:
          'How long offers stand: the setting `offerMinutes` unless given, and never until too late to set out.',
      }),
    },
    resolve: (_, { solveId, expiresInMinutes }, { services, viewer }) =>
      publishPlan(services, viewer, solveId, expiresInMinutes),
  }),
  assignToDriver: t.field({
    type: OfferType,
    description: 'Gives open tasks to a driver by hand, as an offer that is already accepted. For an admin.',
    args: { input: t.arg({ type: DriverAssignmentInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => assignToDriver(services, viewer, input),
  }),
  acceptOffer: t.field({
    type: OfferType,
    description: 'The calling driver takes an offer or claims a pool route. Accepting again is harmless.',
    args: {
      id: t.arg.id({ required: true }),
      taskIds: t.arg.idList({ description: 'The tasks taken: all unless given. Only a menu can be taken in part.' }),
    },
    resolve: (_, { id, taskIds }, { services, viewer }) => acceptOffer(services, viewer, id, taskIds),
  }),
  claimPoolRoute: t.field({
    type: OfferType,
    description:
      'The calling driver takes the pool route of the highest priority that is left, or gets the one they have. CONFLICT if none is left.',
    resolve: (_, _args, { services, viewer }) => claimPoolRoute(services, viewer),
  }),
  declineOffer: t.field({
    type: OfferType,
    description: 'The calling driver turns an offer down. Its tasks and the trip can be planned again.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => declineOffer(services, viewer, id),
  }),
  withdrawOffer: t.field({
    type: OfferType,
    description: 'Takes back an offer that has no answer yet. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => withdrawOffer(services, viewer, id),
  }),
  takeBackOffer: t.field({
    type: OfferType,
    description:
      'Withdraws an offer, even an accepted one, unless its parcels are on board. Its driver gets the `cancellationShare`. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => takeBackOffer(services, viewer, id),
  }),
}));

builder.subscriptionField('offerUpdated', (t) =>
  t.field({
    type: OfferType,
    description:
      'Each new offer and each change of status. A driver hears of their own offers and the next pool route, an admin of all.',
    subscribe: async (_, _args, { services, viewer, follow }) => follow(await watchOffers(services, viewer)),
    resolve: (offer) => offer,
  }),
);
