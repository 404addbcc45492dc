import { destinationOf, originOf } from '../dispatch/common/places.ts';
import { adminOnly } from '../dispatch/common/viewer.ts';
import type { VehicleType } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { DepotType } from './depot.ts';
import { HoursInput, HoursType, hoursOf } from './hours.ts';
import { LocationInput, LocationType } from './location.ts';
import { kept } from './record-args.ts';
import { addVehicleRuleFields, vehicleRuleInputs } from './vehicle-rules.ts';

const ABOUT = {
  name: 'What the operator calls it.',
  depot: 'Where it is based.',
  count: 'How many there are. Unlimited if null.',
  capacity: "The most load, in the unit of the tasks' loads. Unlimited if null.",
  maxTasks: 'The most tasks on one route. Unlimited if null.',
  maxMinutes: 'The most driving and service on one route. Unlimited if null.',
  hours: 'When it can be on the road each day. Always, if null.',
  fixedCost: 'What a route costs as such.',
  costPerKm: 'What a kilometre costs.',
  costPerHour: 'What an hour costs, from departure to the end.',
  origin: 'Where its routes start. At its depot if null.',
  destination: 'Where its routes end. At its depot if null.',
  returns: 'If false, its routes end at their last stop. Not false with `destination`.',
};

export const VehicleTypeType = builder.objectRef<VehicleType>('VehicleType');

VehicleTypeType.implement({
  description: "A type of the operator's own vehicles.",
  fields: (t) => ({
    id: t.exposeID('id', { description: "The vehicle type's id." }),
    name: t.exposeString('name', { description: ABOUT.name }),
    depot: t.field({
      type: DepotType,
      description: ABOUT.depot,
      resolve: ({ depotId }, _, { related }) => related.depot.load(depotId),
    }),
    count: t.int({
      nullable: true,
      description: `${ABOUT.count} Null for a driver.`,
      resolve: ({ count }, _, { viewer }) => adminOnly(viewer, count),
    }),
    capacity: t.exposeFloat('capacity', { nullable: true, description: ABOUT.capacity }),
    maxTasks: t.exposeInt('maxTasks', { nullable: true, description: ABOUT.maxTasks }),
    maxMinutes: t.exposeFloat('maxMinutes', { nullable: true, description: ABOUT.maxMinutes }),
    hours: t.field({ type: HoursType, nullable: true, description: ABOUT.hours, resolve: hoursOf }),
    fixedCost: t.field({
      type: 'Money',
      nullable: true,
      description: `${ABOUT.fixedCost} Null for a driver.`,
      resolve: ({ fixedCost }, _, { viewer }) => adminOnly(viewer, fixedCost),
    }),
    costPerKm: t.field({
      type: 'Money',
      nullable: true,
      description: `${ABOUT.costPerKm} Null for a driver.`,
      resolve: ({ costPerKm }, _, { viewer }) => adminOnly(viewer, costPerKm),
    }),
    costPerHour: t.field({
      type: 'Money',
      nullable: true,
      description: `${ABOUT.costPerHour} Null for a driver.`,
      resolve: ({ costPerHour }, _, { viewer }) => adminOnly(viewer, costPerHour),
    }),
    origin: t.field({ type: LocationType, nullable: true, description: ABOUT.origin, resolve: originOf }),
    destination: t.field({
      type: LocationType,
      nullable: true,
      description: ABOUT.destination,
      resolve: destinationOf,
    }),
    returns: t.exposeBoolean('returns', { description: ABOUT.returns }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was stored.' }),
    cancelledAt: t.expose('cancelledAt', { type: 'DateTime', nullable: true, description: 'When it went out of use.' }),
  }),
});

addVehicleRuleFields(VehicleTypeType);

export const VehicleTypeConnection = connectionOf(VehicleTypeType);

export const VehicleTypeInput = builder.inputType('VehicleTypeInput', {
  description: 'Everything about a vehicle type.',
  fields: (t) => ({
    name: t.string({ required: true, description: ABOUT.name }),
    depotId: t.id({ description: `${ABOUT.depot} Needed if there are several depots.` }),
    count: t.int({ description: ABOUT.count }),
    capacity: t.float({ description: ABOUT.capacity }),
    maxTasks: t.int({ description: ABOUT.maxTasks }),
    maxMinutes: t.float({ description: ABOUT.maxMinutes }),
    hours: t.field({ type: HoursInput, description: ABOUT.hours }),
    fixedCost: t.field({ type: 'Money', description: `${ABOUT.fixedCost} Default 0.` }),
    costPerKm: t.field({ type: 'Money', description: `${ABOUT.costPerKm} Default 1.` }),
    costPerHour: t.field({ type: 'Money', description: kept(`${ABOUT.costPerHour} Default 0.`) }),
    origin: t.field({ type: LocationInput, description: kept(ABOUT.origin) }),
    destination: t.field({ type: LocationInput, description: kept(ABOUT.destination) }),
    returns: t.boolean({ description: kept(`${ABOUT.returns} Default true.`) }),
    ...vehicleRuleInputs(t),
  }),
});
