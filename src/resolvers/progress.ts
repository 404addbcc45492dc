import { retryTask, takeBackTask } from '../dispatch/work/progress/close-tasks.ts';
import { giveUpJob, giveUpOffer } from '../dispatch/work/progress/leave-job.ts';
import {
  completeTask,
  failTask,
  findReports,
  handOverTasks,
  pickUpTasks,
  returnTasks,
} from '../dispatch/work/progress/report-steps.ts';
import { listReturnsDue } from '../dispatch/work/progress/returns.ts';
import { undoReport } from '../dispatch/work/progress/undo-report.ts';
import { watchTasks } from '../dispatch/work/progress/watch-tasks.ts';
import '../schema/bid-stop.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { JobType } from '../schema/job.ts';
import { OfferType } from '../schema/offer.ts';
import { TaskConnection, TaskType } from '../schema/task.ts';
import { reportArgs, TaskReportType } from '../schema/task-report.ts';
import '../schema/whereabouts.ts';

builder.mutationFields((t) => ({
  pickUpTasks: t.field({
    type: [TaskType],
    description: 'Their driver or an admin reports parcels loaded, at a depot, a sender or a facility.',
    args: { ...reportArgs, ids: t.arg.idList({ required: true }) },
    resolve: (_, { ids, ...args }, { services, viewer }) => pickUpTasks(services, viewer, ids, args),
  }),
  handOverTasks: t.field({
    type: [TaskType],
    description: 'Their driver or an admin reports parcels left at a facility, for someone else to deliver.',
    args: {
      ...reportArgs,
      ids: t.arg.idList({ required: true, description: "At a route's DROP, all of its parcels." }),
    },
    resolve: (_, { ids, ...args }, { services, viewer }) => handOverTasks(services, viewer, ids, args),
  }),
  completeTask: t.field({
    type: TaskType,
    description: 'Its driver or an admin reports a task delivered. The last one completes the offer, bid or route.',
    args: { ...reportArgs, id: t.arg.id({ required: true }) },
    resolve: (_, { id, ...args }, { services, viewer }) => completeTask(services, viewer, id, args),
  }),
  failTask: t.field({
    type: TaskType,
    description:
      'Its driver or an admin reports that a parcel cannot be picked up or delivered. The task is OPEN again, and the parcel stays where it is: if aboard, until `completeTask` or `returnTasks`.',
    args: {
      ...reportArgs,
      id: t.arg.id({ required: true }),
      reason: t.arg.string({ required: true, description: 'What went wrong, in up to 200 characters.' }),
    },
    resolve: (_, { id, reason, ...args }, { services, viewer }) => failTask(services, viewer, id, reason, args),
  }),
  returnTasks: t.field({
    type: [TaskType],
    description: 'Their driver or an admin reports that undelivered parcels are back at their depot or sender.',
    args: { ...reportArgs, ids: t.arg.idList({ required: true }) },
    resolve: (_, { ids, ...args }, { services, viewer }) => returnTasks(services, viewer, ids, args),
  }),
  undoReport: t.field({
    type: [TaskType],
    description:
      'Takes back a report of the past 5 minutes. CONFLICT if something has built on it. Undoing again is harmless.',
    args: {
      key: t.arg.string({ description: "The key of one of the caller's reports." }),
      taskId: t.arg.id({ description: "Or the last report on this task: a driver's own, or anyone's for an admin." }),
    },
    resolve: (_, args, { services, viewer }) => undoReport(services, viewer, args),
  }),
  giveUpOffer: t.field({
    type: OfferType,
    description:
      'Its driver, or an admin for them, backs out of an accepted offer. Parcels aboard are to be brought back.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => giveUpOffer(services, viewer, id),
  }),
  giveUpJob: t.field({
    type: JobType,
    description: 'As `giveUpOffer`, for an offer, a winning bid or a route.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => giveUpJob(services, viewer, id),
  }),
  takeBackTask: t.field({
    type: TaskType,
    description:
      'Takes a task back from the outside carrier, untried and free of charge. It is OPEN again. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => takeBackTask(services, viewer, id),
  }),
  retryTask: t.field({
    type: TaskType,
    description: 'Gives a task that `needsDispatcher` one more attempt. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => retryTask(services, viewer, id),
  }),
}));

builder.queryFields((t) => ({
  taskReports: t.field({
    type: [TaskReportType],
    description:
      "What became of the caller's report with this key, for each of its tasks. Empty if it never arrived or was refused.",
    args: { key: t.arg.string({ required: true }) },
    resolve: (_, { key }, { services, viewer }) => findReports(services, viewer, key),
  }),
  returnsDue: t.field({
    type: TaskConnection,
    description:
      'The undelivered parcels that are not back yet, oldest first. A driver gets those that they have aboard.',
    args: pageArgs,
    resolve: (_, args, { services, viewer }) => listReturnsDue(services, viewer, args),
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
