// The solver refuses a problem with a point that cannot be meant, so one stored slip would hold up every solve.

import type { Transaction } from '../../../adapters/database.ts';
import { ABSURD_KM, NEARBY_KM, SUSPECT_KM } from '../../../solver/documents/checks/stray-points.ts';
import type { InputIssue } from '../../../solver/index.ts';
import { greatCircleKm, type Place } from '../places.ts';

export interface DepotSite extends Place {
  id: string;
  name: string;
}

/** The depots in use. None of them can be changed or cancelled until the transaction ends. */
export function holdDepots(tx: Transaction): Promise<DepotSite[]> {
  return tx.$queryRaw`SELECT id, name, lat, lng FROM "Depot" WHERE "cancelledAt" IS NULL ORDER BY id FOR SHARE`;
}

function kmToNearest(depots: Place[], place: Place): number {
  return depots.reduce((least, depot) => Math.min(least, greatCircleKm(depot, place)), Infinity);
}

/** Why the place cannot be meant, if it cannot. Without a depot there is nothing to judge by. */
export function strayReason(
  depots: Place[],
  place: Place | null | undefined,
  maxKm: number = ABSURD_KM,
): string | undefined {
  if (!place || depots.length === 0) return undefined;
  const km = kmToNearest(depots, place);
  if (km <= SUSPECT_KM) return undefined;
  const swapped = kmToNearest(depots, { lat: place.lng, lng: place.lat }) <= NEARBY_KM;
  if (!swapped && km <= maxKm) return undefined;
  const wayOut = swapped ? 'Are lat and lng swapped?' : 'Check the signs and the decimal points.';
  return `${place.lat}, ${place.lng} is ${Math.round(km)} km from the nearest depot. ${wayOut}`;
}

export function strayIssues(
  depots: Place[],
  place: Place | null | undefined,
  path: string,
  maxKm?: number,
): InputIssue[] {
  const message = strayReason(depots, place, maxKm);
  return message ? [{ path, message }] : [];
}
