import { isDeepStrictEqual } from 'node:util';
import { DateTime } from 'luxon';
import type { Transaction } from '../adapters/database.ts';
import { MS_A_MINUTE, minutesAfter, minutesBetween, type Timed } from '../dispatch/common/minutes.ts';
import { readSettings } from '../dispatch/records/settings/settings.ts';
import { openTrips } from '../dispatch/records/trips.ts';
import { moveTasks } from '../dispatch/work/holds.ts';
import { BREAK_MINUTES, BREAK_SPAN, nextWave, readyTime, type Span, TRIP_SPAN, taskSpan, timeIn } from './city/wave.ts';
import { type ColdVan, changeDemo, type Demo, isUnattended, type TimedRecord } from './demo.ts';

/** The wave moves on once it is this near, and a plan this young is taken to be in front of someone. */
const NOTICE_MINUTES = 30;

/** Unattended, the wave begins this soon and then stays, so that there is something to watch. */
const UNATTENDED_LEAD_MINUTES = 15;

/** Moving the wave outdates every plan of it, so a young plan holds it back until it would begin. */
async function waveAt(tx: Transaction, demo: Demo, now: Date): Promise<number> {
  const { start } = demo;
  if (isUnattended(demo))
    return Math.min(start, MS_A_MINUTE * Math.ceil(now.getTime() / MS_A_MINUTE + UNATTENDED_LEAD_MINUTES));
  const minutesLeft = minutesBetween(now, new Date(start));
  if (minutesLeft > NOTICE_MINUTES) return start;
  if (minutesLeft <= 0) return nextWave(now);
  const youngPlans = await tx.solve.count({
    where: { source: 'RECORDS', publishedAt: null, createdAt: { gt: minutesAfter(now, -NOTICE_MINUTES) } },
  });
  return youngPlans > 0 ? start : nextWave(now);
}

function columnsOf(start: number, [from, until]: Span): Timed {
  return { windowFrom: timeIn(start, from), windowUntil: timeIn(start, until) };
}

/** A task that is out with a driver stays behind, and catches up if it comes back. */
async function rollTasks(tx: Transaction, tasks: TimedRecord[], start: number): Promise<TimedRecord[]> {
  const behind = tasks.flatMap((task, i) =>
    task.start === start ? [] : { id: task.id, ...columnsOf(task.start, taskSpan(i)) },
  );
  if (behind.length === 0) return [];
  const moved: TimedRecord[] = [];
  for (const { id, windowFrom, windowUntil, readyAt } of await tx.task.findMany({
    where: { status: 'OPEN', OR: behind },
  })) {
    const i = tasks.findIndex((task) => task.id === id);
    const times = { ...columnsOf(start, taskSpan(i)), readyAt: readyAt && readyTime(start, i) };
    const ids = await moveTasks(tx, { id, status: 'OPEN', windowFrom, windowUntil }, 'OPEN', times);
    if (ids.length > 0) moved.push({ id, start });
  }
  return moved;
}

async function rollTrips(tx: Transaction, trips: TimedRecord[], start: number): Promise<TimedRecord[]> {
  const behind = trips.flatMap((trip) =>
    trip.start === start ? [] : { id: trip.id, ...columnsOf(trip.start, TRIP_SPAN) },
  );
  if (behind.length === 0) return [];
  const moved = await tx.trip.updateManyAndReturn({
    // Open but for its window, which may have passed long ago.
    where: { AND: [openTrips(new Date(0)), { OR: behind }] },
    data: { ...columnsOf(start, TRIP_SPAN), version: { increment: 1 } },
  });
  return moved.map(({ id }) => ({ id, start }));
}

/** A break has a time of day, which must follow the wave for the van's route to owe it. One that the user has changed stays. */
export async function rollBreak(
  tx: Transaction,
  van: ColdVan | undefined,
  start: number,
): Promise<ColdVan | undefined> {
  if (!van) return undefined;
  const { timeZone: zone } = await readSettings(tx);
  const [opens, closes] = BREAK_SPAN.map((minutes) =>
    DateTime.fromJSDate(timeIn(start, minutes), { zone }).toFormat('HH:mm'),
  );
  const breaks = [{ window: { opens, closes }, minutes: BREAK_MINUTES }];
  if (isDeepStrictEqual(breaks, van.breaks)) return van;
  const { count } = await tx.vehicleType.updateMany({
    where: { id: van.id, breaks: { equals: van.breaks } },
    data: { breaks, version: { increment: 1 } },
  });
  return count > 0 ? { ...van, breaks } : van;
}

function withMoved(records: TimedRecord[], moved: TimedRecord[]): TimedRecord[] {
  return records.map((record) => moved.find(({ id }) => id === record.id) ?? record);
}

/** Keeps the day's open records ahead of the clock. One whose window the user has changed no longer matches, and stays. */
export async function rollTimes(tx: Transaction, demo: Demo, now: Date): Promise<void> {
  const start = await waveAt(tx, demo, now);
  const tasks = await rollTasks(tx, demo.tasks, start);
  const trips = await rollTrips(tx, demo.trips, start);
  const coldVan = await rollBreak(tx, demo.coldVan, start);
  if (start !== demo.start) {
    await tx.$executeRaw`
      UPDATE "Bid" SET time = time + make_interval(secs => ${(start - demo.start) / 1000}::float8)
      WHERE simulated AND status = 'OPEN'`;
  } else if (tasks.length + trips.length === 0 && coldVan === demo.coldVan) return;
  await changeDemo(tx, { start, coldVan, tasks: withMoved(demo.tasks, tasks), trips: withMoved(demo.trips, trips) });
}
