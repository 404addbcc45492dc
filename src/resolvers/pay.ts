import { adjustPay } from '../dispatch/work/ledger/adjust-pay.ts';
import { shareOfStop, sharesOfJob } from '../dispatch/work/ledger/shares.ts';
import { builder } from '../schema/builder.ts';
import { JobStopType } from '../schema/job.ts';
import { AdjustmentInput, LedgerEntryType } from '../schema/ledger.ts';
import { OfferStopType } from '../schema/offer.ts';

builder.mutationField('adjustPay', (t) =>
  t.field({
    type: LedgerEntryType,
    description: "Adds to a driver's pay or takes off it, by a new ledger entry. For an admin.",
    args: { input: t.arg({ type: AdjustmentInput, required: true, description: 'The adjustment.' }) },
    resolve: (_, { input }, { services, viewer }) => adjustPay(services, viewer, input),
  }),
);

builder.objectField(JobStopType, 'share', (t) =>
  t.field({
    type: 'Money',
    nullable: true,
    description: "The part of the job's pay that is earned here. Null where no parcel goes off, and on a fleet route.",
    resolve: async ({ id, jobId }, _, { related }) => shareOfStop(await related.follow(sharesOfJob).load(jobId), id),
  }),
);

builder.objectField(OfferStopType, 'share', (t) =>
  t.field({
    type: 'Money',
    nullable: true,
    description: "The part of the offer's pay that this delivery earns.",
    resolve: async ({ jobId, task }, _, { related }) =>
      (await related.follow(sharesOfJob).load(jobId)).find(({ taskId }) => taskId === task.id)?.share,
  }),
);
