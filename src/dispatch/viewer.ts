import { DispatchError } from './errors.ts';

/** Who is calling. */
export type Viewer = { role: 'admin' } | { role: 'driver'; driverId: string } | { role: 'stranger' };

export function requireSignedIn(viewer: Viewer): void {
  if (viewer.role !== 'stranger') return;
  throw new DispatchError('UNAUTHENTICATED', 'Send a valid token as "Authorization: Bearer TOKEN".');
}

export function requireAdmin(viewer: Viewer): void {
  requireSignedIn(viewer);
  if (viewer.role !== 'admin') throw new DispatchError('FORBIDDEN', "This needs an admin's token.");
}

/** Returns the calling driver's id. */
export function requireDriver(viewer: Viewer): string {
  requireSignedIn(viewer);
  if (viewer.role !== 'driver') throw new DispatchError('FORBIDDEN', "This needs a driver's token.");
  return viewer.driverId;
}

/** A filter for the trips or offers that the viewer may touch: a driver's own, or all for an admin. */
export function ownedBy(viewer: Viewer): { driverId?: string } {
  return viewer.role === 'admin' ? {} : { driverId: requireDriver(viewer) };
}

/** Costs and the acceptance model would tell a driver how much more to hold out for, so only an admin gets them. */
export function adminOnly<Value>(viewer: Viewer, value: Value): Value | null {
  return viewer.role === 'admin' ? value : null;
}
