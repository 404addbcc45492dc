import { undoableUntil } from '../dispatch/work/progress/undo-report.ts';
import type { Report, ReportStep } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { TaskType } from './task.ts';

const ReportStepEnum = builder.enumType('ReportStep', {
  description: 'What a report says of a parcel.',
  values: {
    PICKUP: { description: 'From `pickUpTasks`.' },
    HANDOVER: { description: 'From `handOverTasks`.' },
    DELIVERY: { description: 'From `completeTask`.' },
    FAILURE: { description: 'From `failTask`.' },
    RETURN: { description: 'From `returnTasks`.' },
  } satisfies Record<ReportStep, object>,
});

export const TaskReportType = builder.objectRef<Report>('TaskReport').implement({
  description: 'What became of a report on one task.',
  fields: (t) => ({
    task: t.field({
      type: TaskType,
      description: 'The task as it is now.',
      resolve: ({ taskId }, _, { related }) => related.task.load(taskId),
    }),
    step: t.expose('step', { type: ReportStepEnum, description: 'What it said.' }),
    at: t.expose('at', { type: 'DateTime', description: 'When that happened.' }),
    receivedAt: t.expose('receivedAt', { type: 'DateTime', description: 'When it first arrived.' }),
    counted: t.boolean({
      description: 'False if it said what was already known.',
      resolve: ({ before }) => before !== null,
    }),
    undoneAt: t.expose('undoneAt', { type: 'DateTime', nullable: true, description: 'When it was undone.' }),
    undoableUntil: t.field({
      type: 'DateTime',
      nullable: true,
      description: 'The last moment for `undoReport`. Null if it did not count, or has been undone.',
      resolve: undoableUntil,
    }),
  }),
});

export const reportArgs = builder.args((t) => ({
  at: t.field({ type: 'DateTime', description: 'When it happened, within the past 72 hours. Default: now.' }),
  key: t.string({
    description: "The caller's own name for this report, such as a UUID. It counts once, however often sent.",
  }),
}));
