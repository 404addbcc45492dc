import { z } from 'zod';
import type { Trip } from '../../generated/prisma/client.ts';
import { SUSPECT_KM } from '../../solver/documents/checks/stray-points.ts';
import type { InputIssue } from '../../solver/index.ts';
import { id, location, window } from '../common/input/fields.ts';
import { strayIssues } from '../common/input/reach.ts';
import type { Place } from '../common/places.ts';

export type TripColumns = Pick<
  Trip,
  'originLat' | 'originLng' | 'destinationLat' | 'destinationLng' | 'windowFrom' | 'windowUntil'
>;

export const tripInput = z.object({
  driverId: id.nullish(),
  origin: location.nullish(),
  destination: location.nullish(),
  window: window.refine(({ until }) => !until || until > new Date(), 'has already ended.').nullish(),
});

export type TripInput = z.input<typeof tripInput>;
export type CheckedTrip = z.output<typeof tripInput>;

export function tripColumns({ origin, destination, window }: CheckedTrip): TripColumns {
  return {
    originLat: origin?.lat ?? null,
    originLng: origin?.lng ?? null,
    destinationLat: destination?.lat ?? null,
    destinationLng: destination?.lng ?? null,
    windowFrom: window?.from ?? null,
    windowUntil: window?.until ?? null,
  };
}

/** The ends of a well-formed trip that lie too far from the depots. Each path starts with `path`. */
export function tripPlaceIssues(depots: Place[], trip: CheckedTrip, path: string): InputIssue[] {
  return (['origin', 'destination'] as const).flatMap((end) =>
    strayIssues(depots, trip[end], `${path}.${end}`, SUSPECT_KM),
  );
}
