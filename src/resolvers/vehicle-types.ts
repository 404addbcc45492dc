import {
  cancelVehicleType,
  createVehicleType,
  findVehicleType,
  listVehicleTypes,
  updateVehicleType,
} from '../dispatch/records/vehicle-types.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { recordArgs } from '../schema/record-args.ts';
import { VehicleTypeConnection, VehicleTypeInput, VehicleTypeType } from '../schema/vehicle-type.ts';

builder.queryFields((t) => ({
  vehicleType: t.field({
    type: VehicleTypeType,
    nullable: true,
    description: 'One vehicle type, or null. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => findVehicleType(services, viewer, id),
  }),
  vehicleTypes: t.field({
    type: VehicleTypeConnection,
    description: 'The fleet by type, oldest first. For an admin.',
    args: { ...pageArgs, ...recordArgs('name'), depotId: t.arg.id({ description: 'Only those based at this depot.' }) },
    resolve: (_, args, { services, viewer }) => listVehicleTypes(services, viewer, args),
  }),
}));

builder.mutationFields((t) => ({
  createVehicleType: t.field({
    type: VehicleTypeType,
    description: 'Adds a type of vehicle to the fleet. For an admin.',
    args: { input: t.arg({ type: VehicleTypeInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => createVehicleType(services, viewer, input),
  }),
  updateVehicleType: t.field({
    type: VehicleTypeType,
    description:
      'Replaces a vehicle type: a field that is left out returns to its default, unless it says otherwise. CONFLICT if its unfinished routes might no longer fit. For an admin.',
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: VehicleTypeInput, required: true }) },
    resolve: (_, { id, input }, { services, viewer }) => updateVehicleType(services, viewer, id, input),
  }),
  cancelVehicleType: t.field({
    type: VehicleTypeType,
    description:
      "Takes a vehicle type out of use. CONFLICT while it has unfinished routes or is the pool's backup. For an admin.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => cancelVehicleType(services, viewer, id),
  }),
}));
