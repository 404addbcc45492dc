import type { Relations } from '../dispatch/common/relations.ts';
import { type NoShow, noShowsOfBids } from '../dispatch/planning/repairs/read-no-shows.ts';
import type { Task } from '../generated/prisma/client.ts';
import { BidType } from './bid.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { RouteType } from './route.ts';
import { SolveType } from './solve.ts';
import { TaskType } from './task.ts';

function tasksOf(related: Relations, ids: string[]): Promise<Task[]> {
  return Promise.all(ids.map((id) => related.task.load(id)));
}

export const NoShowType = builder.objectRef<NoShow>('NoShow').implement({
  description: 'A winning bid whose driver did not turn up, and its repair. Only an admin can reach it.',
  fields: (t) => ({
    bid: t.expose('bid', { type: BidType, description: 'The bid, which stays WON and is not paid.' }),
    solve: t.expose('solve', { type: SolveType, description: 'The solve that plans the backup routes.' }),
    repairedAt: t.field({
      type: 'DateTime',
      nullable: true,
      description: 'When the stranded tasks were given out again or reopened. Null until then.',
      resolve: ({ solve }) => solve.publishedAt,
    }),
    strandedTasks: t.field({
      type: [TaskType],
      description: 'The tasks that were still waiting for the driver.',
      resolve: ({ strandedIds }, _, { related }) => tasksOf(related, strandedIds),
    }),
    routes: t.expose('routes', { type: [RouteType], description: 'The backup routes.' }),
    outsourcedTasks: t.field({
      type: [TaskType],
      description: 'The stranded tasks that went to the outside carrier.',
      resolve: ({ outsourcedIds }, _, { related }) => tasksOf(related, outsourcedIds),
    }),
    reopenedTasks: t.field({
      type: [TaskType],
      description: 'The stranded tasks that could not be saved, and became OPEN.',
      resolve: ({ reopenedIds }, _, { related }) => tasksOf(related, reopenedIds),
    }),
    warning: t.exposeString('warning', {
      nullable: true,
      description: 'Says so if all free backup vehicles were used and tasks were left over.',
    }),
    backupCost: t.expose('backupCost', { type: 'Money', description: 'Of the backup routes that are not cancelled.' }),
    outsideCost: t.expose('outsideCost', { type: 'Money', description: 'The fallback costs of `outsourcedTasks`.' }),
    routeSaving: t.expose('routeSaving', { type: 'Money', description: 'How much cheaper the planned route became.' }),
    extraCost: t.expose('extraCost', {
      type: 'Money',
      nullable: true,
      description:
        "`backupCost` plus `outsideCost`, less `routeSaving` and the bid's price. It can be negative. Null until repaired.",
    }),
  }),
});

export const NoShowConnection = connectionOf(NoShowType);

builder.objectField(BidType, 'noShow', (t) =>
  t.field({
    type: NoShowType,
    nullable: true,
    description: 'The repair, if its driver did not turn up. Null for a driver.',
    resolve: ({ id, noShowAt }, _, { viewer, related }) =>
      noShowAt && viewer.role === 'admin' ? related.follow(noShowsOfBids).load(id) : null,
  }),
);
