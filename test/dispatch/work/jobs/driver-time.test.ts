import { expect, it } from 'vitest';
import { codeOf, type Data } from '../../../support/client.ts';
import { ACCEPT, COMPLETE, CREATE_TASKS, PUBLISH } from '../../../support/operations.ts';
import { inMinutes, solveRecords, taskInput } from '../../../support/scenarios.ts';
import { street } from '../../planning/edits/day.ts';

const CLAIM = 'mutation { claimPoolRoute { id status } }';

it('refuses an offer and a pool route to a driver who is on a route, until that is done', async () => {
  const day = await street();
  const { admin, db, north, taskId } = day;
  await db.trip.deleteMany({ where: { driverId: day.south.id } });
  const [offer] = await admin.get(PUBLISH, await solveRecords(day, { taskIds: day.ids(['N1', 'N2']) }));
  const routeId = await day.route(['S2']);
  // By hand a route cannot be given beside an offer, but one can run late into it.
  await db.job.update({ where: { id: routeId }, data: { driverId: north.id } });

  const refused = await north.send(ACCEPT, offer);
  expect([codeOf(refused), refused.errors?.[0].message]).toEqual(['CONFLICT', expect.stringContaining(routeId)]);
  expect(await db.offer.findUnique({ where: { id: offer.id } })).toMatchObject({ status: 'PENDING' });

  await db.offer.update({ where: { id: offer.id }, data: { kind: 'POOL', driverId: null, tripId: null, priority: 1 } });
  expect((await north.send(ACCEPT, offer)).errors?.[0].message).toContain(routeId);
  expect(codeOf(await north.send(CLAIM))).toBe('CONFLICT');
  await north.get(COMPLETE, { id: taskId.S2 });
  expect(await north.get(CLAIM)).toEqual({ id: offer.id, status: 'ACCEPTED' });
});

it('lets a driver accept a further offer on the rest of a trip', async () => {
  const day = await street();
  const { admin, db, north } = day;
  await db.trip.updateMany({ data: { windowUntil: inMinutes(300) } });
  const offers: Data[] = await admin.get(PUBLISH, await solveRecords(day));
  await north.get(
    ACCEPT,
    offers.find(({ driver }) => driver.id === north.id),
  );
  const [task] = await admin.get(CREATE_TASKS, { inputs: [taskInput('further', { fallbackCost: 60 })] });
  const [further] = await admin.get(PUBLISH, await solveRecords(day, { taskIds: [task.id] }));
  expect(await north.get(ACCEPT, further)).toMatchObject({ status: 'ACCEPTED' });
});
