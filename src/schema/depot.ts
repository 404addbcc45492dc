import type { Depot } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { LocationInput, LocationType } from './location.ts';

export const DepotType = builder.objectRef<Depot>('Depot');

DepotType.implement({
  description: 'A store or hub where drivers collect parcels.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The depot's id." }),
    name: t.exposeString('name', { description: 'What drivers know it as.' }),
    location: t.field({ type: LocationType, description: 'Where parcels are collected.', resolve: (depot) => depot }),
  }),
});

export const DepotConnection = connectionOf(DepotType);

export const DepotInput = builder.inputType('DepotInput', {
  description: 'A new depot.',
  fields: (t) => ({
    name: t.string({ required: true, description: 'What drivers know it as.' }),
    location: t.field({ type: LocationInput, required: true, description: 'Where parcels are collected.' }),
  }),
});
