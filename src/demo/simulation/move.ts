import type { Services } from '../../dispatch/common/services.ts';
import type { Viewer } from '../../dispatch/common/viewer.ts';
import { createRandom, type Random } from '../../solver/documents/random.ts';
import { ADMIN } from '../turn.ts';

/** One thing that a driver might do next. False if they have to wait, or a person has come first. */
export type Move = (services: Services) => Promise<boolean>;

export const SIMULATED_DRIVER = { simulated: true, cancelledAt: null } as const;

/** A van without a driver is reported on by an admin. */
export function viewerFor(driverId: string | null): Viewer {
  return driverId ? { role: 'driver', driverId } : ADMIN;
}

/** Seeded by the random end of an id, so every sweep draws the same for one record. */
export function randomOf(id: string): Random {
  return createRandom(Number.parseInt(id.slice(-12), 16));
}
