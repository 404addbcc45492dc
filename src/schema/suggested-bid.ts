import {
  type BidSuggestions,
  SUGGESTIONS,
  type SuggestedBid,
} from '../dispatch/planning/suggestions/suggested-bids.ts';
import { DEFAULT_RADIUS_KM } from '../dispatch/work/bids/open-tasks.ts';
import { ABOUT_BID, BidKindEnum } from './bid.ts';
import { builder } from './builder.ts';
import { FacilityType } from './facility.ts';
import { LocationInput } from './location.ts';
import { TaskType } from './task.ts';
import { WindowInput } from './window.ts';

const SuggestedBidType = builder.objectRef<SuggestedBid>('SuggestedBid').implement({
  description: 'A bid that has not been placed. `kind`, `taskIds`, `price`, `facilityId` and `time` make a `BidInput`.',
  fields: (t) => ({
    kind: t.expose('kind', { type: BidKindEnum, description: ABOUT_BID.kind }),
    taskIds: t.exposeIDList('taskIds', { description: 'The ids of its tasks, in the order of their visits.' }),
    price: t.expose('price', { type: 'Money', description: 'The rate times the length of the tour.' }),
    facilityId: t.exposeID('facilityId', { nullable: true, description: 'The id of its facility.' }),
    time: t.expose('time', { type: 'DateTime', nullable: true, description: ABOUT_BID.time }),
    tasks: t.field({
      type: [TaskType],
      description: 'Its tasks, in the order of their visits.',
      resolve: ({ taskIds }, _, { related }) => Promise.all(taskIds.map((id) => related.task.load(id))),
    }),
    facility: t.field({
      type: FacilityType,
      nullable: true,
      description: ABOUT_BID.facility,
      resolve: ({ facilityId }, _, { related }) => (facilityId ? related.facility.load(facilityId) : null),
    }),
  }),
});

export const BidSuggestionsType = builder.objectRef<BidSuggestions>('BidSuggestions').implement({
  description: 'What a driver could bid.',
  fields: (t) => ({
    bids: t.expose('bids', { type: [SuggestedBidType], description: 'The lowest price a task first.' }),
    truncated: t.exposeBoolean('truncated', { description: 'Whether there may be more.' }),
  }),
});

export const BidderInput = builder.inputType('BidderInput', {
  description: 'Where and when a driver could work, and at what rate. None of it is stored.',
  fields: (t) => ({
    location: t.field({ type: LocationInput, required: true, description: 'Where each tour starts and ends.' }),
    ratePerKm: t.float({ required: true, description: 'What the driver asks for a kilometre.' }),
    radiusKm: t.float({ description: `Only places this near count. Default ${DEFAULT_RADIUS_KM}.` }),
    window: t.field({
      type: WindowInput,
      description: `From when they can leave until when they must be back. They leave in ${SUGGESTIONS.leadMinutes} minutes at the earliest.`,
    }),
    kinds: t.field({ type: [BidKindEnum], description: 'The kinds of bid wanted. Default: all.' }),
    maxTasks: t.int({
      description: `The most tasks in one bid, up to ${SUGGESTIONS.maxTasks}. Default 2, and never above the driver's own limit.`,
    }),
    limit: t.int({ description: `The most bids: ${SUGGESTIONS.usual} unless given, ${SUGGESTIONS.most} at most.` }),
  }),
});
