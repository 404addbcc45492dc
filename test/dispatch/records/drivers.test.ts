import { expect, it } from 'vitest';
import { startBackend } from '../../support/backend.ts';
import { codeOf, nodesOf, pathsOf } from '../../support/client.ts';
import { assign } from '../../support/jobs.ts';
import { ANNOUNCE_TRIP, CREATE_DRIVER } from '../../support/operations.ts';
import { bidOn, cancel, update } from '../../support/records.ts';
import { twoStreets } from '../../support/scenarios.ts';

const CREATE = `mutation($input: DriverInput!) { createDriver(input: $input) { driver {
  acceptanceClass acceptance { intercept detour size pay load features { name value } }
} } }`;

it('gives a driver class 2 coefficients unless told otherwise', async () => {
  const { admin } = await startBackend();
  const create = async (input: object) => (await admin.get(CREATE, { input: { name: 'Driver 1', ...input } })).driver;
  const own = { intercept: -1, detour: 0, size: -2, pay: 3, load: -0.1, features: [{ name: 'stairs', value: -1 }] };

  expect(await create({})).toEqual({
    acceptanceClass: 2,
    acceptance: { intercept: -4.5, detour: -2.5, size: -3.5, pay: 2, load: 0, features: [] },
  });
  expect(await create({ acceptanceClass: 3 })).toMatchObject({ acceptance: { intercept: -4, pay: 1.5 } });
  expect(await create({ acceptance: own })).toEqual({ acceptanceClass: null, acceptance: own });
});

it('names each bad field of a driver', async () => {
  const { admin } = await startBackend();
  const acceptance = { intercept: 0, detour: 1, size: 0, pay: 0 };
  const reply = await admin.send(CREATE, { input: { name: '', capacity: -1, maxTasks: 0, acceptance } });
  expect(pathsOf(reply)).toEqual(
    ['name', 'capacity', 'maxTasks', 'acceptance.detour', 'acceptance.pay'].map((field) => `input.${field}`),
  );
  const noSuchClass = await admin.send(CREATE, { input: { name: 'Driver 1', acceptanceClass: 4 } });
  expect(pathsOf(noSuchClass)).toEqual(['input.acceptanceClass']);
});

it('outdates the open trips of a changed driver, keeps their coefficients, and refuses a taken key', async () => {
  const { admin, db, north, south } = await twoStreets();
  const change = (id: string, fields: object) =>
    admin.send(update('Driver', 'phone acceptanceClass'), { id, input: { name: 'Driver 1', ...fields } });
  await change(north.id, { acceptanceClass: 3 });
  const changed = await change(north.id, { phone: '555', reference: 'D-1', oidcSubject: 'one' });
  expect(changed.data.updateDriver).toEqual({ phone: '555', acceptanceClass: 3 });
  expect((await db.trip.findMany({ orderBy: { id: 'asc' } })).map(({ version }) => version)).toEqual([3, 1]);

  expect(pathsOf(await change(south.id, { reference: 'D-2', oidcSubject: 'one' }))).toEqual(['input.oidcSubject']);
  const twin = await admin.send(CREATE_DRIVER, { input: { name: 'Driver 3', reference: 'D-1' } });
  expect([codeOf(twin), pathsOf(twin)]).toEqual(['CONFLICT', ['input.reference']]);
  expect(nodesOf(await admin.get('{ drivers(search: "d-1") { edges { node { id } } } }'))).toEqual([{ id: north.id }]);
});

it('ends the token, trips and bids of a cancelled driver, unless they have work', async () => {
  const day = await twoStreets();
  const { admin, db, north, south, taskId } = day;
  await assign(day, await bidOn(south, [taskId.S1]), [taskId.S1]);
  expect(codeOf(await admin.send(cancel('Driver'), { id: south.id }))).toBe('CONFLICT');

  const id = await bidOn(north, [taskId.N1]);
  await admin.get(cancel('Driver'), { id: north.id });
  await admin.get(cancel('Driver'), { id: north.id });
  expect(codeOf(await north.send('{ me { id } }'))).toBe('UNAUTHENTICATED');
  expect(await db.event.count({ where: { kind: 'token', driverId: north.id } })).toBe(1);
  expect(await db.bid.findUnique({ where: { id } })).toMatchObject({ status: 'WITHDRAWN' });
  expect(nodesOf(await admin.get('{ trips(open: true) { edges { node { id } } } }'))).toEqual([{ id: south.tripId }]);
  expect(codeOf(await admin.send(ANNOUNCE_TRIP, { input: { driverId: north.id } }))).toBe('CONFLICT');
});
