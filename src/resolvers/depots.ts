import { createDepot, listDepots } from '../dispatch/depots.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { DepotConnection, DepotInput, DepotType } from '../schema/depot.ts';

builder.queryField('depots', (t) =>
  t.field({
    type: DepotConnection,
    description: 'All depots, oldest first. For an admin.',
    args: pageArgs,
    resolve: (_, args, { services, viewer }) => listDepots(services, viewer, args),
  }),
);

builder.mutationField('createDepot', (t) =>
  t.field({
    type: DepotType,
    description: 'Adds a depot. For an admin.',
    args: { input: t.arg({ type: DepotInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => createDepot(services, viewer, input),
  }),
);
