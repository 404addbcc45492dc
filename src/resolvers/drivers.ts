import {
  callingDriver,
  cancelDriver,
  createDriver,
  findDriver,
  listDrivers,
  updateDriver,
} from '../dispatch/records/drivers.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { DriverConnection, DriverInput, DriverType, DriverWithTokenType } from '../schema/driver.ts';
import { recordArgs } from '../schema/record-args.ts';

builder.queryFields((t) => ({
  me: t.field({
    type: DriverType,
    description: 'The calling driver.',
    resolve: (_, _args, { services, viewer }) => callingDriver(services, viewer),
  }),
  driver: t.field({
    type: DriverType,
    nullable: true,
    description: 'One driver, or null. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => findDriver(services, viewer, id),
  }),
  drivers: t.field({
    type: DriverConnection,
    description: 'All drivers, oldest first. For an admin.',
    args: {
      ...pageArgs,
      ...recordArgs('name, reference or phone'),
      reference: t.arg.string({ description: 'Only the one with this reference.' }),
    },
    resolve: (_, args, { services, viewer }) => listDrivers(services, viewer, args),
  }),
}));

builder.mutationFields((t) => ({
  createDriver: t.field({
    type: DriverWithTokenType,
    description: 'Adds a driver and issues their token. For an admin.',
    args: { input: t.arg({ type: DriverInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => createDriver(services, viewer, input),
  }),
  updateDriver: t.field({
    type: DriverType,
    description:
      'Replaces a driver: a field that is left out returns to its default, unless it says otherwise. The acceptance coefficients stay unless given. For an admin.',
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: DriverInput, required: true }) },
    resolve: (_, { id, input }, { services, viewer }) => updateDriver(services, viewer, id, input),
  }),
  cancelDriver: t.field({
    type: DriverType,
    description:
      "Ends a driver's tokens, open trips and open bids. CONFLICT while they have a pending offer or unfinished work. For an admin.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => cancelDriver(services, viewer, id),
  }),
}));
