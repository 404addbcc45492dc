// A vehicle is known by its type's name and a number, such as "Van 2", from the plan until its route ends.
import type { Route } from '../../../generated/prisma/client.ts';
import type { Route as PlannedRoute } from '../../../solver/index.ts';
import { groupBy } from '../../common/group-by.ts';
import type { Relations } from '../../common/relations.ts';
import { overlap, type Span, type VehicleUse } from '../../records/vehicle-use.ts';
import type { TimedRoute } from '../jobs/draft-job.ts';
import { spanOfRoutes } from './free-vehicles.ts';

export function vehicleName(typeName: string, number: number): string {
  return `${typeName} ${number}`;
}

export async function vehicleNameOf(related: Relations, { vehicleTypeId, vehicleNumber }: Route): Promise<string> {
  return vehicleName((await related.vehicleType.load(vehicleTypeId)).name, vehicleNumber);
}

function lowestBut(taken: Set<number>): number {
  let number = 1;
  while (taken.has(number)) number++;
  taken.add(number);
  return number;
}

/** By type: when the routes of that type are out. */
export function spansByType(
  start: Date,
  routes: Pick<TimedRoute, 'fleetId' | 'departure' | 'stops'>[],
): Record<string, Span> {
  const byType = groupBy(routes, ({ fleetId }) => fleetId as string);
  return Object.fromEntries([...byType].map(([typeId, own]) => [typeId, spanOfRoutes(start, own)]));
}

/**
 * A number for each vehicle that is needed, given by its type. A plan takes the lowest that were free on its days
 * when it was made, so a vehicle that has come back since changes no name. Only one that has been taken since
 * is replaced.
 */
export function numberVehicles(
  uses: VehicleUse[],
  typeIds: string[],
  spans: Record<string, Span>,
  plannedAt: Date,
): number[] {
  const numbers = new Map<string, number[]>();
  for (const typeId of new Set(typeIds)) {
    const rivals = uses.filter((use) => use.vehicleTypeId === typeId && overlap(use, spans[typeId]));
    const numbersOf = (isOut: (use: VehicleUse) => boolean): Set<number> =>
      new Set(rivals.filter(isOut).map(({ vehicleNumber }) => vehicleNumber));
    const outThen = numbersOf(({ createdAt, endedAt }) => createdAt <= plannedAt && (!endedAt || endedAt > plannedAt));
    const outNow = numbersOf(({ endedAt }) => endedAt === null);
    const planned = typeIds.filter((id) => id === typeId).map(() => lowestBut(outThen));
    const taken = new Set([...outNow, ...planned]);
    numbers.set(
      typeId,
      planned.map((number) => (outNow.has(number) ? lowestBut(taken) : number)),
    );
  }
  return typeIds.map((typeId) => numbers.get(typeId)?.shift() as number);
}

/** The types of a plan's fleet routes, in the order that `Route.planRank` counts. */
export function fleetIdsOf(routes: PlannedRoute[]): string[] {
  return routes.flatMap(({ fleetId }) => fleetId ?? []);
}
