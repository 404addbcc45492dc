import { expect, it } from 'vitest';
import { MAX_UNFINISHED_SOLVES } from '../../../../src/dispatch/planning/solves/request-solve.ts';
import { startBackend } from '../../../support/backend.ts';
import { codeOf, type Data, pathsOf } from '../../../support/client.ts';
import { ANNOUNCE_TRIP, CREATE_TASKS, DECLINE, REQUEST_SOLVE, SOLVE } from '../../../support/operations.ts';
import {
  addDriver,
  cityProblem,
  DEPOT,
  inMinutes,
  northOfDepot,
  solveRecords,
  taskInput,
  twoOffers,
  twoStreets,
} from '../../../support/scenarios.ts';

const FROM_RECORDS = { input: { model: 'BUNDLE_OFFERS' } };
const idsOf = (list: Data[]) => list.map(({ id }) => id);

it('keeps a problem document as it was given, and queues only its id', async () => {
  const { admin, receive } = await startBackend();
  const problem = cityProblem(3, 1);
  problem.tasks[0].id = 'nul \0 and half a pair \ud800';
  const { id, status } = await admin.get(REQUEST_SOLVE, { input: { problem } });
  expect(status).toBe('QUEUED');
  expect(JSON.stringify((await admin.get(SOLVE, { id })).problem)).toBe(JSON.stringify(problem));
  expect((await receive()).Records.map(({ body }) => JSON.parse(body))).toEqual([{ solveId: id }]);
});

it('makes one solve and one message of racing requests with one idempotency key', async () => {
  const { admin, db, receive } = await startBackend();
  const input = { problem: cityProblem(3, 1), idempotencyKey: 'morning' };
  const solves = await Promise.all(Array.from({ length: 6 }, () => admin.get(REQUEST_SOLVE, { input })));
  solves.push(await admin.get(REQUEST_SOLVE, { input }));
  expect(new Set(idsOf(solves)).size).toBe(1);
  expect(await db.solve.count()).toBe(1);
  expect((await receive()).Records).toHaveLength(1);
});

it('gives the last free places to as many of the racing requests, and no more', async () => {
  const { admin, db } = await startBackend();
  const queued = { model: 'ON_TIME', source: 'DOCUMENT', timeLimitSeconds: 1 } as const;
  const uncounted = [
    { ...queued, status: 'FAILED' as const },
    { ...queued, purpose: 'REPAIR' as const },
  ];
  await db.solve.createMany({ data: [...Array(MAX_UNFINISHED_SOLVES - 2).fill(queued), ...uncounted] });
  const input = { problem: cityProblem(3, 1) };
  const replies = await Promise.all(Array.from({ length: 6 }, () => admin.send(REQUEST_SOLVE, { input })));
  expect(replies.map(codeOf).sort()).toEqual([...Array(4).fill('LIMIT_EXCEEDED'), 'ok', 'ok']);
});

it('refuses a bad request, naming the place', async () => {
  const { admin, db } = await startBackend();
  const problem = cityProblem(3, 1);
  const badTask = { ...problem, tasks: [{ ...problem.tasks[0], load: -1 }] };
  const cases: [object, string, string][] = [
    [{}, 'BAD_USER_INPUT', 'input'],
    [{ model: 'BUNDLE_OFFERS' }, 'BAD_USER_INPUT', 'depots'],
    [{ model: 'ON_TIME', problem }, 'BAD_USER_INPUT', 'input.model'],
    [{ problem: 'text' }, 'BAD_USER_INPUT', 'input.problem'],
    [{ problem: badTask }, 'BAD_USER_INPUT', 'input.problem.tasks[0].load'],
    [{ problem, payFloor: { base: 1 } }, 'BAD_USER_INPUT', 'input.payFloor'],
    [{ problem, timeLimitSeconds: 0 }, 'BAD_USER_INPUT', 'input.timeLimitSeconds'],
    [{ problem, timeLimitSeconds: 14_401 }, 'LIMIT_EXCEEDED', 'input.timeLimitSeconds'],
    [{ problem: { ...problem, depots: Array(1001).fill({}) } }, 'LIMIT_EXCEEDED', 'input.problem.depots'],
  ];
  for (const [input, code, path] of cases) {
    const reply = await admin.send(REQUEST_SOLVE, { input });
    expect([codeOf(reply), pathsOf(reply)]).toEqual([code, [path]]);
  }
  expect(await db.solve.count()).toBe(0);
});

it('names the stored tasks that cannot be planned by their references', async () => {
  const { admin, db } = await twoStreets();
  await admin.get(CREATE_TASKS, {
    inputs: [taskInput('no cost', { fallbackCost: null }), taskInput('swapped')],
  });
  await db.task.update({ where: { reference: 'swapped' }, data: { lat: DEPOT.lng, lng: DEPOT.lat } });
  const reply = await admin.send(REQUEST_SOLVE, FROM_RECORDS);
  expect(codeOf(reply)).toBe('BAD_USER_INPUT');
  expect(pathsOf(reply)).toEqual(['tasks["no cost"].fallbackCost', 'tasks["swapped"].location']);
});

it('counts windows in minutes from the request, and leaves out a task whose window has passed', async () => {
  const day = await twoStreets();
  const [begun, later, passed] = await day.admin.get(CREATE_TASKS, {
    inputs: [
      taskInput('begun', { window: { from: inMinutes(-30), until: inMinutes(90) } }),
      taskInput('later', { window: { from: inMinutes(60) } }),
      taskInput('passed', { window: { from: inMinutes(-120), until: inMinutes(-60) } }),
    ],
  });
  const { problem, plan } = await solveRecords(day);
  const about = (minutes: number) => expect.closeTo(minutes, -0.5);
  expect(problem.tasks.slice(4)).toMatchObject([
    { id: begun.id, window: [0, about(90)] },
    { id: later.id, window: [about(60), null] },
    { id: passed.id, window: [about(-60), about(-60)] },
  ]);
  expect(plan.unserved).toEqual([{ taskId: passed.id, reason: 'window' }]);
});

it("plans each driver's next trip only, with their own limits", async () => {
  const day = await twoStreets();
  await day.north.get(ANNOUNCE_TRIP, { input: { destination: DEPOT, window: { from: inMinutes(600) } } });
  await day.db.trip.update({ where: { id: day.south.tripId }, data: { windowUntil: inMinutes(-1) } });
  const third = await addDriver(day, { name: 'Driver 3', capacity: 5, maxTasks: 2 }, { destination: DEPOT });
  await third.get(ANNOUNCE_TRIP, { input: { origin: northOfDepot(0.1) } });

  const { problem } = await day.admin.get(SOLVE, await day.admin.get(REQUEST_SOLVE, FROM_RECORDS));
  const acceptance = { intercept: -4.5, detour: -2.5, size: -3.5, pay: 2 };
  expect(problem.drivers).toEqual([
    { id: day.north.id, destination: northOfDepot(0.03), acceptance },
    { id: third.id, origin: northOfDepot(0.1), capacity: 5, maxTasks: 2, acceptance },
  ]);
});

it('plans the tasks and the trip of a declined offer again, but not those of a live one', async () => {
  const day = await twoOffers();
  await day.south.get(DECLINE, day.southOffer);
  const { problem } = await solveRecords(day);
  expect(idsOf(problem.tasks)).toEqual([day.taskId.S1, day.taskId.S2]);
  expect(idsOf(problem.drivers)).toEqual([day.south.id]);
});

it('accepts a solve while the queue is down', async () => {
  const { admin, queue, logs } = await startBackend();
  await queue.stop();
  expect(await admin.get(REQUEST_SOLVE, { input: { problem: cityProblem(3, 1) } })).toMatchObject({ status: 'QUEUED' });
  expect(logs.map(({ msg }) => msg)).toEqual([expect.stringContaining('could not queue')]);
});
