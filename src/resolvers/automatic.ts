import { readDispatchLog, watchDispatchLog } from '../dispatch/planning/automatic/dispatch-log.ts';
import { dayProblem } from '../dispatch/reporting/reports/day-problem.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { DispatchRunConnection, DispatchRunType } from '../schema/dispatch-run.ts';

builder.queryField('dispatchLog', (t) =>
  t.field({
    type: DispatchRunConnection,
    description: 'What automatic dispatch did and why, newest first. For an admin.',
    args: pageArgs,
    resolve: (_, args, { services, viewer }) => readDispatchLog(services, viewer, args),
  }),
);

builder.queryField('dayProblem', (t) =>
  t.field({
    type: 'JSON',
    description: "A day's tasks, trips, vehicles and bids as a problem for `crowdship replay`. For an admin.",
    args: { day: t.arg.string({ description: "A date in the operator's zone, such as 2030-01-31. Default: today." }) },
    resolve: (_, { day }, { services, viewer }) => dayProblem(services, viewer, day),
  }),
);

builder.subscriptionField('dispatchLogUpdated', (t) =>
  t.field({
    type: DispatchRunType,
    description: 'Each run of automatic dispatch, as it begins and as it ends. For an admin.',
    subscribe: (_, _args, { viewer, follow }) => follow(watchDispatchLog(viewer)),
    resolve: (run) => run,
  }),
);
