// Windows are stored as moments, and daily hours as clock times. A new zone therefore changes how the first read, and
// when the second happen.
import { DateTime } from 'luxon';
import type { Transaction } from '../../../adapters/database.ts';
import type { Prisma } from '../../../generated/prisma/client.ts';
import { checkInput } from '../../common/input/check.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { openTrips } from '../trips.ts';
import { type Break, vehicleRulesOf } from '../vehicle-rules.ts';
import { readSettings } from './settings.ts';
import { WITH_BREAKS, WITH_HOURS } from './settings-dependants.ts';
import { timeZone } from './settings-input.ts';

interface Change {
  from: string;
  to: string;
}

interface Example<Time> {
  name: string;
  time: Time;
}

const DAYS_A_YEAR = 366;

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function shown(time: DateTime, zone: string): string {
  return time.setZone(zone).toFormat("HH:mm 'on' yyyy-MM-dd");
}

function differs(time: DateTime, { from, to }: Change): boolean {
  return time.setZone(from).offset !== time.setZone(to).offset;
}

function momentWarning(noun: string, records: Example<(Date | null)[]>[], change: Change): string[] {
  const affected = records.flatMap(({ name, time: times }) => {
    const time = times.find((each) => each && differs(DateTime.fromJSDate(each), change));
    return time ? { name, time: DateTime.fromJSDate(time) } : [];
  });
  if (affected.length === 0) return [];
  const [{ name, time }] = affected;
  return [
    `The times of ${counted(affected.length, noun)} stay the same moments, so they will read differently: for ${name}, ` +
      `${shown(time, change.from)} becomes ${shown(time, change.to)}. If they were meant as clock times in ${change.to}, correct them afterwards.`,
  ];
}

function clockWarning(subject: string, records: Example<string | null>[], change: Change): string[] {
  if (records.length === 0) return [];
  const [{ name, time: clock }] = records;
  const [hour, minute] = (clock ?? '00:00').split(':').map(Number);
  const today = DateTime.now().setZone(change.to).set({ hour, minute });
  // Zones that agree today may part when daylight saving begins.
  const year = Array.from({ length: DAYS_A_YEAR }, (_, days) => today.plus({ days }));
  const time = year.find((day) => differs(day, change));
  if (!time) return [];
  return [
    `${subject} keep their clock times, so they move to other moments: for "${name}", ` +
      `${shown(time, change.to)} will be what is ${shown(time, change.from)} in ${change.from}.`,
  ];
}

async function taskTimes(db: Transaction): Promise<Example<(Date | null)[]>[]> {
  const where: Prisma.TaskWhereInput = { status: { in: ['OPEN', 'OFFERED', 'ASSIGNED', 'PICKED_UP'] } };
  const times = { windowFrom: true, windowUntil: true, pickupWindowFrom: true, pickupWindowUntil: true, readyAt: true };
  const tasks = await db.task.findMany({ where, select: { reference: true, ...times }, orderBy: { id: 'asc' } });
  return tasks.map(({ reference, ...own }) => ({ name: `"${reference}"`, time: Object.values(own) }));
}

async function tripTimes(db: Transaction): Promise<Example<(Date | null)[]>[]> {
  const include = { driver: { select: { name: true } } };
  const trips = await db.trip.findMany({ where: openTrips(new Date()), include, orderBy: { id: 'asc' } });
  return trips.map((trip) => ({ name: `that of "${trip.driver.name}"`, time: [trip.windowFrom, trip.windowUntil] }));
}

/** What choosing `zone` would do to the stored records, in plain words. */
export async function timeZoneChange({ db }: Services, viewer: Viewer, zone: string): Promise<string[]> {
  requireAdmin(viewer);
  const to = checkInput(timeZone, zone, 'timeZone');
  const { timeZone: from, pool } = await readSettings(db);
  if (from === to) return [];
  const change = { from, to };
  const orderBy = { id: 'asc' } as const;
  const hours = (noun: string, records: ({ name: string } & Break['window'])[]): string[] => {
    const examples = records.map(({ name, opens, closes }) => ({ name, time: opens ?? closes }));
    return clockWarning(`The daily hours of ${counted(records.length, noun)}`, examples, change);
  };
  const breaks = [
    ...(await db.vehicleType.findMany({ where: WITH_BREAKS, orderBy })),
    ...(await db.driver.findMany({ where: WITH_BREAKS, orderBy })),
    { ...pool, name: 'the pool' },
  ].flatMap((record) =>
    vehicleRulesOf(record).breaks.map(({ window }) => ({ name: record.name, time: window.opens ?? window.closes })),
  );
  return [
    ...momentWarning('unfinished task', await taskTimes(db), change),
    ...momentWarning('open trip', await tripTimes(db), change),
    ...hours('depot', await db.depot.findMany({ where: WITH_HOURS, orderBy })),
    ...hours('vehicle type', await db.vehicleType.findMany({ where: WITH_HOURS, orderBy })),
    ...clockWarning(`The windows of ${counted(breaks.length, 'break')}`, breaks, change),
  ];
}
