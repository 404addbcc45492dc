import { z } from 'zod';
import { BidKind } from '../../../generated/prisma/enums.ts';
import { SIZE_LIMITS } from '../../../solver/documents/limits.ts';
import { dateTime, id, money } from '../../common/input/fields.ts';

const NEEDS = {
  facilityId: 'the facility where the parcels change hands',
  time: 'the time at which the parcels are at the facility',
};

export const bidInput = z
  .object({
    kind: z.enum(BidKind),
    taskIds: z
      .array(id)
      .min(1, 'is empty.')
      .max(SIZE_LIMITS.bidTasks, `has more than ${SIZE_LIMITS.bidTasks} tasks. Split the bid.`)
      .refine((ids) => new Set(ids).size === ids.length, 'has the same task twice.'),
    price: money,
    facilityId: id.nullish(),
    time: dateTime.refine((time) => time > new Date(), 'has already passed.').nullish(),
  })
  .superRefine((bid, context) => {
    for (const field of ['facilityId', 'time'] as const) {
      const isRequest = bid.kind === 'REQUEST';
      if (isRequest === (bid[field] == null)) continue;
      const message = isRequest
        ? 'has no place in a REQUEST bid, which goes from door to door. Leave it out.'
        : `is missing. A ${bid.kind} bid needs ${NEEDS[field]}.`;
      context.addIssue({ code: 'custom', path: [field], message });
    }
  });

export type BidInput = z.input<typeof bidInput>;
export type CheckedBid = z.output<typeof bidInput>;
