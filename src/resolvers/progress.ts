import { completeTask, failTask, handOverTasks, pickUpTasks } from '../dispatch/work/progress/report-steps.ts';
import { watchTasks } from '../dispatch/work/progress/watch-tasks.ts';
import '../schema/bid-stop.ts';
import { builder } from '../schema/builder.ts';
import { TaskType } from '../schema/task.ts';

builder.mutationFields((t) => ({
  pickUpTasks: t.field({
    type: [TaskType],
    description: 'Their driver or an admin reports parcels loaded, at a depot, a sender or a facility.',
    args: { ids: t.arg.idList({ required: true }) },
    resolve: (_, { ids }, { services, viewer }) => pickUpTasks(services, viewer, ids),
  }),
  handOverTasks: t.field({
    type: [TaskType],
    description: 'Their driver or an admin reports parcels left at a facility, for someone else to deliver.',
    args: { ids: t.arg.idList({ required: true, description: "At a route's DROP, all of its parcels." }) },
    resolve: (_, { ids }, { services, viewer }) => handOverTasks(services, viewer, ids),
  }),
  completeTask: t.field({
    type: TaskType,
    description: 'Its driver or an admin reports a task delivered. The last one completes the offer, bid or route.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => completeTask(services, viewer, id),
  }),
  failTask: t.field({
    type: TaskType,
    description:
      'Its driver or an admin reports that a parcel cannot be picked up or delivered. The task is OPEN again.',
    args: {
      id: t.arg.id({ required: true }),
      reason: t.arg.string({ required: true, description: 'What went wrong, in up to 200 characters.' }),
    },
    resolve: (_, { id, reason }, { services, viewer }) => failTask(services, viewer, id, reason),
  }),
}));

builder.subscriptionField('taskUpdated', (t) =>
  t.field({
    type: TaskType,
    description: "Each change of a task's status. For an admin.",
    subscribe: (_, _args, { viewer, follow }) => follow(watchTasks(viewer)),
    resolve: (task) => task,
  }),
);
