// What relies on a depot, and so stands in the way of moving or cancelling it.
import type { Transaction } from '../../adapters/database.ts';
import type { Depot, Prisma } from '../../generated/prisma/client.ts';
import { conflict } from '../common/errors.ts';
import { holdDepots, strayReason } from '../common/input/reach.ts';
import { destinationOf, originOf, type Place, pickupOf } from '../common/places.ts';
import { refuseLiveWork } from './live-work.ts';
import { readSettings } from './settings/settings.ts';
import { openTrips, outdateTrips } from './trips.ts';

/** Those that a solve may yet plan. */
const UNFINISHED: Prisma.TaskWhereInput = { status: { in: ['OPEN', 'OFFERED', 'ASSIGNED', 'PICKED_UP'] } };

async function refuseWorkAt(tx: Transaction, { id: depotId }: Depot, refusal: string): Promise<void> {
  const loads = { job: { stops: { some: { depotId, status: 'PLANNED' } } } } as const;
  const uses = { OR: [{ depotId }, loads] };
  await refuseLiveWork(tx, refusal, { offers: uses, routes: uses, bids: loads });
}

async function plannedPlaces(tx: Transaction): Promise<{ name: string; places: (Place | undefined)[] }[]> {
  const select = { reference: true, lat: true, lng: true, pickupLat: true, pickupLng: true };
  const tasks = await tx.task.findMany({ where: UNFINISHED, select });
  const trips = await tx.trip.findMany({ where: openTrips(new Date()) });
  const facilities = await tx.facility.findMany({ where: { cancelledAt: null } });
  const fleet = await tx.vehicleType.findMany({ where: { cancelledAt: null } });
  return [
    ...fleet.map((type) => ({ name: `vehicle type "${type.name}"`, places: [originOf(type), destinationOf(type)] })),
    ...tasks.map((task) => ({ name: `task "${task.reference}"`, places: [task, pickupOf(task)] })),
    ...trips.map((trip) => ({ name: `trip ${trip.id}`, places: [originOf(trip), destinationOf(trip)] })),
    ...facilities.map((facility) => ({ name: `facility "${facility.name}"`, places: [facility] })),
  ];
}

/** A point that is stray already does not count, so that a misplaced depot can be put right. */
async function refuseNewStrays(tx: Transaction, depot: Depot, movedTo: Place[], refusal: string): Promise<void> {
  const before = await holdDepots(tx);
  const after = [...before.filter(({ id }) => id !== depot.id), ...movedTo];
  for (const { name, places } of await plannedPlaces(tx)) {
    const stranded = places.some((place) => strayReason(after, place) && !strayReason(before, place));
    if (stranded) throw conflict(`${refusal}, because ${name} would be too far from every depot.`);
  }
}

export async function checkDepotCanMove(tx: Transaction, depot: Depot, to: Place): Promise<void> {
  const refusal = 'This depot cannot be moved';
  await refuseWorkAt(tx, depot, refusal);
  await refuseNewStrays(tx, depot, [to], refusal);
}

export async function checkDepotCanClose(tx: Transaction, depot: Depot): Promise<void> {
  const refusal = 'This depot cannot be cancelled';
  await refuseWorkAt(tx, depot, refusal);
  const vehicleType = await tx.vehicleType.findFirst({ where: { depotId: depot.id, cancelledAt: null } });
  if (vehicleType) throw conflict(`${refusal} while vehicle type "${vehicleType.name}" is based there.`);
  const task = await tx.task.findFirst({ where: { ...UNFINISHED, depotIds: { equals: [depot.id] } } });
  if (task) throw conflict(`${refusal} while it is the only one that stocks task "${task.reference}".`);
  const onlyHere = { where: { loadDepotIds: { equals: [depot.id] }, cancelledAt: null } };
  const loader = (await tx.vehicleType.findFirst(onlyHere)) ?? (await tx.driver.findFirst(onlyHere));
  if (loader) throw conflict(`${refusal} while it is the only one at which "${loader.name}" may load.`);
  const { pool } = await readSettings(tx);
  if (pool.depotId === depot.id) throw conflict(`${refusal} while the setting pool.depotId names it.`);
  if (pool.loadDepotIds?.includes(depot.id)) throw conflict(`${refusal} while the setting pool.loadDepotIds names it.`);
  await refuseNewStrays(tx, depot, [], refusal);
}

/** A Problem may not name a depot that it lacks. */
export async function unstockDepot(tx: Transaction, id: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Task" SET "depotIds" = array_remove("depotIds", ${id}::uuid), version = version + 1
    WHERE ${id}::uuid = ANY ("depotIds") AND status IN ('OPEN', 'OFFERED', 'ASSIGNED', 'PICKED_UP')`;
  await tx.$executeRaw`
    UPDATE "VehicleType" SET "loadDepotIds" = array_remove("loadDepotIds", ${id}::uuid), version = version + 1
    WHERE ${id}::uuid = ANY ("loadDepotIds")`;
  await outdateTrips(tx, { loadDepotIds: { has: id } });
  await tx.$executeRaw`
    UPDATE "Driver" SET "loadDepotIds" = array_remove("loadDepotIds", ${id}::uuid) WHERE ${id}::uuid = ANY ("loadDepotIds")`;
}
