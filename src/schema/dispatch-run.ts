import type { ActionKind, DispatchAction, LogEntry } from '../dispatch/planning/automatic/dispatch-log.ts';
import type { DispatchRunStatus } from '../generated/prisma/enums.ts';
import type { Trigger } from '../solver/index.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';

const StatusEnum = builder.enumType('DispatchRunStatus', {
  description: 'How far a run of automatic dispatch has come.',
  values: {
    PLANNING: { description: 'Its solve is queued or running.' },
    DONE: { description: 'What was due of its plan has been carried out.' },
    FAILED: { description: 'Nothing was done, for the reason in `error`. The work is planned again.' },
  } satisfies Record<DispatchRunStatus, object>,
});

const TriggerEnum = builder.enumType('DispatchTrigger', {
  description: 'Why automatic dispatch planned.',
  values: {
    ORDERS: {
      value: 'orders',
      description: 'Tasks are new or changed, or there are new ways to carry those that wait.',
    },
    REFUSALS: { value: 'refusals', description: 'Work was declined, left unanswered, given up or brought back.' },
    DELAYS: { value: 'delays', description: 'A vehicle has fallen behind.' },
    DUE: { value: 'due', description: 'Work that was waiting can wait no longer.' },
  } as const satisfies Record<Uppercase<Trigger>, { value: Trigger; description: string }>,
});

const ActionKindEnum = builder.enumType('DispatchActionKind', {
  description: 'What became of some tasks.',
  values: {
    PUBLISHED: { description: 'A new route, offer or winning bid.' },
    CHANGED: { description: 'A published route has other stops.' },
    OUTSOURCED: { description: 'They went to the outside carrier.' },
    WAITING: { description: 'They stay open, because later orders may give them a better plan.' },
    ATTENTION: { description: 'They will be late, or nobody can carry them. A dispatcher should look.' },
  } satisfies Record<ActionKind, object>,
});

const DispatchActionType = builder.objectRef<DispatchAction>('DispatchAction').implement({
  description: 'One thing that automatic dispatch did, or chose not to do yet.',
  fields: (t) => ({
    kind: t.expose('kind', { type: ActionKindEnum, description: 'What sort of thing.' }),
    text: t.exposeString('text', { description: "In plain words, with references and the operator's clock times." }),
    taskIds: t.exposeIDList('taskIds', { description: 'The tasks that it is about.' }),
  }),
});

export const DispatchRunType = builder.objectRef<LogEntry>('DispatchRun').implement({
  description: 'An entry in the log of automatic dispatch: why it planned, and what it did.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Identifies the run.' }),
    status: t.expose('status', { type: StatusEnum, description: 'How far it has come.' }),
    trigger: t.field({ type: TriggerEnum, description: 'Why it planned.', resolve: (run) => run.trigger as Trigger }),
    reason: t.exposeString('reason', { description: 'The same in plain words.' }),
    actions: t.field({
      type: [DispatchActionType],
      description: 'What it did, and what waits. Empty until it is done, and if the plan changed nothing.',
      resolve: (run) => run.actions as DispatchAction[],
    }),
    error: t.exposeString('error', { nullable: true, description: 'Why it failed.' }),
    solveId: t.exposeID('solveId', { nullable: true, description: 'Its solve, until that is pruned.' }),
    nextAt: t.expose('nextAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it meant to plan again even if nothing new happened.',
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it began.' }),
    finishedAt: t.expose('finishedAt', { type: 'DateTime', nullable: true, description: 'When it ended.' }),
  }),
});

export const DispatchRunConnection = connectionOf(DispatchRunType);
