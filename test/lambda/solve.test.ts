import { readFileSync } from 'node:fs';
import { pino } from 'pino';
import { describe, expect, it } from 'vitest';
import { closeServices, createServices } from '../../src/dispatch/common/services.ts';
import { requestSolve } from '../../src/dispatch/planning/solves/request-solve.ts';
import { queueConfig } from '../../src/environment/queue-config.ts';
import { verifyPlan } from '../../src/solver/index.ts';
import { cityProblem } from '../support/scenarios.ts';
import { type Cloud, startCloud } from './cloud.ts';
import { scheduledEvent } from './events.ts';

/** So short that the sweep makes a single pass. */
const ONE_PASS_MS = 1000;

/** Requests and reads solves from this process, past the api function. */
function dispatcher({ databaseUrl, solves, keep }: Cloud) {
  const queue = queueConfig(solves.url, {});
  const services = createServices({ databaseUrl, queue, logger: pino({ level: 'silent' }) });
  keep({ stop: () => closeServices(services) });
  return {
    db: services.db,
    request: async (problem: unknown, timeLimitSeconds = 30) =>
      (await requestSolve(services, { role: 'admin' }, { problem, timeLimitSeconds })).id,
    read: (id: string) => services.db.solve.findUniqueOrThrow({ where: { id } }),
  };
}

describe('the solve bundle', () => {
  it('proves a plan optimal with the thread and the HiGHS beside it', async () => {
    const cloud = await startCloud();
    const solve = cloud.start('solve');
    const { request, read } = dispatcher(cloud);
    const id = await request(JSON.parse(readFileSync('examples/utrecht.json', 'utf8')));
    expect(await solve.invoke(await cloud.solves.receive())).toEqual({ batchItemFailures: [] });
    const { status, plan } = await read(id);
    expect(status).toBe('SUCCEEDED');
    expect(JSON.parse(plan ?? '')).toMatchObject({ status: 'optimal', objective: expect.closeTo(15.854, 2) });
  });

  it('goes on from its stored plan over several invocations, which use up no attempts', async () => {
    const cloud = await startCloud();
    const [solve, sweep] = [cloud.start('solve'), cloud.start('sweep')];
    const { request, read } = dispatcher(cloud);
    const problem = cityProblem(300, 60);
    const id = await request(problem, 3);

    let slices = 0;
    let stored = await read(id);
    while (stored.status === 'QUEUED') {
      const before = stored;
      const batch = await cloud.solves.receive();
      expect(batch.Records).toHaveLength(1);
      expect(await solve.invoke(batch, 1200)).toEqual({ batchItemFailures: [] });
      slices++;
      stored = await read(id);
      expect(stored.objective ?? 0).toBeGreaterThanOrEqual((before.objective ?? 0) - 1e-9);
      if (stored.status !== 'QUEUED') break;
      expect(stored.attempts).toBe(0);
      // Were it to queue itself, Lambda would stop it as a loop.
      expect((await cloud.solves.receive()).Records).toEqual([]);
      await sweep.invoke(scheduledEvent(), ONE_PASS_MS);
    }

    expect(slices).toBeGreaterThan(1);
    expect(stored).toMatchObject({ status: 'SUCCEEDED', attempts: 1, error: null });
    expect(stored.secondsSpent).toBeGreaterThan(2.5);
    expect(stored.objective).toBeGreaterThan(0);
    expect(verifyPlan(problem, JSON.parse(stored.plan ?? '')).valid).toBe(true);
    expect(cloud.proxy.pinningStatements()).toEqual([]);
  });
});

describe('the sweep bundle', () => {
  it('goes on sweeping, and makes up for a lost message and a lost nudge', async () => {
    const cloud = await startCloud();
    const sweep = cloud.start('sweep');
    const { db, request } = dispatcher(cloud);
    const id = await request(cityProblem(2, 1));
    await cloud.solves.receive();
    const sweeping = sweep.invoke(scheduledEvent(), 120_000);
    // A pass ends with its nudge, so the message is left to a later one.
    expect((await cloud.nudges.receive(20)).Records).not.toEqual([]);
    await db.solve.update({ where: { id }, data: { sentAt: null } });
    expect((await cloud.solves.receive(20)).Records).toMatchObject([{ body: expect.stringContaining(id) }]);
    await sweep.stop();
    await expect(sweeping).rejects.toThrow('process ended');
  });

  it('writes the metrics of each minute, and throws if it could do nothing', async () => {
    const cloud = await startCloud();
    const sweep = cloud.start('sweep');
    const { db, request } = dispatcher(cloud);
    const minute = Date.UTC(2030, 0, 31, 9);
    const states = [
      { status: 'FAILED', finishedAt: new Date(minute - 1) },
      { status: 'FAILED', finishedAt: new Date(minute - 60_000) },
      { status: 'FAILED', finishedAt: new Date(minute - 60_001) },
      { status: 'FAILED', finishedAt: new Date(minute) },
      { createdAt: new Date(Date.now() - 1000_000), secondsSpent: 400 },
    ] as const;
    for (const data of states) await db.solve.update({ where: { id: await request(cityProblem(2, 1)) }, data });

    await sweep.invoke(scheduledEvent(new Date(minute + 7000)), ONE_PASS_MS);
    const lapsed = {
      status: 'RUNNING',
      attempts: 1,
      leaseId: crypto.randomUUID(),
      leaseExpiresAt: new Date(0),
    } as const;
    await db.solve.update({ where: { id: await request(cityProblem(2, 1)) }, data: lapsed });
    await sweep.invoke(scheduledEvent(new Date(minute + 67_000)), ONE_PASS_MS);

    const metrics = () => sweep.logs().filter(({ _aws }) => _aws);
    await expect.poll(metrics).toMatchObject([
      { Stack: 'Test', SolvesFailed: 2, SolvesRequeued: 0 },
      { Stack: 'Test', SolvesFailed: 1, SolvesRequeued: 1 },
    ]);
    const [{ _aws, OldestQueuedSeconds }] = metrics();
    expect(OldestQueuedSeconds).toBeGreaterThanOrEqual(600);
    expect(OldestQueuedSeconds).toBeLessThan(700);
    expect(_aws.CloudWatchMetrics).toMatchObject([
      {
        Namespace: 'Crowdship',
        Dimensions: [['Stack']],
        Metrics: [{ Name: 'SolvesFailed' }, { Name: 'SolvesRequeued' }, { Name: 'OldestQueuedSeconds' }],
      },
    ]);

    cloud.proxy.stop();
    await expect(sweep.invoke(scheduledEvent(), ONE_PASS_MS)).rejects.toThrow('Every sweep of this minute failed');
  });
});
