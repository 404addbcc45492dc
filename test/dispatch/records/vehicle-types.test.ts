import { expect, it } from 'vitest';
import { codeOf, pathsOf } from '../../support/client.ts';
import { addRoute } from '../../support/jobs.ts';
import { cancel, create, update } from '../../support/records.ts';
import { northOfDepot, twoStreets } from '../../support/scenarios.ts';

it('bases a vehicle type at the only depot, and asks when there are several', async () => {
  const { admin, depotId } = await twoStreets();
  const input = { name: 'Van', fixedCost: 12.5 };
  expect(await admin.get(create('VehicleType', 'depot { id } count fixedCost costPerKm'), { input })).toEqual({
    depot: { id: depotId },
    count: null,
    fixedCost: '12.50',
    costPerKm: '1.00',
  });
  await admin.get(create('Depot'), { input: { name: 'Annex', location: northOfDepot(0.1) } });
  expect(pathsOf(await admin.send(create('VehicleType'), { input }))).toEqual(['input.depotId']);
});

it('does not shrink or cancel a vehicle type under its unfinished routes', async () => {
  const { admin, db, depotId } = await twoStreets();
  const van = { name: 'Van', count: 3, capacity: 100 };
  const { id } = await admin.get(create('VehicleType'), { input: van });
  await addRoute(db, { vehicleTypeId: id, depotId });
  const change = async (fields: object) =>
    codeOf(await admin.send(update('VehicleType'), { id, input: { ...van, ...fields } }));

  expect([
    await change({ capacity: 99 }),
    await change({ count: 0 }),
    await change({ count: 1, capacity: null }),
  ]).toEqual(['CONFLICT', 'CONFLICT', 'ok']);
  expect(codeOf(await admin.send(cancel('VehicleType'), { id }))).toBe('CONFLICT');
  await db.route.updateMany({ data: { status: 'COMPLETED' } });
  await admin.get(cancel('VehicleType'), { id });
  expect(await db.vehicleType.findUnique({ where: { id } })).toMatchObject({
    version: 3,
    cancelledAt: expect.any(Date),
  });
});
