import { expect, it } from 'vitest';
import { requireDemo } from '../../src/demo/demo.ts';
import { rollTimes } from '../../src/demo/roll-times.ts';
import { ended } from '../../src/dispatch/planning/solves/change-solves.ts';
import { poseFromRecords } from '../../src/dispatch/planning/solves/pose-problem.ts';
import { Model } from '../../src/generated/prisma/client.ts';
import { solve } from '../../src/solver/index.ts';
import type { Data } from '../support/client.ts';
import { REQUEST_SOLVE } from '../support/operations.ts';
import { demoDay } from './demo-day.ts';

const COLD_ROUTE = ['delivery', 'delivery', 'break', 'load', 'delivery', 'delivery'];
const PLAN = `query($id: ID!) { solve(id: $id) { openTaskCount warnings split { carrier tasks }
  routes { vehicleType { name } stops { kind minutes depot { name } } } } }`;

it('is set up, and its plan has vans, offers, the carrier, and a cold van that rests and reloads', async () => {
  const day = await demoDay();
  const { id } = await day.admin.get(REQUEST_SOLVE, { input: { model: 'COMBINED' } });
  // A number of steps gives the same plan on a busy machine, which a time limit does not.
  const { document } = await day.db.solveProblem.findUniqueOrThrow({ where: { solveId: id } });
  const plan = await solve(JSON.parse(document), { steps: 5000 });
  await day.db.solve.update({
    where: { id },
    data: { ...ended('SUCCEEDED'), plan: JSON.stringify(plan), objective: plan.objective },
  });
  const { routes, split, ...counts } = await day.admin.get(PLAN, { id });
  expect(counts).toEqual({ openTaskCount: 48, warnings: [] });
  const used = split.filter(({ tasks }: Data) => tasks > 0).map(({ carrier }: Data) => carrier);
  expect(used).toEqual(expect.arrayContaining(['FLEET', 'OFFERS', 'OUTSIDE_CARRIER']));
  expect(routes.find(({ vehicleType }: Data) => vehicleType?.name === 'Cold van').stops).toEqual(
    expect.arrayContaining([
      { kind: 'BREAK', minutes: 15, depot: null },
      { kind: 'LOAD', minutes: 0, depot: { name: 'Utrecht store' } },
    ]),
  );
});

it('can be planned with every model', async () => {
  const { services } = await demoDay();
  for (const model of Object.values(Model)) {
    expect(await poseFromRecords(services, { model, start: new Date() })).toMatchObject({ model });
  }
});

it('keeps the break and the reload in the plan at any time of day', async () => {
  const { db, services, keepOnly } = await demoDay();
  await keepOnly([28, 29, 36, 43]);
  // In Amsterdam the break then falls at noon, across midnight, just after it, and as the clocks go forward.
  for (const time of ['2090-01-10T09:15Z', '2090-01-10T21:15Z', '2090-01-11T22:50Z', '2090-03-25T23:15Z']) {
    const start = new Date(time);
    await rollTimes(db, await requireDemo(db), start);
    const { document } = await poseFromRecords(services, { model: 'COMBINED', start });
    const { routes } = await solve(JSON.parse(document), { steps: 500 });
    expect(
      routes.map(({ stops }) => stops.map(({ kind }) => kind).sort()),
      time,
    ).toEqual([COLD_ROUTE.toSorted()]);
  }
});
