import type { Depot } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { HoursInput, HoursType, hoursOf } from './hours.ts';
import { LocationInput, LocationType } from './location.ts';
import { kept } from './record-args.ts';

const HOURS = 'When parcels can be loaded each day. Always, if null.';
const SERVICE = 'The time that each load takes.';

export const DepotType = builder.objectRef<Depot>('Depot');

DepotType.implement({
  description: 'A store or hub where drivers collect parcels.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The depot's id." }),
    name: t.exposeString('name', { description: 'What drivers know it as.' }),
    location: t.field({ type: LocationType, description: 'Where parcels are collected.', resolve: (depot) => depot }),
    hours: t.field({ type: HoursType, nullable: true, description: HOURS, resolve: hoursOf }),
    serviceMinutes: t.exposeFloat('serviceMinutes', { description: SERVICE }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was stored.' }),
    cancelledAt: t.expose('cancelledAt', { type: 'DateTime', nullable: true, description: 'When it went out of use.' }),
  }),
});

export const DepotConnection = connectionOf(DepotType);

export const DepotInput = builder.inputType('DepotInput', {
  description: 'Everything about a depot.',
  fields: (t) => ({
    name: t.string({ required: true, description: 'What drivers know it as.' }),
    location: t.field({ type: LocationInput, required: true, description: 'Where parcels are collected.' }),
    hours: t.field({ type: HoursInput, description: HOURS }),
    serviceMinutes: t.float({ description: kept(`${SERVICE} Default 0.`) }),
  }),
});
