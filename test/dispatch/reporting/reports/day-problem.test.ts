import { expect, it } from 'vitest';
import { replay } from '../../../../src/solver/index.ts';
import { ACCEPT, COMPLETE, CREATE_TASKS } from '../../../support/operations.ts';
import { bidOn } from '../../../support/records.ts';
import { taskInput, twoOffers } from '../../../support/scenarios.ts';

const DAY = 'query($day: String) { dayProblem(day: $day) }';

it("gives a past day's work as still to do, with the minute of each order, and replay plays it", async () => {
  const { admin, db, north, south, northOffer, taskId } = await twoOffers();
  await north.get(ACCEPT, { id: northOffer.id });
  await north.get(COMPLETE, { id: taskId.N1 });
  const [early] = await admin.get(CREATE_TASKS, { inputs: [taskInput('early'), taskInput('today')] });
  const bidId = await bidOn(south, [early.id]);
  const at = (time: string) => `2020-01-15T${time}Z`;
  await db.task.updateMany({ where: { id: { in: Object.values(taskId) } }, data: { createdAt: at('09:30:00') } });
  await db.task.update({ where: { id: taskId.S2 }, data: { windowFrom: '2020-01-16T08:00:00Z' } });
  const window = { windowFrom: at('10:00:00'), windowUntil: at('12:00:00') };
  await db.task.update({ where: { id: early.id }, data: { ...window, createdAt: '2020-01-14T20:00:00Z' } });
  await db.trip.update({ where: { id: north.tripId }, data: { ...window, createdAt: at('10:30:00') } });

  const problem = await admin.get(DAY, { day: '2020-01-15' });
  expect(problem).toMatchObject({
    model: 'combined',
    tasks: [
      ...['N1', 'N2', 'S1'].map((name) => ({ id: taskId[name], orderedAt: 570 })),
      { id: early.id, window: [600, 720] },
    ],
    drivers: [{ id: north.id, window: [630, 720] }],
    bids: [{ id: bidId }],
  });
  expect(await replay(problem, { effort: 0.1, waveMinutes: [240] })).toMatchObject({ tasks: 4, laterOrders: 3 });
  expect((await admin.send(DAY, { day: 'yesterday' })).errors?.[0].message).toContain('day');
});
