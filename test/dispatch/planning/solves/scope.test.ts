import { expect, it } from 'vitest';
import { firstDay } from '../../../../src/dispatch/planning/solves/plan-day.ts';
import type { Data } from '../../../support/client.ts';
import {
  ACCEPT,
  ANNOUNCE_TRIP,
  COMPLETE,
  CREATE_DEPOT,
  CREATE_TASKS,
  PUBLISH,
  REQUEST_SOLVE,
} from '../../../support/operations.ts';
import { addVans, type Day, PICK_UP } from '../../../support/published-days.ts';
import {
  DEPOT,
  inMinutes,
  northOfDepot,
  solveRecords,
  taskInput,
  twoOffers,
  twoStreets,
  UNKNOWN_ID,
} from '../../../support/scenarios.ts';

const SCOPE = `query($id: ID!) { solve(id: $id) {
  day warnings planCsv unserved { taskId } outOfScope { reason task { reference } } lateTasks { minutes task { reference } }
  routes { driver { id } detour depotId stops { kind window { until } location { lat } task { reference } } } } }`;

async function plan(day: Day, input: object = {}) {
  const solve = await solveRecords(day, { model: 'COMBINED', ...input });
  const read = await day.admin.get(SCOPE, solve);
  const stops: Data[] = read.routes.flatMap(({ stops }: Data) => stops);
  const delivered = stops.filter(({ kind }) => kind === 'DELIVERY').map(({ task }) => task.reference);
  const passedOver = Object.fromEntries(read.outOfScope.map(({ task, reason }: Data) => [task.reference, reason]));
  return { ...solve, ...read, stops, delivered: delivered.sort(), passedOver };
}

async function vansOnly() {
  const day = await twoStreets();
  await day.db.trip.deleteMany();
  await day.db.task.updateMany({ data: { fallbackCost: null } });
  await addVans(day);
  return day;
}

it("plans the first day that has work, and lists the others' tasks as for another day", async () => {
  const day = await vansOnly();
  const tomorrow = inMinutes(1440).slice(0, 10);
  await day.db.vehicleType.updateMany({ data: { opens: '00:00', closes: '00:00' } });
  await day.db.task.updateMany({ data: { windowFrom: `${tomorrow}T10:00:00Z`, windowUntil: `${tomorrow}T12:00:00Z` } });
  const all = ['N1', 'N2', 'S1', 'S2'];
  expect(await plan(day)).toMatchObject({ day: tomorrow, delivered: all, outOfScope: [] });

  await day.admin.get(CREATE_TASKS, { inputs: [taskInput('today', { window: { until: inMinutes(60) } })] });
  const mixed = await plan(day);
  expect(mixed).toMatchObject({ delivered: ['today'], unserved: [], warnings: [] });
  expect(mixed.passedOver).toEqual(Object.fromEntries(all.map((reference) => [reference, 'other-day'])));
  expect((await plan(day, { day: tomorrow })).delivered).toEqual(expect.arrayContaining(all));
});

it("takes days in the operator's zone, and keeps a night together", () => {
  const at = (time: string) => Date.parse(time);
  const now = new Date('2030-03-30T22:30:00Z');
  // The clocks go forward on the 31st, which has 23 hours.
  expect(firstDay([at('2030-03-31T09:00:00Z')], 'Europe/Amsterdam', now)).toMatchObject({
    date: '2030-03-31',
    from: at('2030-03-30T23:00:00Z'),
    until: at('2030-03-31T22:00:00Z'),
  });
  expect(firstDay([+now], 'Europe/Amsterdam', now)).toMatchObject({
    date: '2030-03-30',
    until: at('2030-03-31T04:30:00Z'),
  });
});

it('plans only the named depots or tasks, and refuses a scope that makes no sense', async () => {
  const day = await vansOnly();
  const other = await day.admin.get(CREATE_DEPOT, { input: { name: 'North', location: northOfDepot(0.02) } });
  await addVans(day, { name: 'Free van', depotId: other.id, fixedCost: 0, costPerKm: 0 });
  await day.db.task.update({ where: { reference: 'N2' }, data: { depotIds: [other.id] } });
  const own = await plan(day, { depotIds: [day.depotId] });
  expect(own).toMatchObject({
    delivered: ['N1', 'S1', 'S2'],
    passedOver: { N2: 'other-depot' },
    routes: [{ depotId: day.depotId }],
  });
  expect(await plan(day, { taskIds: [day.taskId.S1] })).toMatchObject({
    delivered: ['S1'],
    passedOver: { N1: 'not-asked' },
  });

  for (const [input, message] of [
    [{ day: '2030-02-30' }, 'input.day: "2030-02-30" is not a date'],
    [{ day: '2020-01-01' }, 'input.day: 2020-01-01 is over'],
    [{ depotIds: [UNKNOWN_ID] }, 'input.depotIds[0]'],
    [{ taskIds: [day.taskId.N1, UNKNOWN_ID] }, 'input.taskIds[1]'],
    [{ taskIds: [] }, 'input.taskIds: is empty'],
    [{ model: 'ON_TIME', replan: true }, 'Use COMBINED'],
    [{ problem: own.problem, replan: true }, 'input.replan'],
  ] as const) {
    const reply = await day.admin.send(REQUEST_SOLVE, { input: { model: 'COMBINED', ...input } });
    expect(reply.errors?.[0].message).toContain(message);
  }
});

it('fetches each parcel where it is, and plans a failed one although its window has closed', async () => {
  const day = await vansOnly();
  const { db, depotId } = day;
  const closed = inMinutes(-30);
  const locker = await db.facility.create({ data: { name: 'Locker', ...northOfDepot(0.005) } });
  await day.admin.get(CREATE_DEPOT, { input: { name: 'North', location: northOfDepot(0.02) } });
  await db.task.update({ where: { reference: 'N1' }, data: { whereabouts: 'FACILITY', atFacilityId: locker.id } });
  await db.task.update({ where: { reference: 'N2' }, data: { atDepotId: depotId, failures: 1, windowUntil: closed } });
  await db.task.update({ where: { reference: 'S1' }, data: { needsDispatcher: true } });
  await db.task.update({ where: { reference: 'S2' }, data: { windowUntil: closed } });

  const solve = await plan(day);
  expect(solve).toMatchObject({
    delivered: ['N1', 'N2'],
    passedOver: { S1: 'needs-dispatcher' },
    unserved: [{ taskId: day.taskId.S2 }],
  });
  expect(solve.problem.tasks[1].depotIds).toEqual([depotId]);
  expect(solve.lateTasks).toMatchObject([{ task: { reference: 'N2' } }]);
  expect(solve.stops.find(({ task }: Data) => task.reference === 'N2').window).toEqual({ until: closed });

  await day.admin.get(PUBLISH, solve);
  expect(await db.jobStop.findMany({ where: { kind: 'PICKUP' } })).toMatchObject([
    { facilityId: locker.id, lat: locker.lat },
  ]);
  expect(await db.jobStop.findFirst({ where: { taskId: day.taskId.N2 } })).toMatchObject({
    windows: [{ until: closed }],
  });
  expect(await db.hold.count({ where: { taskId: day.taskId.N1 } })).toBe(2);
});

it('offers more work on the rest of a trip, priced on the extra detour', async () => {
  const day = await twoStreets();
  await day.db.trip.updateMany({ data: { windowUntil: inMinutes(300) } });
  const offers: Data[] = await day.admin.get(PUBLISH, await solveRecords(day));
  await day.north.get(
    ACCEPT,
    offers.find(({ driver }) => driver.id === day.north.id),
  );

  // From N2 back to the depot and on to the destination is four blocks more than from N2 alone.
  for (const reference of ['after a yes', 'after the job']) {
    const [task] = await day.admin.get(CREATE_TASKS, { inputs: [taskInput(reference, { fallbackCost: 60 })] });
    const solve = await plan(day, { taskIds: [task.id] });
    expect(solve.routes).toMatchObject([{ driver: { id: day.north.id }, detour: expect.closeTo(4 * 1.4455, 2) }]);
    const [further] = await day.admin.get(PUBLISH, solve);
    expect(further).toMatchObject({ status: 'PENDING', driver: { id: day.north.id } });
    await day.admin.get('mutation($id: ID!) { withdrawOffer(id: $id) { id } }', further);
    if (reference === 'after the job') break;
    await day.north.get(PICK_UP, { ids: [day.taskId.N1, day.taskId.N2] });
    for (const id of [day.taskId.N1, day.taskId.N2]) await day.north.get(COMPLETE, { id });
  }
});

it('sees both trips of a driver', async () => {
  const day = await twoStreets();
  await day.db.trip.deleteMany();
  for (const [street, from] of [
    [1, 0],
    [-1, 120],
  ]) {
    const window = { from: inMinutes(from), until: inMinutes(from + 60) };
    await day.north.get(ANNOUNCE_TRIP, { input: { origin: DEPOT, destination: northOfDepot(0.03 * street), window } });
  }
  const solve = await plan(day);
  expect(solve.routes).toMatchObject([{ driver: { id: day.north.id } }, { driver: { id: day.north.id } }]);
  expect(solve.planCsv).toContain('Driver 1');
  await day.admin.get(PUBLISH, solve);
  expect(new Set((await day.db.offer.findMany()).map(({ tripId }) => tripId)).size).toBe(2);
});

it.each([
  [
    'ignored',
    async (day: Data) => {
      await day.db.offer.update({ where: { id: day.northOffer.id }, data: { expiresAt: inMinutes(-1) } });
      await day.sweep();
    },
  ],
  [
    'was taken off',
    async (day: Data) => {
      await day.north.get(ACCEPT, day.northOffer);
      await day.admin.get('mutation($id: ID!) { takeBackOffer(id: $id) { id } }', day.northOffer);
    },
  ],
  [
    'gave up',
    async (day: Data) => {
      await day.north.get(ACCEPT, day.northOffer);
      await day.north.get('mutation($id: ID!) { giveUpOffer(id: $id) { id } }', day.northOffer);
    },
  ],
])('does not put tasks again to a driver who %s them', async (_, refuse) => {
  const day = await twoOffers();
  await refuse(day);
  const solve = await plan(day);
  expect(solve.problem.drivers).toMatchObject([{ id: day.north.id }]);
  expect(solve.routes).toEqual([]);
  expect(solve.unserved).toHaveLength(2);
});
