import { cancelDepot, createDepot, findDepot, listDepots, updateDepot } from '../dispatch/records/depots.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { DepotConnection, DepotInput, DepotType } from '../schema/depot.ts';
import { recordArgs } from '../schema/record-args.ts';

builder.queryFields((t) => ({
  depot: t.field({
    type: DepotType,
    nullable: true,
    description: 'One depot, or null. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => findDepot(services, viewer, id),
  }),
  depots: t.field({
    type: DepotConnection,
    description: 'All depots, oldest first. For an admin.',
    args: { ...pageArgs, ...recordArgs('name') },
    resolve: (_, args, { services, viewer }) => listDepots(services, viewer, args),
  }),
}));

builder.mutationFields((t) => ({
  createDepot: t.field({
    type: DepotType,
    description: 'Adds a depot. For an admin.',
    args: { input: t.arg({ type: DepotInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => createDepot(services, viewer, input),
  }),
  updateDepot: t.field({
    type: DepotType,
    description:
      'Replaces a depot: a field that is left out returns to its default, unless it says otherwise. CONFLICT if it moves while work relies on it. For an admin.',
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: DepotInput, required: true }) },
    resolve: (_, { id, input }, { services, viewer }) => updateDepot(services, viewer, id, input),
  }),
  cancelDepot: t.field({
    type: DepotType,
    description:
      'Takes a depot out of use. CONFLICT while work, a task, a vehicle type or a setting relies on it. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => cancelDepot(services, viewer, id),
  }),
}));
