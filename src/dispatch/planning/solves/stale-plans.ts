// How the records have moved on since a plan was made. Publishing leaves out only the routes that a change affects.
import { isDeepStrictEqual } from 'node:util';
import type { Database } from '../../../adapters/database.ts';
import type { Model, Task } from '../../../generated/prisma/client.ts';
import type { Relations } from '../../common/relations.ts';
import { readSettings, type Settings } from '../../records/settings/settings.ts';
import { spanOf } from '../../records/vehicle-use.ts';
import type { TypeInUse } from '../../work/routes/free-vehicles.ts';
import { dispatchModel } from '../models/models.ts';
import { readFreeTrips, type TripLeft, tripsOfDay } from './free-trips.ts';
import { freeFleet, readFleet } from './open-records.ts';
import { type RecordVersions, storedVersionsOf } from './record-versions.ts';
import { listOutOfScope } from './scope.ts';
import type { SolveRecord } from './solve-record.ts';

interface Versioned {
  id: string;
  name: string;
  version: number;
}

/** What a solve would be made from now. */
interface Present {
  settings: Settings;
  tasks: (Versioned & Pick<Task, 'createdAt'>)[];
  trips: TripLeft[];
  vehicleTypes: TypeInUse[];
  depots: Versioned[];
  facilities: Versioned[];
  bids: { id: string; createdAt: Date }[];
}

type Noun = [one: string, many: string];

const SETTING_NAMES: Partial<Record<keyof Settings, string>> = {
  payFloor: 'The pay floor has',
  timeZone: 'The time zone has',
  currency: 'The currency has',
  profiles: 'The travel profiles have',
  detourRate: 'The pay for a kilometre of detour has',
  distanceCost: "Drivers' cost of a kilometre has",
  margins: 'The margins have',
  pool: "The pool's settings have",
  lateness: 'The settings for lateness have',
};

/** One reading serves all the solves of a request. */
async function readPresent(db: Database, solveIds: readonly string[]): Promise<Present[]> {
  const orderBy = { id: 'asc' } as const;
  const sites = { where: { cancelledAt: null }, select: { id: true, name: true, version: true }, orderBy };
  const trips = await readFreeTrips(db, new Date());
  const present: Present = {
    settings: await readSettings(db),
    tasks: await db.$queryRaw`
      SELECT id, reference AS name, version, "createdAt" FROM "Task" WHERE status = 'OPEN' ORDER BY id`,
    trips,
    vehicleTypes: await readFleet(db),
    depots: await db.depot.findMany(sites),
    facilities: await db.facility.findMany(sites),
    bids: await db.bid.findMany({ where: { status: 'OPEN' }, select: { id: true, createdAt: true } }),
  };
  return solveIds.map(() => present);
}

const NAMES_SHOWN = 5;

function listed(names: string[]): string {
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  return names.slice(0, NAMES_SHOWN).join(', ') + more;
}

function sentence(count: number, [one, many]: Noun, change: string, records: Versioned[] = []): string[] {
  if (count === 0) return [];
  const names = records.length > 0 ? `: ${listed(records.map(({ name }) => `"${name}"`))}` : '';
  return [`${count} ${count === 1 ? `${one} has` : `${many} have`} ${change} since this plan was made${names}.`];
}

/** `words` are for a record that is there only now, and for one that is there no longer. */
function differences(
  noun: Noun,
  then: Record<string, number> | undefined,
  now: Versioned[],
  words: [come: string, gone: string] = ['been added', 'been cancelled'],
): string[] {
  if (!then) return [];
  const come = now.filter(({ id }) => !(id in then));
  const changed = now.filter(({ id, version }) => id in then && then[id] !== version);
  const gone = Object.keys(then).length - (now.length - come.length);
  return [
    ...sentence(come.length, noun, words[0], come),
    ...sentence(changed.length, noun, 'changed', changed),
    ...sentence(gone, noun, words[1]),
  ];
}

function taskChanges({ tasks, outOfScope }: RecordVersions, present: Present, madeAt: Date): string[] {
  const passedOver = new Set(listOutOfScope(outOfScope).map(({ taskId }) => taskId));
  // An earlier release did not store which tasks it passed over.
  const wasSeen = ({ id, createdAt }: Present['tasks'][number]): boolean =>
    outOfScope ? passedOver.has(id) : createdAt <= madeAt;
  const open = present.tasks.filter((task) => task.id in tasks || !wasSeen(task));
  return differences(['task', 'tasks'], tasks, open, ['been added or come back', 'been cancelled or given out']);
}

function tripChanges({ trips, day, rest }: RecordVersions, present: Present): string[] {
  const then = Object.fromEntries(Object.values(trips).map(({ id, version }) => [id, version]));
  const words: [string, string] = ['been added or become free', 'ended, been cancelled or been given work'];
  const ofDay = day ? tripsOfDay(present.trips, day, rest?.routes !== undefined) : present.trips;
  return differences(
    ['trip', 'trips'],
    then,
    ofDay.map(({ id, version, driver }) => ({ id, version, name: driver.name })),
    words,
  );
}

function fleetChanges({ vehicleTypes, freeVehicles = {}, workSpan }: RecordVersions, present: Present): string[] {
  const noun: Noun = ['vehicle type', 'vehicle types'];
  const free = freeFleet(present.vehicleTypes, workSpan ?? spanOf([Date.now()]), present.settings.timeZone);
  const recounted = free.filter(
    ({ id, version, count }) => id in freeVehicles && version === vehicleTypes?.[id] && count !== freeVehicles[id],
  );
  return [
    ...differences(noun, vehicleTypes, present.vehicleTypes),
    ...sentence(recounted.length, noun, 'had vehicles go out or come back', recounted),
  ];
}

/** A bid is never changed. One that was open then and not planned could not be kept, and is no news. */
function bidChanges({ bidIds = [], facilities }: RecordVersions, present: Present, madeAt: Date): string[] {
  const [planned, open] = [new Set(bidIds), new Set(present.bids.map(({ id }) => id))];
  const placed = present.bids.filter(({ id, createdAt }) => createdAt > madeAt && !planned.has(id));
  return [
    ...sentence(placed.length, ['bid', 'bids'], 'been placed'),
    ...sentence(bidIds.filter((id) => !open.has(id)).length, ['bid', 'bids'], 'been withdrawn or decided'),
    ...differences(['facility', 'facilities'], facilities, present.facilities),
  ];
}

function settingChanges({ settings = {} }: RecordVersions, present: Present): string[] {
  return (Object.keys(SETTING_NAMES) as (keyof Settings)[])
    .filter((name) => name in settings && !isDeepStrictEqual(settings[name], present.settings[name]))
    .map((name) => `${SETTING_NAMES[name]} changed since this plan was made.`);
}

function changesSince(model: Model, madeAt: Date, versions: RecordVersions, present: Present): string[] {
  const { plans } = dispatchModel(model);
  return [
    ...settingChanges(versions, present),
    ...taskChanges(versions, present, madeAt),
    ...(plans.includes('trips') ? tripChanges(versions, present) : []),
    ...(plans.includes('vehicleTypes') ? fleetChanges(versions, present) : []),
    ...(plans.includes('bids') ? bidChanges(versions, present, madeAt) : []),
    ...differences(['depot', 'depots'], versions.depots, present.depots),
  ];
}

/** Only a plan that waits for a dispatcher to publish it can go stale. */
export async function warningsOf(related: Relations, solve: SolveRecord): Promise<string[]> {
  const { id, model, source, purpose, status, publishedAt, createdAt } = solve;
  if (source !== 'RECORDS' || purpose !== 'REQUEST' || status === 'FAILED' || publishedAt) return [];
  const [versions, present] = await Promise.all([
    storedVersionsOf(related, solve),
    related.follow(readPresent).load(id),
  ]);
  return versions ? changesSince(model, createdAt, versions, present) : [];
}
