import type { Timed } from '../dispatch/common/minutes.ts';
import { type Place, pickupOf } from '../dispatch/common/places.ts';
import type { Task } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { LocationInput, LocationType } from './location.ts';
import { WindowInput, WindowType, windowOf } from './window.ts';

interface Pickup extends Timed {
  location: Place;
  serviceMinutes: number;
}

const ABOUT = {
  pickup: 'Fetching a parcel from its sender.',
  location: 'Where the sender is.',
  serviceMinutes: 'The time that it takes.',
  window: 'When it may start.',
};

export function pickupFields(task: Task): Pickup | null {
  const location = pickupOf(task);
  if (!location) return null;
  const serviceMinutes = task.pickupServiceMinutes ?? 0;
  return { location, serviceMinutes, windowFrom: task.pickupWindowFrom, windowUntil: task.pickupWindowUntil };
}

export const PickupType = builder.objectRef<Pickup>('Pickup').implement({
  description: ABOUT.pickup,
  fields: (t) => ({
    location: t.expose('location', { type: LocationType, description: ABOUT.location }),
    serviceMinutes: t.exposeFloat('serviceMinutes', { description: ABOUT.serviceMinutes }),
    window: t.field({ type: WindowType, nullable: true, description: ABOUT.window, resolve: windowOf }),
  }),
});

export const PickupInput = builder.inputType('PickupInput', {
  description: ABOUT.pickup,
  fields: (t) => ({
    location: t.field({ type: LocationInput, required: true, description: ABOUT.location }),
    serviceMinutes: t.float({ description: `${ABOUT.serviceMinutes} Default 0.` }),
    window: t.field({ type: WindowInput, description: ABOUT.window }),
  }),
});
