import { listNoShows } from '../dispatch/planning/repairs/read-no-shows.ts';
import { recordNoShow, reportNoShow } from '../dispatch/planning/repairs/report-no-show.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { JobType } from '../schema/job.ts';
import { NoShowConnection, NoShowType } from '../schema/no-show.ts';

builder.queryField('noShows', (t) =>
  t.field({
    type: NoShowConnection,
    description: 'The reported no-shows with their repairs, newest bid first. For an admin.',
    args: { ...pageArgs, driverId: t.arg.id({ description: "Only this driver's." }) },
    resolve: (_, args, { services, viewer }) => listNoShows(services, viewer, args),
  }),
);

builder.mutationField('reportNoShow', (t) =>
  t.field({
    type: NoShowType,
    description:
      "Says that a winning bid's driver did not turn up, and queues the repair, which publishes itself. Reporting again is harmless. For an admin.",
    args: {
      bidId: t.arg.id({ required: true }),
      backupVehicleTypeId: t.arg.id({ description: 'The type of the backup vehicles: the oldest unless given.' }),
    },
    resolve: (_, args, { services, viewer }) => reportNoShow(services, viewer, args),
  }),
);

builder.mutationField('recordNoShow', (t) =>
  t.field({
    type: JobType,
    description:
      'Says that the driver of any job did not turn up. It is not paid. The tasks of an offer or a route are OPEN again; a bid is repaired as by `reportNoShow`. For an admin.',
    args: { jobId: t.arg.id({ required: true }) },
    resolve: (_, { jobId }, { services, viewer }) => recordNoShow(services, viewer, jobId),
  }),
);
