import type { Transaction } from '../../../adapters/database.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import { conflict } from '../../common/errors.ts';
import { TASK_IDS, taskIdsOf } from '../../work/jobs/job.ts';
import { DECLINED_AND_STILL_OPEN } from '../../work/offers/declined.ts';
import { checkFreeVehicles } from '../../work/routes/free-vehicles.ts';
import { depotIdOf } from '../../work/routes/journeys.ts';
import { listed, outdated } from './outdated.ts';
import type { Publication } from './publication.ts';

const SITES = { Depot: 'depots', Facility: 'facilities', VehicleType: 'vehicle types' } as const;

/** Locks in the order of ids, so that two plans which share tasks queue up rather than deadlock. */
async function reserveTasks(tx: Transaction, { drafts, assignedIds, versions }: Publication, now: Date): Promise<void> {
  const ids = [...drafts.flatMap(({ taskIds }) => taskIds), ...assignedIds];
  const tasks = await tx.$queryRaw<{ id: string; reference: string; version: number; isOpen: boolean }[]>`
    SELECT id, reference, version,
           status = 'OPEN' AND coalesce(least("windowUntil", "pickupWindowUntil") > ${now}, true) AS "isOpen"
    FROM "Task" WHERE id = ANY(${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  const changed = tasks.filter(({ id, version, isOpen }) => !isOpen || version !== versions.tasks[id]);
  if (changed.length > 0)
    throw outdated(
      'tasks',
      changed.map(({ reference }) => `"${reference}"`),
    );
}

/** Raising their versions outdates every other plan that uses them. */
async function reserveTrips(tx: Transaction, { drafts, versions }: Publication, now: Date): Promise<void> {
  const trips = drafts.flatMap(({ route: { driverId } }) => (driverId ? versions.trips[driverId] : []));
  const ids = trips.map(({ id }) => id);
  const reserved = await tx.$queryRaw<{ id: string }[]>`
    UPDATE "Trip" trip SET version = trip.version + 1
    FROM unnest(${ids}::uuid[], ${trips.map(({ version }) => version)}::int[]) AS planned (id, version)
    WHERE trip.id = planned.id AND trip.version = planned.version
      AND (trip."windowUntil" IS NULL OR trip."windowUntil" > ${now})
    RETURNING trip.id`;
  const found = new Set(reserved.map(({ id }) => id));
  if (found.size < ids.length)
    throw outdated(
      'trips',
      ids.filter((id) => !found.has(id)),
    );
}

/** A solve of an earlier release has no versions of these, and was planned when each could only be at its first. */
async function reserveUnchanged(
  tx: Transaction,
  table: keyof typeof SITES,
  ids: string[],
  versions: Record<string, number> = {},
): Promise<void> {
  if (ids.length === 0) return;
  const rows = await tx.$queryRaw<{ id: string; name: string; version: number; cancelledAt: Date | null }[]>`
    SELECT id, name, version, "cancelledAt" FROM ${Prisma.raw(`"${table}"`)}
    WHERE id = ANY(${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  const changed = rows.filter(({ id, version, cancelledAt }) => cancelledAt || version !== (versions[id] ?? 1));
  if (changed.length > 0)
    throw outdated(
      SITES[table],
      changed.map(({ name }) => `"${name}"`),
    );
}

function bundleKey(driverId: string | null | undefined, taskIds: string[]): string {
  return `${driverId} ${taskIds.toSorted()}`;
}

async function refuseDeclinedBundles(tx: Transaction, { drafts }: Publication): Promise<void> {
  const planned = new Set(drafts.map(({ route, taskIds }) => bundleKey(route.driverId, taskIds)));
  const declined = await tx.offer.findMany({
    where: {
      ...DECLINED_AND_STILL_OPEN,
      driverId: { in: drafts.flatMap(({ route }) => route.driverId ?? []) },
    },
    select: { driverId: true, driver: { select: { name: true } }, job: TASK_IDS },
  });
  const repeats = declined.filter(({ driverId, job }) => planned.has(bundleKey(driverId, taskIdsOf(job))));
  if (repeats.length === 0) return;
  const names = listed(repeats.map(({ driver }) => `"${driver?.name}"`));
  throw conflict(
    `These drivers have already declined the bundle that the plan gives them: ${names}. Request a new solve.`,
  );
}

/** Locks the records that the plan uses, and refuses it unless they are as the solve saw them and still in time. */
export async function reserveRecords(tx: Transaction, publication: Publication, now: Date): Promise<void> {
  const { frame, drafts, fleetRoutes, winners, versions } = publication;
  const depotIds = [...drafts.map(({ route }) => route), ...fleetRoutes].flatMap((route) => [
    depotIdOf(frame.catalogue, route),
    ...route.stops.flatMap(({ depotId }) => depotId ?? []),
  ]);
  const vehicleTypeIds = fleetRoutes.flatMap(({ fleetId }) => fleetId ?? []);
  const backupIds = (drafts.some(({ kind }) => kind === 'POOL') && versions.backupVehicleTypeId) || [];
  await reserveTasks(tx, publication, now);
  await reserveTrips(tx, publication, now);
  await reserveUnchanged(tx, 'Depot', depotIds, versions.depots);
  await reserveUnchanged(
    tx,
    'Facility',
    winners.flatMap(({ facilityId }) => facilityId ?? []),
    versions.facilities,
  );
  await reserveUnchanged(tx, 'VehicleType', vehicleTypeIds.concat(backupIds), versions.vehicleTypes);
  await checkFreeVehicles(tx, vehicleTypeIds);
  await refuseDeclinedBundles(tx, publication);
}
