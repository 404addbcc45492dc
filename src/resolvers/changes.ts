import { changeStops, previewStopChanges } from '../dispatch/planning/edits/change-stops.ts';
import { editTask } from '../dispatch/planning/edits/edit-task.ts';
import { builder } from '../schema/builder.ts';
import { JobType } from '../schema/job.ts';
import { JobRevisionInput, StopChangePreviewType, StopChangesInput } from '../schema/stop-change.ts';
import { TaskChangesInput, TaskType } from '../schema/task.ts';

builder.queryFields((t) => ({
  previewStopChanges: t.field({
    type: StopChangePreviewType,
    description: 'The stops, times, costs and broken rules that changes would give. It saves nothing. For an admin.',
    args: { input: t.arg({ type: StopChangesInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => previewStopChanges(services, viewer, input),
  }),
}));

builder.mutationFields((t) => ({
  editTask: t.field({
    type: TaskType,
    description:
      'Changes a task that is open, offered or on a job, whose stops then follow. An offer without an answer is withdrawn if its terms change. A task that its job can no longer carry is OPEN again, or the change is refused if it is aboard. For an admin.',
    args: { id: t.arg.id({ required: true }), changes: t.arg({ type: TaskChangesInput, required: true }) },
    resolve: (_, { id, changes }, { services, viewer }) => editTask(services, viewer, id, changes),
  }),
  changeStops: t.field({
    type: [JobType],
    description: 'Saves all of the changes or none, and returns the jobs that they touch. For an admin.',
    args: {
      input: t.arg({ type: StopChangesInput, required: true }),
      revisions: t.arg({
        type: [JobRevisionInput],
        required: true,
        description: 'Of every job that they touch, as the preview gives them. CONFLICT if one has changed since.',
      }),
    },
    resolve: (_, { input, revisions }, { services, viewer }) => changeStops(services, viewer, input, revisions),
  }),
}));
