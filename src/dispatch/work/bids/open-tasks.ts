import { z } from 'zod';
import type { Prisma, Task } from '../../../generated/prisma/client.ts';
import { checkInput } from '../../common/input/check.ts';
import { location } from '../../common/input/fields.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Place } from '../../common/places.ts';
import type { Services } from '../../common/services.ts';
import { requireSignedIn, type Viewer } from '../../common/viewer.ts';
import { PLANNABLE } from '../whereabouts.ts';

export interface OpenTaskListArgs extends PageArgs {
  near?: Place | null;
  radiusKm?: number | null;
}

export const DEFAULT_RADIUS_KM = 10;
const KM_A_DEGREE = 111;

export const radiusKm = z.number().positive('is not above 0.').max(500);

export function openForBids(now: Date): Prisma.TaskWhereInput {
  return {
    ...PLANNABLE,
    // A bid is priced from the depot or the sender.
    whereabouts: { in: ['DEPOT', 'SENDER'] },
    AND: [
      { OR: [{ windowUntil: null }, { windowUntil: { gt: now } }] },
      { OR: [{ pickupWindowUntil: null }, { pickupWindowUntil: { gt: now } }] },
    ],
  };
}

/** The tasks with a door in the square around a circle. */
function withDoorNear({ lat, lng }: Place, km: number): Prisma.TaskWhereInput {
  const northward = km / KM_A_DEGREE;
  const eastward = northward / Math.cos((lat * Math.PI) / 180);
  const lats = { gte: lat - northward, lte: lat + northward };
  // A square across the date line would be two, so there latitude alone decides.
  const lngs = Math.abs(lng) + eastward > 180 ? undefined : { gte: lng - eastward, lte: lng + eastward };
  return {
    OR: [
      { lat: lats, lng: lngs },
      { pickupLat: lats, pickupLng: lngs },
    ],
  };
}

export async function listTasksOpenForBids(
  { db }: Services,
  viewer: Viewer,
  args: OpenTaskListArgs,
): Promise<Page<Task>> {
  requireSignedIn(viewer);
  const near = checkInput(location.nullish(), args.near, 'near');
  const km = checkInput(radiusKm, args.radiusKm ?? DEFAULT_RADIUS_KM, 'radiusKm');
  return readPage(args, {
    order: 'oldest-first',
    where: { ...openForBids(new Date()), ...(near && withDoorNear(near, km)) },
    find: (slice) => db.task.findMany(slice),
    count: (query) => db.task.count(query),
  });
}
