import { expect, it } from 'vitest';
import { storeSettings } from '../../../../src/dispatch/records/settings/settings.ts';
import { codeOf, type Data, nodesOf } from '../../../support/client.ts';
import { PUBLISH } from '../../../support/operations.ts';
import { addVans } from '../../../support/published-days.ts';
import { inMinutes, solveRecords, twoStreets } from '../../../support/scenarios.ts';

const PLANNED = 'query($id: ID!) { solve(id: $id) { warnings routes { vehicleName } } }';
const ROUTES = '{ routes { edges { node { vehicleName } } } }';
const BY_HAND = 'mutation($input: VehicleAssignmentInput!) { assignToVehicle(input: $input) { vehicleName } }';
const namesOf = (routes: Data[]) => routes.map(({ vehicleName }) => vehicleName);

/** It is about noon in the operator's zone. The north street is for today, and the south street for tomorrow. */
async function twoDays(count = 1, hours = {}) {
  const day = await twoStreets();
  const { db, admin, taskId } = day;
  const ahead = 12 - new Date().getUTCHours();
  await storeSettings(db, { timeZone: `Etc/GMT${ahead > 0 ? '-' : '+'}${Math.abs(ahead)}` });
  await db.trip.deleteMany();
  await db.task.updateMany({ data: { fallbackCost: null, windowFrom: null, windowUntil: inMinutes(120) } });
  await db.task.updateMany({
    where: { id: { in: [taskId.S1, taskId.S2] } },
    data: { windowFrom: inMinutes(1440), windowUntil: inMinutes(1560) },
  });
  const van = await addVans(day, { count, ...hours });
  async function plan(daysAhead: number, taskIds?: string[]) {
    const date = inMinutes(60 * ahead + 1440 * daysAhead).slice(0, 10);
    const solve = await solveRecords(day, { model: 'COMBINED', day: date, taskIds });
    return { solve, names: namesOf((await admin.get(PLANNED, solve)).routes) };
  }
  return { ...day, van, plan, published: async () => namesOf(nodesOf(await admin.get(ROUTES))) };
}

it.each([
  [0, 1, {}],
  [1, 0, {}],
  [0, 1, { opens: '08:00', closes: '18:00' }],
])('gives the one van to day %i and then to day %i, with the hours %j', async (first, second, hours) => {
  const { admin, plan, published } = await twoDays(1, hours);
  for (const daysAhead of [first, second]) {
    const { solve, names } = await plan(daysAhead);
    expect(names).toEqual(['Van 1']);
    await admin.get(PUBLISH, solve);
  }
  expect(await published()).toEqual(['Van 1', 'Van 1']);
});

it('sends a van without hours out no sooner than the day of its plan', async () => {
  const { admin, db, plan } = await twoDays();
  await admin.get(PUBLISH, (await plan(1)).solve);
  const { departureAt } = await db.job.findFirstOrThrow();
  expect(departureAt.getTime()).toBeGreaterThanOrEqual(Date.parse(inMinutes(11 * 60 - 1)));
});

it('lets only one of two plans for the same day take the van', async () => {
  const { admin, plan, published, taskId } = await twoDays();
  const plans = [await plan(1, [taskId.S1]), await plan(1, [taskId.S2])];
  const replies = await Promise.all(plans.map(({ solve }) => admin.send(PUBLISH, solve)));
  expect(replies.map(codeOf).sort()).toEqual(['CONFLICT', 'ok']);
  expect(await published()).toEqual(['Van 1']);
  expect((await plan(1)).names).toEqual([]);
});

it('gives work by hand the van of its day', async () => {
  const { admin, van, taskId } = await twoDays();
  const giving = (id: string) => ({ input: { vehicleTypeId: van.id, taskIds: [id] } });
  for (const id of [taskId.N1, taskId.S1])
    expect(await admin.get(BY_HAND, giving(id))).toEqual({ vehicleName: 'Van 1' });
  for (const id of [taskId.N2, taskId.S2]) expect(codeOf(await admin.send(BY_HAND, giving(id)))).toBe('CONFLICT');
});

it('keeps the van for a route that is overdue, and for one that runs past midnight', async () => {
  const { admin, db, plan, taskId } = await twoDays();
  await admin.get(PUBLISH, (await plan(0, [taskId.N1])).solve);
  await db.job.updateMany({ data: { departureAt: inMinutes(-1500) } });
  await db.jobStop.updateMany({ data: { expectedAt: inMinutes(-1440) } });
  expect((await plan(0)).names).toEqual([]);
  const tomorrow = await plan(1);
  expect(tomorrow.names).toEqual(['Van 1']);

  await db.jobStop.updateMany({ data: { expectedAt: inMinutes(780) } });
  expect((await admin.get(PLANNED, tomorrow.solve)).warnings).toEqual([expect.stringContaining('"Van"')]);
  expect(codeOf(await admin.send(PUBLISH, tomorrow.solve))).toBe('CONFLICT');
});
