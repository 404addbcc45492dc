import { acceptOffer, declineOffer, withdrawOffer } from '../dispatch/offers/answer-offer.ts';
import { DEFAULT_OFFER_MINUTES, publishPlan } from '../dispatch/offers/publish-plan.ts';
import { findOffer, listOffers, listOwnOffers, watchOffers } from '../dispatch/offers/read-offers.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { OfferConnection, OfferStatusEnum, OfferType } from '../schema/offer.ts';

const listArgs = builder.args((t) => ({
  ...pageArgs,
  status: t.field({ type: OfferStatusEnum, description: 'Only those with this status.' }),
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
    description: "The calling driver's offers, newest first.",
    args: listArgs,
    resolve: (_, args, { services, viewer }) => listOwnOffers(services, viewer, args),
  }),
}));

builder.mutationFields((t) => ({
  publishPlan: t.field({
    type: [OfferType],
    description:
      "Turns a solve's plan into offers, all or nothing. CONFLICT if its tasks or trips have changed. For an admin.",
    args: {
      solveId: t.arg.id({ required: true }),
      expiresInMinutes: t.arg.float({
        description: `How long offers stand: ${DEFAULT_OFFER_MINUTES} unless given, and never past one of their windows.`,
      }),
    },
    resolve: (_, { solveId, expiresInMinutes }, { services, viewer }) =>
      publishPlan(services, viewer, solveId, expiresInMinutes),
  }),
  acceptOffer: t.field({
    type: OfferType,
    description: 'The calling driver takes an offer. Accepting again is harmless.',
    args: {
      id: t.arg.id({ required: true }),
      taskIds: t.arg.idList({ description: 'The tasks taken. Of a bundle, these must be all.' }),
    },
    resolve: (_, { id, taskIds }, { services, viewer }) => acceptOffer(services, viewer, id, taskIds),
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
}));

builder.subscriptionField('offerUpdated', (t) =>
  t.field({
    type: OfferType,
    description: 'Each new offer and each change of status. A driver hears of their own offers, an admin of all.',
    subscribe: (_, _args, { services, viewer }) => watchOffers(services, viewer),
    resolve: (offer) => offer,
  }),
);
