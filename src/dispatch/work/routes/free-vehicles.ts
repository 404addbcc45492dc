// How many vehicles of a type are free for work in a span of time.
import type { Transaction } from '../../../adapters/database.ts';
import type { Route, VehicleType } from '../../../generated/prisma/client.ts';
import { minutesAfter } from '../../common/minutes.ts';
import {
  mostOnOneDay,
  overlap,
  readVehicleUse,
  type Span,
  spanOf,
  type VehicleUse,
} from '../../records/vehicle-use.ts';
import type { TimedRoute } from '../jobs/draft-job.ts';

export type TypeInUse = VehicleType & { uses: VehicleUse[] };

/** To take a vehicle on the strength of this, lock the types first. */
export async function withUses(tx: Transaction, types: VehicleType[]): Promise<TypeInUse[]> {
  const uses = await readVehicleUse(
    tx,
    types.map(({ id }) => id),
  );
  return types.map((type) => ({ ...type, uses: uses.filter(({ vehicleTypeId }) => vehicleTypeId === type.id) }));
}

export async function readTypeInUse(tx: Transaction, id: string): Promise<TypeInUse> {
  const [type] = await withUses(tx, [await tx.vehicleType.findUniqueOrThrow({ where: { id } })]);
  return type;
}

/** Those that are free on every day of the span. Infinity for a type without a count. */
export function freeVehicles({ count, uses }: TypeInUse, span: Span): number {
  const rivals = uses.filter((use) => overlap(use, span));
  const named = new Set(rivals.map(({ vehicleNumber }) => vehicleNumber)).size;
  // A route that runs over into a day can share its number with one of that day. Each needs a vehicle.
  return Math.max(0, (count ?? Infinity) - Math.max(named, mostOnOneDay(rivals, span.from)));
}

/** When routes whose minute 0 is `start` would be out, as `readVehicleUse` will count them once they are stored. */
export function spanOfRoutes(start: Date, routes: Pick<TimedRoute, 'departure' | 'stops'>[]): Span {
  const minutes = routes.flatMap(({ departure = 0, stops }) => {
    const first = stops.at(0);
    return [first && first.start > first.arrival ? first.start : departure, stops.at(-1)?.start ?? departure];
  });
  return spanOf(minutes.map((minute) => minutesAfter(start, minute).getTime()));
}

/** Whether the vehicle of a route that has ended has another today. Locks its type, so that the answer stays true. */
export async function isVehicleTaken(tx: Transaction, { vehicleTypeId, vehicleNumber }: Route): Promise<boolean> {
  await tx.$executeRaw`SELECT FROM "VehicleType" WHERE id = ${vehicleTypeId}::uuid FOR NO KEY UPDATE`;
  const uses = await readVehicleUse(tx, [vehicleTypeId]);
  return uses.some((use) => use.vehicleNumber === vehicleNumber && use.from <= Date.now());
}
