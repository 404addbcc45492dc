import { findTask, listTasks } from '../dispatch/records/read-tasks.ts';
import { createTasks, updateTask } from '../dispatch/records/tasks.ts';
import { cancelTask, outsourceTask } from '../dispatch/work/progress/close-tasks.ts';
import { activeSinceArgs } from '../schema/active-since.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { TaskConnection, TaskInput, TaskStatusEnum, TaskType } from '../schema/task.ts';

builder.queryFields((t) => ({
  task: t.field({
    type: TaskType,
    nullable: true,
    description: 'One task, or null. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => findTask(services, viewer, id),
  }),
  tasks: t.field({
    type: TaskConnection,
    description: 'All tasks, oldest first. For an admin.',
    args: {
      ...pageArgs,
      ...activeSinceArgs,
      status: t.arg({ type: TaskStatusEnum, description: 'Only those with this status.' }),
      reference: t.arg.string({ description: 'Only the one with this reference.' }),
      search: t.arg.string({
        description: 'Only those with this text, in any case, in their reference, address, recipient, phone or notes.',
      }),
      depotId: t.arg.id({ description: 'Only those that this depot stocks.' }),
      from: t.arg({ type: 'DateTime', description: 'Only those whose window has not ended before this time.' }),
      until: t.arg({ type: 'DateTime', description: 'Only those whose window has started by this time.' }),
      createdFrom: t.arg({ type: 'DateTime', description: 'Only those stored at this time or later.' }),
      createdUntil: t.arg({ type: 'DateTime', description: 'Only those stored at this time or earlier.' }),
    },
    resolve: (_, args, { services, viewer }) => listTasks(services, viewer, args),
  }),
}));

builder.mutationFields((t) => ({
  createTasks: t.field({
    type: [TaskType],
    description: 'Adds all of the tasks or none, and returns them in the order given. For an admin.',
    args: { inputs: t.arg({ type: [TaskInput], required: true }) },
    resolve: (_, { inputs }, { services, viewer }) => createTasks(services, viewer, inputs),
  }),
  updateTask: t.field({
    type: TaskType,
    description:
      'Replaces an open task: a field that is left out returns to its default, unless it says otherwise. Withdraws the open bids on it. For an admin.',
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: TaskInput, required: true }) },
    resolve: (_, { id, input }, { services, viewer }) => updateTask(services, viewer, id, input),
  }),
  cancelTask: t.field({
    type: TaskType,
    description:
      'Takes a task off the list and off its job, and withdraws the open bids on it and an offer of it that has no answer. A parcel aboard is to be brought back. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => cancelTask(services, viewer, id),
  }),
  outsourceTask: t.field({
    type: TaskType,
    description: 'Gives an open task to the outside carrier, and withdraws the open bids on it. For an admin.',
    args: {
      id: t.arg.id({ required: true }),
      cost: t.arg({
        type: 'Money',
        description:
          'What the carrier charges. The task shows it as its `fallbackCost`, and reports set it against the one planned with.',
      }),
    },
    resolve: (_, { id, cost }, { services, viewer }) => outsourceTask(services, viewer, id, cost),
  }),
}));
