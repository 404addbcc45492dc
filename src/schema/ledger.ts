import { type PendingPay, type WorkKind, workKindOfJob } from '../dispatch/reporting/reports/statement.ts';
import type { LedgerEntry, LedgerEntryKind } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { DriverType } from './driver.ts';

const LedgerEntryKindEnum = builder.enumType('LedgerEntryKind', {
  description: 'What an entry is for.',
  values: {
    DELIVERY: { description: "A parcel's share, for delivering it or bringing it to its facility." },
    ATTEMPT: { description: "A parcel's share, for trying to after its pickup. A later delivery earns no more." },
    CANCELLATION: { description: "A part of a parcel's share, as the operator took it away after the driver's yes." },
    REVERSAL: { description: 'Takes an entry back, as when its report is undone.' },
    ADJUSTMENT: { description: 'Booked by an admin, with a reason.' },
    CARRIED_OVER: { description: 'The whole pay of work that was completed before there was a ledger.' },
  } satisfies Record<LedgerEntryKind, object>,
});

const WorkKindEnum = builder.enumType('WorkKind', {
  description: 'How a driver came by a job.',
  values: {
    BUNDLE: { description: 'A bundle offer.' },
    DETOUR: { description: 'An offer paid by its detour.' },
    MENU: { description: 'A menu.' },
    POOL: { description: 'A pool route.' },
    HAND: { description: 'Work given by hand.' },
    BID: { description: 'A winning bid.' },
    ROUTE: { description: 'A fleet route, which only an adjustment pays for.' },
  } satisfies Record<WorkKind, object>,
});

export const LedgerEntryType = builder.objectRef<LedgerEntry>('LedgerEntry').implement({
  description: 'An amount that a driver has earned. It is never changed: a later entry corrects it.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The entry's id." }),
    kind: t.expose('kind', { type: LedgerEntryKindEnum, description: 'What it is for.' }),
    amount: t.expose('amount', { type: 'Money', description: 'Negative where it takes pay back.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was booked, which gives its day.' }),
    driver: t.field({
      type: DriverType,
      description: 'Who has earned it.',
      resolve: ({ driverId }, _, { related }) => related.driver.load(driverId),
    }),
    jobId: t.exposeID('jobId', { nullable: true, description: 'The offer, bid or route that it is for.' }),
    work: t.field({
      type: WorkKindEnum,
      nullable: true,
      description: 'What kind of job that is.',
      resolve: ({ jobId }, _, { related }) => (jobId ? related.follow(workKindOfJob).load(jobId) : null),
    }),
    taskReference: t.string({
      nullable: true,
      description: 'The parcel that it is for.',
      resolve: async ({ taskId }, _, { related }) => (taskId ? (await related.task.load(taskId)).reference : null),
    }),
    reversesId: t.exposeID('reversesId', { nullable: true, description: 'The entry that a REVERSAL takes back.' }),
    reason: t.exposeString('reason', { nullable: true, description: 'Why an ADJUSTMENT was made.' }),
  }),
});

export const LedgerEntryConnection = connectionOf(LedgerEntryType, ['entry', 'entries']);

export const PendingPayType = builder.objectRef<PendingPay>('PendingPay').implement({
  description: 'What a job under way is still to earn.',
  fields: (t) => ({
    jobId: t.exposeID('id', { description: 'Its offer or bid.' }),
    work: t.expose('kind', { type: WorkKindEnum, description: 'What kind of job it is.' }),
    since: t.expose('since', { type: 'DateTime', description: 'When it was taken on.' }),
    amount: t.expose('pending', {
      type: 'Money',
      description: 'The shares of the parcels that have yet to earn theirs.',
    }),
    taskCount: t.exposeInt('taskCount', { description: 'How many parcels those are.' }),
  }),
});

export const AdjustmentInput = builder.inputType('AdjustmentInput', {
  description: "A change to a driver's pay.",
  fields: (t) => ({
    driverId: t.id({ required: true, description: 'Whose pay.' }),
    amount: t.field({ type: 'Money', required: true, description: 'What to add. A negative amount is taken off.' }),
    reason: t.string({ required: true, description: 'Why. The driver sees it.' }),
    key: t.string({ required: true, description: 'Your own unique text. Sent again with it, this is booked once.' }),
    jobId: t.id({ description: "The driver's offer, bid or route that it is for." }),
  }),
});
