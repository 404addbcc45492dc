import { destinationOf, originOf } from '../dispatch/common/places.ts';
import type { Trip } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { DriverType } from './driver.ts';
import { LocationInput, LocationType } from './location.ts';
import { WindowInput, WindowType, windowOf } from './window.ts';

const ORIGIN = 'Where the driver sets out. If null, at the depot.';
const DESTINATION = 'Where the driver is going anyway. If null, the route ends at its last stop.';
const WINDOW = 'From when they can leave until when they must have arrived.';

export const TripType = builder.objectRef<Trip>('Trip');

TripType.implement({
  description: 'A journey that a driver has announced. It can carry one offer.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The trip's id." }),
    driver: t.field({
      type: DriverType,
      description: 'Who is travelling.',
      resolve: ({ driverId }, _, { related }) => related.driver.load(driverId),
    }),
    origin: t.field({ type: LocationType, nullable: true, description: ORIGIN, resolve: originOf }),
    destination: t.field({ type: LocationType, nullable: true, description: DESTINATION, resolve: destinationOf }),
    window: t.field({ type: WindowType, nullable: true, description: WINDOW, resolve: windowOf }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was announced.' }),
    cancelledAt: t.expose('cancelledAt', { type: 'DateTime', nullable: true, description: 'When it was called off.' }),
  }),
});

export const TripConnection = connectionOf(TripType);

export const TripInput = builder.inputType('TripInput', {
  description: 'Where and when a driver is travelling.',
  fields: (t) => ({
    driverId: t.id({ description: 'Who is travelling. An admin must say; a driver need not.' }),
    origin: t.field({ type: LocationInput, description: ORIGIN }),
    destination: t.field({ type: LocationInput, description: DESTINATION }),
    window: t.field({ type: WindowInput, description: WINDOW }),
  }),
});
