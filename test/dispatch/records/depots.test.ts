import { expect, it } from 'vitest';
import { codeOf, nodesOf, pathsOf } from '../../support/client.ts';
import { CREATE_TASKS } from '../../support/operations.ts';
import { cancel, create, UPDATE_SETTINGS, update } from '../../support/records.ts';
import { DEPOT, northOfDepot, taskInput, twoOffers, twoStreets } from '../../support/scenarios.ts';

const ANNEX = { name: 'Annex', location: northOfDepot(0.1) };

it('changes a depot under live offers, but does not move or cancel it', async () => {
  const { admin, db, depotId: id } = await twoOffers();
  const input = { name: 'Hub', location: DEPOT, hours: { opens: '08:00', closes: '17:30' } };
  expect(await admin.get(update('Depot', 'name location { lat lng } hours { opens closes }'), { id, input })).toEqual(
    input,
  );
  expect(codeOf(await admin.send(update('Depot'), { id, input: ANNEX }))).toBe('CONFLICT');
  expect(codeOf(await admin.send(cancel('Depot'), { id }))).toBe('CONFLICT');
  expect(pathsOf(await admin.send(update('Depot'), { id, input: { ...input, hours: { opens: '8am' } } }))).toEqual([
    'input.hours.opens',
  ]);
  expect(await db.depot.findUnique({ where: { id } })).toMatchObject({ version: 2, cancelledAt: null });
});

it('does not move a depot out of reach of its tasks', async () => {
  const { admin, depotId: id } = await twoStreets();
  const swapped = { name: 'Store', location: { lat: DEPOT.lng, lng: DEPOT.lat } };
  expect((await admin.send(update('Depot'), { id, input: swapped })).errors?.[0].message).toMatch(
    /task "\w+" would be too far/,
  );
  expect(codeOf(await admin.send(update('Depot'), { id, input: ANNEX }))).toBe('ok');
});

it('cancels a depot once nothing relies on it, and takes it off the tasks', async () => {
  const { admin, db, depotId } = await twoStreets();
  const { id } = await admin.get(create('Depot'), { input: ANNEX });
  const inputs = [taskInput('only', { depotIds: [id] }), taskInput('both', { depotIds: [id, depotId] })];
  const [only, both] = await admin.get(CREATE_TASKS, { inputs });
  const van = await admin.get(create('VehicleType'), { input: { name: 'Van', depotId: id } });
  await admin.get(UPDATE_SETTINGS, { input: { pool: { depotId: id } } });
  const refusal = async () => (await admin.send(cancel('Depot'), { id })).errors?.[0].message;

  expect(await refusal()).toContain('vehicle type "Van"');
  await admin.get(cancel('VehicleType'), van);
  expect(await refusal()).toContain('task "only"');
  await admin.get(cancel('Task'), only);
  expect(await refusal()).toContain('pool.depotId');
  await admin.get(UPDATE_SETTINGS, { input: { pool: { depotId: null } } });
  expect([await refusal(), await refusal()]).toEqual([undefined, undefined]);

  expect(await db.task.findUnique({ where: { id: both.id } })).toMatchObject({ depotIds: [depotId], version: 2 });
  expect(nodesOf(await admin.get('{ depots(cancelled: false) { edges { node { id } } } }'))).toEqual([{ id: depotId }]);
  expect(codeOf(await admin.send(update('Depot'), { id, input: ANNEX }))).toBe('CONFLICT');
  expect(pathsOf(await admin.send(CREATE_TASKS, { inputs: [taskInput('late', { depotIds: [id] })] }))).toEqual([
    'inputs[0].depotIds',
  ]);
});
