import { expect, it } from 'vitest';
import { shareRegions } from '../../../../src/dispatch/planning/regions/share-regions.ts';
import { claimLease } from '../../../../src/dispatch/planning/solves/lease.ts';
import { createSolveHandler } from '../../../../src/functions/solve.ts';
import { bundleOffersBenchmark } from '../../../../src/solver/analysis/benchmarks.ts';
import { parseProblem, verifyPlan } from '../../../../src/solver/index.ts';
import { cutIntoRegions } from '../../../../src/solver/parallel/regions/cut.ts';
import { startBackend } from '../../../support/backend.ts';
import { CANCEL_SOLVE, REQUEST_SOLVE, SOLVE } from '../../../support/operations.ts';

const city = (tasks) => bundleOffersBenchmark({ tasks, drivers: Math.ceil(tasks / 4), seed: 1, driverClass: 'mixed' });

/** A running solve that keeps the first of its regions and has offered the others. */
async function offerRegions({ count = 2, seconds = 3600, beforehand = async (_backend) => {} } = {}) {
  const backend = await startBackend();
  const problem = parseProblem(city(60));
  const { id } = await backend.admin.get(REQUEST_SOLVE, { input: { problem } });
  await claimLease(backend.db, id, 3600);
  await backend.receive();
  await beforehand(backend);
  const regions = cutIntoRegions(problem, [], count).map((region) => ({
    ...region,
    run: { heat: 1, squeezes: false },
  }));
  const heard = new Map();
  const hear = (position, routes) => heard.set(position, routes);
  const posting = { regions, seconds, kept: 1, signal: new AbortController().signal, hear };
  const board = await shareRegions(backend.services, id)(posting);
  return { ...backend, id, problem, regions, heard, board };
}

async function messagesOf({ receive }, count) {
  const Records = [];
  await expect.poll(async () => Records.push(...(await receive()).Records)).toBeGreaterThanOrEqual(count);
  return { Records };
}

it('hears the plan that another worker finds for a region, and does not take that region too', async () => {
  const offered = await offerRegions();
  const { board, heard, regions, db, services } = offered;
  const working = createSolveHandler(services)(await messagesOf(offered, 1));
  await expect.poll(() => heard.get(1)?.length).toBeGreaterThan(0);
  const own = regions[1].problem.tasks.map(({ id }) => id);
  expect(own).toEqual(expect.arrayContaining(heard.get(1).flatMap(({ stops }) => stops.map(({ taskId }) => taskId))));
  expect([await board.take(), await board.take()]).toEqual([{ position: 0, waiting: 2 }, undefined]);

  await board.close();
  expect(await working).toEqual({ batchItemFailures: [] });
  expect(await db.region.count()).toBe(0);
});

it('takes the regions whose messages are lost, and late messages then do nothing', async () => {
  const offered = await offerRegions({ count: 3 });
  const { board, db, services } = offered;
  const taken = await Promise.all([board.take(), board.take(), board.take(), board.take()]);
  expect(taken.map((turn) => turn?.position).sort()).toEqual([0, 1, 2, undefined]);
  expect(await createSolveHandler(services)(await messagesOf(offered, 2))).toEqual({ batchItemFailures: [] });
  expect(await db.region.count({ where: { plan: null } })).toBe(2);
  await board.close();
});

it('takes every region while the queue is down', async () => {
  const { board, logs } = await offerRegions({ beforehand: ({ queue }) => queue.stop() });
  expect([(await board.take()).position, (await board.take()).position]).toEqual([0, 1]);
  await board.close();
  expect(logs.map(({ msg }) => msg)).toContain('could not share regions');
});

it('gets a region back, with its plan, from a worker that a waiting solve needs', async () => {
  const offered = await offerRegions();
  const { board, heard, admin, db, services, problem } = offered;
  const working = createSolveHandler(services)(await messagesOf(offered, 1));
  await expect.poll(() => heard.has(1)).toBe(true);
  const { id } = await admin.get(REQUEST_SOLVE, { input: { problem } });
  await db.solve.update({ where: { id }, data: { sentAt: new Date(Date.now() - 10_000) } });
  await working;
  expect([(await board.take()).position, (await board.take()).position]).toEqual([0, 1]);
  await board.close();
});

it('has the sweep remove the regions of a solve whose worker is long gone', async () => {
  const { db, sweep, board } = await offerRegions({ count: 3 });
  const { id } = await db.region.findFirst();
  await db.region.update({ where: { id }, data: { dueAt: new Date(Date.now() - 120_000) } });
  await sweep();
  expect(await db.region.count()).toBe(1);
  await board.close();
});

it('fans a large solve out over the queue, and merges what comes back', async () => {
  const backend = await startBackend();
  const { admin, db, services, work } = backend;
  const problem = city(4100);
  const { id } = await admin.get(REQUEST_SOLVE, { input: { problem, timeLimitSeconds: 600 } });
  const solving = work();
  const { Records } = await messagesOf(backend, 4);
  const working = createSolveHandler(services)({ Records: Records.slice(0, 1) });
  const { regionId } = JSON.parse(Records[0].body);
  const tasksOf = (route) => route.stops.map(({ taskId }) => taskId).join();
  const { job } = await db.region.findUnique({ where: { id: regionId } });
  const region = JSON.parse(job);
  const isInRegion = ({ driverId }) => region.problem.drivers.some((driver) => driver.id === driverId);
  const before = region.routes.map(tasksOf);
  // Only the other worker has this region, so a new route there is its work.
  const hasNewRoute = async () => {
    const { plan } = await db.solve.findUnique({ where: { id } });
    return JSON.parse(plan ?? '{}').routes?.some((route) => isInRegion(route) && !before.includes(tasksOf(route)));
  };
  await expect.poll(hasNewRoute, { interval: 250 }).toBe(true);

  await admin.get(CANCEL_SOLVE, { id });
  await Promise.all([solving, working]);
  const { status, plan } = await admin.get(SOLVE, { id });
  expect(status).toBe('CANCELLED');
  expect(verifyPlan(problem, plan).violations).toEqual([]);
  expect(await db.region.count()).toBe(0);
});
