import type { Timed } from '../dispatch/common/minutes.ts';
import { type Place, pickupOf } from '../dispatch/common/places.ts';
import { pickupWindowsOf } from '../dispatch/records/task-windows.ts';
import type { Task } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { LocationInput, LocationType } from './location.ts';
import { kept } from './record-args.ts';
import { WindowInput, WindowType, windowOf } from './window.ts';

interface Pickup extends Timed {
  location: Place;
  serviceMinutes: number;
  windows: Timed[];
}

const ABOUT = {
  pickup: 'Fetching a parcel from its sender.',
  location: 'Where the sender is.',
  serviceMinutes: 'The time that it takes.',
  window: 'When it may start. With several `windows`, their span.',
  windows: 'Every window in which it may start, sorted and apart.',
};

export function pickupFields(task: Task): Pickup | null {
  const location = pickupOf(task);
  if (!location) return null;
  const serviceMinutes = task.pickupServiceMinutes ?? 0;
  return {
    location,
    serviceMinutes,
    windowFrom: task.pickupWindowFrom,
    windowUntil: task.pickupWindowUntil,
    windows: pickupWindowsOf(task),
  };
}

export const PickupType = builder.objectRef<Pickup>('Pickup').implement({
  description: ABOUT.pickup,
  fields: (t) => ({
    location: t.expose('location', { type: LocationType, description: ABOUT.location }),
    serviceMinutes: t.exposeFloat('serviceMinutes', { description: ABOUT.serviceMinutes }),
    window: t.field({ type: WindowType, nullable: true, description: ABOUT.window, resolve: windowOf }),
    windows: t.expose('windows', { type: [WindowType], description: ABOUT.windows }),
  }),
});

export const PickupInput = builder.inputType('PickupInput', {
  description: ABOUT.pickup,
  fields: (t) => ({
    location: t.field({ type: LocationInput, required: true, description: ABOUT.location }),
    serviceMinutes: t.float({ description: `${ABOUT.serviceMinutes} Default 0.` }),
    window: t.field({ type: WindowInput, description: ABOUT.window }),
    windows: t.field({
      type: [WindowInput],
      description: kept(`${ABOUT.windows} A different \`window\` replaces them.`),
    }),
  }),
});
