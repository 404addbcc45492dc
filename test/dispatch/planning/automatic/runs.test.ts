import { expect, it } from 'vitest';
import { pruneRuns } from '../../../../src/dispatch/planning/automatic/prune-runs.ts';
import { type Data, nodesOf } from '../../../support/client.ts';
import { auditDay } from '../../../support/day-audit.ts';
import { CANCEL_SOLVE, COMPLETE, DECLINE } from '../../../support/operations.ts';
import { cancel, UPDATE_SETTINGS } from '../../../support/records.ts';
import { addDriver, inMinutes, northOfDepot } from '../../../support/scenarios.ts';
import { automaticDay, due } from './automatic-day.ts';

const textsOf = ({ actions }: Data): string[] => actions.map(({ text }: Data) => text);
const DEAR = { fallbackCost: '40' };

it('keeps an order for the evening until its cut-off, outsources it then, and respects its being taken back', async () => {
  const day = await automaticDay({ cutOffMinutes: 60, marginMinutes: 10 });
  const { window } = due(480, 600);
  const id = await day.order('A', { window });
  const entry = await day.run();
  // The cut-off is an hour before the window closes, less the planning margin of ten minutes.
  const cutOff = new Date(Date.parse(window.until) - 70 * 60_000);
  expect(entry).toMatchObject({ status: 'DONE', trigger: 'ORDERS', reason: 'A is new or changed.' });
  expect(textsOf(entry)).toEqual([`A waits until ${day.clock(cutOff)}. The plan so far is the outside carrier.`]);
  expect([await day.statusOf('A'), entry.nextAt]).toEqual(['OPEN', cutOff.toISOString()]);
  expect(await day.run()).toBeUndefined();

  await day.db.task.update({ where: { id }, data: { windowFrom: null, windowUntil: inMinutes(70) } });
  await day.db.dispatchRun.updateMany({ data: { nextAt: new Date() } });
  expect(await day.run()).toMatchObject({ trigger: 'DUE', actions: [{ kind: 'OUTSOURCED' }], nextAt: null });
  expect(await day.statusOf('A')).toBe('OUTSOURCED');

  await day.admin.get('mutation($id: ID!) { takeBackTask(id: $id) { id } }', { id });
  expect(await day.run()).toMatchObject({ actions: [{ kind: 'ATTENTION' }] });
  expect(await day.statusOf('A')).toBe('OPEN');
});

it.each(['declines', 'is silent'])(
  'puts a task on a van when its driver %s, and does not ask them again',
  async (how) => {
    const day = await automaticDay();
    const driver = await addDriver(day, { name: 'Driver 1' }, { destination: northOfDepot(0.03) });
    await day.order('A', { ...DEAR, ...due(0, 180) });
    const first = await day.run();
    const offer = await day.db.offer.findFirstOrThrow({ include: { job: true } });
    expect(textsOf(first)).toEqual([
      `Offered A to Driver 1 for ${offer.job.pay.toFixed(2)} EUR, until ${day.clock(offer.expiresAt)}.`,
    ]);
    expect(await day.run()).toBeUndefined();

    await day.addVan({ fixedCost: '20' });
    if (how === 'declines') await driver.get(DECLINE, { id: offer.id });
    else await day.db.offer.updateMany({ data: { expiresAt: inMinutes(-1) } });
    const second = await day.run();
    expect(second).toMatchObject({ trigger: 'REFUSALS', reason: 'A came back.' });
    expect(textsOf(second)).toEqual([expect.stringMatching(/^Van 1 leaves at \d\d:\d\d with A\.$/)]);
    expect([await day.statusOf('A'), await day.db.offer.count()]).toEqual(['ASSIGNED', 1]);
    await auditDay(day.db);
  },
);

it('plans and publishes once however many sweeps race, adds a later order to the van, and follows its delay', async () => {
  const day = await automaticDay();
  const race = async () =>
    (await Promise.all([1, 2, 3].map(day.sweep))).reduce((sum, { automaticPlans }) => sum + automaticPlans, 0);
  await day.addVan();
  await day.order('A', { ...DEAR, ...due(0, 180) });
  expect([await race(), await race()]).toEqual([1, 0]);
  await day.work();
  await day.order('B', { ...DEAR, ...due(0, 180), location: northOfDepot(0.02) });
  expect([await race(), await race()]).toEqual([0, 0]);
  expect(await day.log()).toMatchObject([{ status: 'DONE', actions: [{ kind: 'PUBLISHED' }] }]);

  expect(textsOf(await day.run())).toEqual(['Van 1 also takes B.']);
  expect(await day.run()).toBeUndefined();
  await day.db.$executeRaw`UPDATE "JobStop" SET "expectedAt" = "startAt" + interval '25 minutes'`;
  expect(await day.run()).toMatchObject({ trigger: 'DELAYS', reason: 'Van 1 has fallen 25 minutes behind.' });
  expect([await day.run(), await day.db.route.count()]).toEqual([undefined, 1]);
  await auditDay(day.db);
});

it('tries a plan that went stale again at once, and one that then fails only after the interval', async () => {
  const day = await automaticDay();
  const van = await day.addVan();
  await day.order('A', { ...DEAR, ...due(0, 180) });
  await day.sweep();
  await day.work();
  await day.admin.get(cancel('VehicleType'), van);
  await day.addVan({ name: 'Bike' });
  expect(await day.sweep()).toMatchObject({ automaticPlans: 1 });
  await day.db.solve.updateMany({ where: { status: 'QUEUED' }, data: { status: 'FAILED', error: 'Out of memory.' } });
  expect(await day.sweep()).toMatchObject({ automaticPlans: 0 });
  const [failed, stale] = await day.log();
  expect(stale).toMatchObject({ status: 'FAILED', error: expect.stringContaining('Nothing of this plan still holds') });
  expect(failed).toMatchObject({ trigger: 'DUE', status: 'FAILED', error: 'Its solve failed. Out of memory.' });
  expect((Date.parse(failed.nextAt) - Date.now()) / 60_000).toBeCloseTo(5, 0);

  await day.db.dispatchRun.updateMany({ data: { nextAt: new Date() } });
  expect(textsOf(await day.run())).toEqual([expect.stringContaining('Bike 1 leaves')]);
});

it.each(['cancels its solve', 'turns it off'])('publishes nothing if a dispatcher %s', async (how) => {
  const day = await automaticDay();
  await day.addVan();
  await day.order('A', { ...DEAR, ...due(0, 180) });
  await day.sweep();
  if (how === 'turns it off') await day.admin.get(UPDATE_SETTINGS, { input: { automatic: { enabled: false } } });
  else await day.admin.get(CANCEL_SOLVE, { id: (await day.db.solve.findFirstOrThrow()).id });
  await day.work();
  expect(await day.sweep()).toMatchObject({ automaticPlans: 0 });
  expect([await day.log(), await day.statusOf('A')]).toMatchObject([[{ status: 'FAILED' }], 'OPEN']);
});

it("plans a night's work across midnight, and comes back for tomorrow's by midnight", async () => {
  const day = await automaticDay({ hour: 23 });
  await day.addVan();
  await day.order('tonight', { ...DEAR, ...due(0, 50) });
  await day.order('small hours', { ...DEAR, ...due(70, 120), location: northOfDepot(0.011) });
  await day.order('tomorrow', due(720, 840));
  const entry = await day.run();
  expect(await Promise.all(['tonight', 'small hours', 'tomorrow'].map(day.statusOf))).toEqual([
    'ASSIGNED',
    'ASSIGNED',
    'OPEN',
  ]);
  expect(textsOf(entry)).toContainEqual(expect.stringMatching(/^tomorrow waits until 00:0\d on .* another day/));
});

it('keeps its solves off the list, and prunes them but for the work that is still out', async () => {
  const day = await automaticDay();
  const { admin, db } = day;
  await day.addVan();
  const id = await day.order('A', { ...DEAR, ...due(0, 180) });
  await day.run();
  await day.order('B', { fallbackCost: '0.01', ...due(480, 600), location: northOfDepot(-0.05) });
  await day.run();
  expect(await admin.get('{ solves { totalCount } }')).toEqual({ totalCount: 0 });
  const stored = async () => {
    await pruneRuns(db);
    const fields = 'plan openTaskCount routes { cost } split { tasks }';
    const solves = nodesOf(await admin.get(`{ solves(purpose: AUTOMATIC) { edges { node { ${fields} } } } }`));
    return solves.map(({ plan }) => plan !== null);
  };
  expect(await stored()).toEqual([true, true]);
  await db.solve.updateMany({ data: { finishedAt: inMinutes(-61) } });
  await db.dispatchRun.updateMany({ data: { createdAt: inMinutes(-11_000) } });
  expect([await stored(), await day.log()]).toMatchObject([[true], [{ reason: 'B is new or changed.' }]]);
  await admin.get(COMPLETE, { id });
  expect(await stored()).toEqual([false]);
});
