import { expect, it } from 'vitest';
import { codeOf, nodesOf, pathsOf } from '../../support/client.ts';
import { assign } from '../../support/jobs.ts';
import { bidOn, cancel, create, LOCKER, streetsWithLocker, update } from '../../support/records.ts';
import { DEPOT, inMinutes } from '../../support/scenarios.ts';

it('withdraws the open bids at a facility that goes, and keeps one that a winner needs', async () => {
  const day = await streetsWithLocker();
  const { admin, db, north, south, taskId, facilityId: id } = day;
  const there = { kind: 'DELIVERY', facilityId: id, time: inMinutes(60) };
  const [won, open] = [await bidOn(north, [taskId.N1], there), await bidOn(south, [taskId.S1], there)];
  const statusOfOpen = async () => (await db.bid.findUniqueOrThrow({ where: { id: open } })).status;
  await assign(day, won, [taskId.N1]);

  await admin.get(update('Facility'), { id, input: { ...LOCKER, name: 'Kiosk' } });
  expect(codeOf(await admin.send(update('Facility'), { id, input: { ...LOCKER, location: DEPOT } }))).toBe('CONFLICT');
  expect(codeOf(await admin.send(cancel('Facility'), { id }))).toBe('CONFLICT');
  expect(await statusOfOpen()).toBe('OPEN');

  await db.job.update({ where: { id: won }, data: { completedAt: new Date() } });
  await admin.get(cancel('Facility'), { id });
  expect(await statusOfOpen()).toBe('WITHDRAWN');
  expect(nodesOf(await south.get('{ facilities { edges { node { id } } } }'))).toEqual([]);
  expect(await db.facility.findUnique({ where: { id } })).toMatchObject({ name: 'Kiosk', version: 3 });

  const faraway = { name: 'Faraway', location: { lat: -DEPOT.lat, lng: DEPOT.lng } };
  expect(pathsOf(await admin.send(create('Facility'), { input: faraway }))).toEqual(['input.location']);
});
