import type { Network, VehicleAtDepot } from '../../../model/network.ts';
import { NOWHERE } from '../../../model/travel-table.ts';

const COSINE_OF_HALF_ANGLE = Math.cos((36 * Math.PI) / 180);

/**
 * Corridor search: bars the tasks more than 36 degrees off the way from the depot to the destination. The angle comes
 * from three distances, so a matrix needs no coordinates. Tasks close to the depot stay, as they are on everyone's way.
 */
export function barOutsideCorridor(
  { tasks }: Network,
  { travel, start, end }: VehicleAtDepot,
  barred: Uint8Array,
): void {
  if (end === NOWHERE) return;
  const axis = travel.distance(start, end);
  for (let task = 0; task < tasks.count; task++) {
    const out = travel.distance(start, tasks.place[task]);
    const home = travel.distance(tasks.place[task], end);
    const inside = out * out + axis * axis - home * home >= 2 * out * axis * COSINE_OF_HALF_ANGLE;
    if (!inside && out > axis / 4) barred[task] = 1;
  }
}
