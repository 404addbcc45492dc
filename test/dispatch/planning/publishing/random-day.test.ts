import { expect, it } from 'vitest';
import { DispatchError } from '../../../../src/dispatch/common/errors.ts';
import { publishSolve } from '../../../../src/dispatch/planning/publishing/publish-solve.ts';
import { requestSolve, type SolveInput } from '../../../../src/dispatch/planning/solves/request-solve.ts';
import { completeTask, handOverTasks, returnTasks } from '../../../../src/dispatch/work/progress/report-steps.ts';
import { Model } from '../../../../src/generated/prisma/client.ts';
import { auditDay, LAPSED } from '../../../support/day-audit.ts';
import { type Action, ADMIN, randomDay } from '../../../support/random-day.ts';

/** A seed fixes the choices, but not who wins each race. Set DAY_SEEDS=1,2,3 to play other days. */
const SEEDS = (process.env.DAY_SEEDS ?? '4').split(',').map(Number);
const BURSTS_A_PLAN = 2;

/** A refusal is a fair outcome of a race. Any other error is a fault. */
async function succeeds(run: () => Promise<unknown>) {
  try {
    await run();
    return true;
  } catch (error) {
    if (error instanceof DispatchError) return false;
    throw error;
  }
}

it.each(SEEDS)(
  'loses no task, gives none twice and keeps the money right on random day %i',
  async (seed) => {
    const day = await randomDay(seed);
    const { db, services } = day;
    const succeeded = new Set<string>();
    async function race(actions: Action[]) {
      await Promise.all(actions.map(async ([name, run]) => (await succeeds(run)) && succeeded.add(name)));
      await auditDay(db);
    }

    /** Returns whether any of the plan was published. */
    async function plan(input: SolveInput, rivals: () => Promise<Action[]>) {
      const { id } = await requestSolve(services, ADMIN, { ...input, timeLimitSeconds: 0.3 });
      await race([['solve', day.work], ...(await rivals())]);
      const publish: Action = [input.replan ? 'publish again' : 'publish', () => publishSolve(services, id)];
      await race([publish, publish, ...(await rivals())]);
      return (await db.solve.count({ where: { id, publishedAt: { not: null } } })) === 1;
    }

    for (const model of Object.values(Model)) {
      await day.restock(model);
      // Rivals may leave nothing of a plan, and the operator then plans again.
      const isPublished = (await plan({ model }, day.burst)) || (await plan({ model }, async () => []));
      expect(isPublished, `an undisturbed plan of ${model} is published`).toBe(true);
      for (let i = 0; i < BURSTS_A_PLAN; i++) await race([['sweep', day.sweep], ...(await day.burst())]);
      await plan({ replan: true }, day.burst);
    }

    // Whatever state the races have left, the day can be brought to its end.
    await db.offer.updateMany({ where: { status: 'PENDING' }, data: { expiresAt: new Date() } });
    await day.work();
    await day.sweep();
    for (const { id } of await db.jobStop.findMany({
      where: { kind: 'DROP', status: 'PLANNED' },
      orderBy: { job: { bid: { kind: 'asc' } } },
    })) {
      const rides = await db.jobTask.findMany({ where: { offStopId: id, status: 'PLANNED' } });
      await handOverTasks(
        services,
        ADMIN,
        rides.map(({ taskId }) => taskId),
      );
    }
    for (const { id } of await db.task.findMany({ where: { holds: { some: {} } } }))
      await completeTask(services, ADMIN, id);
    for (const { id } of await db.task.findMany({ where: { whereabouts: 'ABOARD' } }))
      await returnTasks(services, ADMIN, [id]);
    await auditDay(db);
    const stillToMake = { status: 'PLANNED', job: { NOT: LAPSED } } as const;
    expect([await db.hold.count(), await db.jobStop.count({ where: stillToMake })]).toEqual([0, 0]);
    expect(day.logs.filter(({ err }) => err)).toEqual([]);
    expect([...succeeded]).toEqual(expect.arrayContaining(['publish', 'publish again', 'accept', 'keyed pick up']));
  },
  180_000,
);
