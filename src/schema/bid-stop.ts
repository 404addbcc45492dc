import { entriesOfBids } from '../dispatch/work/bids/read-bids.ts';
import { contentsOfJob } from '../dispatch/work/jobs/read-jobs.ts';
import type { JobTask, Task } from '../generated/prisma/client.ts';
import { BidType } from './bid.ts';
import { builder } from './builder.ts';
import { StopStatusEnum } from './stop-status.ts';
import { TaskType } from './task.ts';

const UNREPORTED = { status: 'PLANNED', reportedAt: null, note: null } as const;

const BidStopType = builder
  .objectRef<Pick<JobTask, 'status' | 'reportedAt' | 'note'> & { task: Task }>('BidStop')
  .implement({
    description: 'One task of a bid, and how far its bidder has come with it.',
    fields: (t) => ({
      task: t.expose('task', { type: TaskType, description: 'What to carry.' }),
      status: t.expose('status', {
        type: StopStatusEnum,
        description: 'DONE once delivered or, in a PICKUP bid, handed over.',
      }),
      reportedAt: t.expose('reportedAt', {
        type: 'DateTime',
        nullable: true,
        description: 'When it was done or failed.',
      }),
      failureReason: t.exposeString('note', { nullable: true, description: 'Why it failed.' }),
    }),
  });

builder.objectField(BidType, 'stops', (t) =>
  t.field({
    type: [BidStopType],
    description: "Its tasks with their progress, in the driver's order.",
    resolve: async ({ id, jobId }, _, { related }) => {
      const entries = await related.follow(entriesOfBids).load(id);
      const rides = jobId ? (await related.follow(contentsOfJob).load(jobId)).tasks : [];
      return entries.map(({ task }) => rides.find(({ taskId }) => taskId === task.id) ?? { task, ...UNREPORTED });
    },
  }),
);
