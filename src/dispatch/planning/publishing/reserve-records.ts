// Locks the records that a plan uses, and finds which of them are no longer as its solve saw them.
import type { Transaction } from '../../../adapters/database.ts';
import { Prisma, type Task } from '../../../generated/prisma/client.ts';
import { lockJobs } from '../../work/jobs/job.ts';
import { type TypeInUse, withUses } from '../../work/routes/free-vehicles.ts';
import { depotIdOf } from '../../work/routes/journeys.ts';
import { driverIdOf } from '../models/problem-vehicles.ts';
import { hasClosed } from '../solves/plan-day.ts';
import { readRefused } from '../solves/refusals.ts';
import { fingerprintOf } from '../solves/rest-of-day.ts';
import { reserveWinners } from './decide-bids.ts';
import type { Part } from './plan-parts.ts';
import type { Publication } from './publication.ts';

export interface Reservation {
  /** By the id of a record that the plan can no longer use: why. */
  faults: Map<string, string>;
  tasks: Map<string, Task>;
  vehicles: Map<string, TypeInUse>;
  /** By driver: the sets of tasks that they are not to be offered. */
  refused: Map<string, string[][]>;
}

type Fault = [id: string, reason: string];

const SITES = { Depot: 'Depot', Facility: 'Facility', VehicleType: 'Vehicle type' } as const;

/** The ids of the records that a part needs, beside its tasks. */
export function needsOf(
  { frame, versions }: Publication,
  part: Part,
): Record<keyof typeof SITES | 'Trip' | 'Bid', string[]> {
  const none = { Trip: [], Depot: [], Facility: [], VehicleType: [], Bid: [] };
  if (part.kind === 'bid')
    return { ...none, Bid: [part.bid.id], Facility: part.bid.facilityId ? [part.bid.facilityId] : [] };
  const { route } = part;
  if (!route) return none;
  const { driverId, fleetId } = route;
  const typeId =
    part.kind === 'changed' ? part.seen.live.fleetId : driverId ? undefined : (fleetId ?? versions.backupVehicleTypeId);
  return {
    ...none,
    Trip: driverId ? [versions.trips[driverId].id] : [],
    Depot: [depotIdOf(frame.catalogue, route), ...route.stops.flatMap(({ depotId }) => depotId ?? [])],
    VehicleType: typeId ? [typeId] : [],
  };
}

function faultOfOpen({ versions: { tasks, rest } }: Publication, task: Task, now: Date): string | undefined {
  if (task.status === 'CANCELLED') return 'has been cancelled';
  if (task.status !== 'OPEN') return 'has been given out';
  if (task.version !== tasks[task.id]) return 'has changed';
  const mayBeLate = rest?.routes !== undefined || rest?.heldUpIds.includes(task.id);
  return hasClosed(task, now) && !mayBeLate ? 'has run out of time' : undefined;
}

/** Locks in the order of ids, so that two plans which share tasks queue up rather than deadlock. */
async function reserveTasks(
  tx: Transaction,
  publication: Publication,
  now: Date,
): Promise<{ tasks: Task[]; faults: Fault[] }> {
  const { parts, versions } = publication;
  const ids = [...new Set(parts.flatMap(({ taskIds }) => taskIds))];
  await tx.$executeRaw`SELECT FROM "Task" WHERE id = ANY(${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  const tasks = await tx.task.findMany({ where: { id: { in: ids } } });
  const faults = tasks.flatMap((task): Fault[] => {
    const fingerprint = versions.rest?.fingerprints[task.id];
    // Where a task of a published route has got to is for that route to tell.
    const fault = fingerprint
      ? fingerprint !== fingerprintOf(task) && 'has changed'
      : faultOfOpen(publication, task, now);
    return fault ? [[task.id, `Task "${task.reference}" ${fault} since the solve.`]] : [];
  });
  return { tasks, faults };
}

async function reserveTrips(tx: Transaction, { versions }: Publication, ids: string[], now: Date): Promise<Fault[]> {
  if (ids.length === 0) return [];
  const planned = new Map(Object.values(versions.trips).map(({ id, version }) => [id, version]));
  const trips = await tx.$queryRaw<{ id: string; version: number; windowUntil: Date | null; name: string }[]>`
    SELECT trip.id, trip.version, trip."windowUntil", driver.name
    FROM "Trip" trip JOIN "Driver" driver ON driver.id = trip."driverId"
    WHERE trip.id = ANY(${ids}::uuid[]) ORDER BY trip.id FOR NO KEY UPDATE OF trip`;
  return trips
    .filter(({ id, version, windowUntil }) => version !== planned.get(id) || (windowUntil && windowUntil <= now))
    .map(({ id, name }) => [
      id,
      `One of the trips of "${name}" has changed, ended or been given work since the solve.`,
    ]);
}

/** A solve of an earlier release has no versions of these, and was planned when each could only be at its first. */
async function reserveSites(
  tx: Transaction,
  table: keyof typeof SITES,
  ids: string[],
  versions: Record<string, number> = {},
): Promise<Fault[]> {
  if (ids.length === 0) return [];
  const rows = await tx.$queryRaw<{ id: string; name: string; version: number; cancelledAt: Date | null }[]>`
    SELECT id, name, version, "cancelledAt" FROM ${Prisma.raw(`"${table}"`)}
    WHERE id = ANY(${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  return rows
    .filter(({ id, version, cancelledAt }) => cancelledAt || version !== (versions[id] ?? 1))
    .map(({ id, name }) => [id, `${SITES[table]} "${name}" has changed since the solve.`]);
}

async function readVehicles(tx: Transaction, typeIds: string[]): Promise<Reservation['vehicles']> {
  if (typeIds.length === 0) return new Map();
  const types = await withUses(tx, await tx.vehicleType.findMany({ where: { id: { in: typeIds } } }));
  return new Map(types.map((type) => [type.id, type]));
}

export async function reserveRecords(tx: Transaction, publication: Publication, now: Date): Promise<Reservation> {
  const { parts, versions, solve } = publication;
  const needs = parts.map((part) => needsOf(publication, part));
  const idsOf = (table: keyof (typeof needs)[number]): string[] => [...new Set(needs.flatMap((need) => need[table]))];
  await lockJobs(
    tx,
    parts.flatMap((part) => (part.kind === 'changed' ? part.seen.live.id : [])),
  );
  const { tasks, faults } = await reserveTasks(tx, publication, now);
  faults.push(
    ...(await reserveTrips(tx, publication, idsOf('Trip'), now)),
    ...(await reserveSites(tx, 'Depot', idsOf('Depot'), versions.depots)),
    ...(await reserveSites(tx, 'Facility', idsOf('Facility'), versions.facilities)),
    ...(await reserveSites(tx, 'VehicleType', idsOf('VehicleType'), versions.vehicleTypes)),
    ...(await reserveWinners(
      tx,
      parts.flatMap((part) => (part.kind === 'bid' ? part.bid : [])),
      solve.createdAt,
      now,
    )),
  );
  const driverIds = parts.flatMap((part) =>
    part.kind === 'new' && part.route.driverId ? driverIdOf(part.route.driverId) : [],
  );
  return {
    faults: new Map(faults),
    tasks: new Map(tasks.map((task) => [task.id, task])),
    vehicles: await readVehicles(tx, idsOf('VehicleType')),
    refused: driverIds.length > 0 ? await readRefused(tx, now, { driverId: { in: driverIds } }) : new Map(),
  };
}
