import { expect, it } from 'vitest';
import { requireDemo } from '../../src/demo/demo.ts';
import { rollTimes } from '../../src/demo/roll-times.ts';
import { tendDemo } from '../../src/demo/tend-demo.ts';
import { REQUEST_SOLVE } from '../support/operations.ts';
import { demoDay } from './demo-day.ts';

const MINUTE = 60_000;

it('moves the untouched, open records on together, and a parcel that was out once it is back', async () => {
  const { db, services } = await demoDay();
  const demo = await requireDemo(db);
  const [edited, out] = demo.tasks;
  await db.task.update({ where: { id: edited.id }, data: { windowFrom: new Date(0) } });
  await db.task.update({ where: { id: out.id }, data: { status: 'OFFERED' } });
  async function times() {
    const byId = { orderBy: { id: 'asc' } } as const;
    const records = [...(await db.task.findMany(byId)), ...(await db.trip.findMany(byId))];
    const bids = await db.bid.findMany({ ...byId, where: { time: { not: null } } });
    return [...records.map(({ windowUntil }) => Number(windowUntil)), ...bids.map(({ time }) => Number(time))];
  }
  const before = await times();
  const shifts = async () => (await times()).map((time, i) => (time - before[i]) / MINUTE);

  const threeDays = 3 * 24 * 60;
  await rollTimes(db, demo, new Date(demo.start + (threeDays - 60) * MINUTE));
  expect(await shifts()).toEqual(before.map((_, i) => (i < 2 ? 0 : threeDays)));

  await db.task.update({ where: { id: out.id }, data: { status: 'OPEN' } });
  await tendDemo(services);
  expect(await shifts()).toEqual(before.map((_, i) => (i < 1 ? 0 : threeDays)));
});

it('waits for a young plan until the wave would begin', async () => {
  const { admin, db } = await demoDay();
  const demo = await requireDemo(db);
  const at = (minutes: number) => new Date(demo.start + minutes * MINUTE);
  async function rollsAt(minutes: number) {
    await rollTimes(db, demo, at(minutes));
    return (await db.task.findFirstOrThrow()).version > 1;
  }
  expect(await rollsAt(-31)).toBe(false);
  await admin.get(REQUEST_SOLVE, { input: { model: 'MIXED_FLEET' } });
  await db.solve.updateMany({ data: { createdAt: at(-10) } });
  expect(await rollsAt(-1)).toBe(false);
  expect(await rollsAt(0)).toBe(true);
});
