import { callingDriver, createDriver, listDrivers } from '../dispatch/drivers.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { DriverConnection, DriverInput, DriverType, DriverWithTokenType } from '../schema/driver.ts';

builder.queryFields((t) => ({
  me: t.field({
    type: DriverType,
    description: 'The calling driver.',
    resolve: (_, _args, { services, viewer }) => callingDriver(services, viewer),
  }),
  drivers: t.field({
    type: DriverConnection,
    description: 'All drivers, oldest first. For an admin.',
    args: pageArgs,
    resolve: (_, args, { services, viewer }) => listDrivers(services, viewer, args),
  }),
}));

builder.mutationField('createDriver', (t) =>
  t.field({
    type: DriverWithTokenType,
    description: 'Adds a driver and issues their token. For an admin.',
    args: { input: t.arg({ type: DriverInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => createDriver(services, viewer, input),
  }),
);
