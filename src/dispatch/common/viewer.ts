import { DispatchError } from './errors.ts';

/** What a caller proved themselves with: a stored token, or a JWT for a subject. */
export type Credential = { tokenId: string; expiresAt: Date | null } | { subject: string; expiresAt: Date };

/** Who is calling. The server has no credential when it acts by itself. */
export type Viewer =
  | { role: 'admin'; credential?: Credential }
  | { role: 'driver'; driverId: string; credential?: Credential }
  | { role: 'stranger'; credential?: undefined };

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
