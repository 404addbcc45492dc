// A vehicle is known by its type's name and a number, such as "Van 2", from the plan until its route ends.
import type { Transaction } from '../../../adapters/database.ts';
import type { Route } from '../../../generated/prisma/client.ts';
import type { Route as PlannedRoute } from '../../../solver/index.ts';
import type { Relations } from '../../common/relations.ts';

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

/** The routes of these types that have been out at any moment since then. */
export function routesOutSince(tx: Transaction, typeIds: string[], since: Date): Promise<Route[]> {
  return tx.route.findMany({
    where: { vehicleTypeId: { in: [...new Set(typeIds)] }, OR: [{ endedAt: null }, { endedAt: { gt: since } }] },
  });
}

/**
 * A number for each vehicle that is needed, given by its type. A plan takes the lowest that were free when it was made,
 * so a vehicle that has come back since changes no name. Only one that has gone out since is replaced.
 */
export function numberVehicles(routes: Route[], typeIds: string[], plannedAt: Date): number[] {
  const numbers = new Map<string, number[]>();
  for (const typeId of new Set(typeIds)) {
    const numbersOf = (isOut: (route: Route) => boolean): Set<number> =>
      new Set(routes.flatMap((route) => (route.vehicleTypeId === typeId && isOut(route) ? route.vehicleNumber : [])));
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
