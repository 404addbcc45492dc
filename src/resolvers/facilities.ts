import {
  cancelFacility,
  createFacility,
  findFacility,
  listFacilities,
  updateFacility,
} from '../dispatch/records/facilities.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import { FacilityConnection, FacilityInput, FacilityType } from '../schema/facility.ts';
import { recordArgs } from '../schema/record-args.ts';

builder.queryFields((t) => ({
  facility: t.field({
    type: FacilityType,
    nullable: true,
    description: 'One facility, or null. For an admin or a driver.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => findFacility(services, viewer, id),
  }),
  facilities: t.field({
    type: FacilityConnection,
    description: 'Facilities, oldest first. An admin gets all; a driver those in use, unless `cancelled` is true.',
    args: { ...pageArgs, ...recordArgs('name') },
    resolve: (_, args, { services, viewer }) => listFacilities(services, viewer, args),
  }),
}));

builder.mutationFields((t) => ({
  createFacility: t.field({
    type: FacilityType,
    description: 'Adds a facility. For an admin.',
    args: { input: t.arg({ type: FacilityInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => createFacility(services, viewer, input),
  }),
  updateFacility: t.field({
    type: FacilityType,
    description:
      'Replaces a facility. A move withdraws the open bids there, and is a CONFLICT while parcels are due there. For an admin.',
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: FacilityInput, required: true }) },
    resolve: (_, { id, input }, { services, viewer }) => updateFacility(services, viewer, id, input),
  }),
  cancelFacility: t.field({
    type: FacilityType,
    description:
      'Takes a facility out of use and withdraws the open bids there. CONFLICT while parcels are due there. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => cancelFacility(services, viewer, id),
  }),
}));
