import { expect, it } from 'vitest';
import { DispatchError } from '../../../../src/dispatch/common/errors.ts';
import { publishSolve } from '../../../../src/dispatch/planning/publishing/publish-solve.ts';
import { requestSolve } from '../../../../src/dispatch/planning/solves/request-solve.ts';
import { expireOffers } from '../../../../src/dispatch/work/offers/expire-offers.ts';
import { completeTask, handOverTasks } from '../../../../src/dispatch/work/progress/report-steps.ts';
import { Model } from '../../../../src/generated/prisma/client.ts';
import { auditDay } from '../../../support/day-audit.ts';
import { type Action, ADMIN, randomDay } from '../../../support/random-day.ts';

/** A seed fixes the choices, but not who wins each race. Set DAY_SEEDS=1,2,3 to play other days. */
const SEEDS = (process.env.DAY_SEEDS ?? '4,5').split(',').map(Number);
const BURSTS_A_PLAN = 4;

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

it.each(SEEDS)('loses no task, gives none twice and keeps the money right on random day %i', async (seed) => {
  const day = await randomDay(seed);
  const { db, services } = day;
  const succeeded = new Set<string>();
  async function race(actions: Action[]) {
    await Promise.all(actions.map(async ([name, run]) => (await succeeds(run)) && succeeded.add(name)));
    await auditDay(db);
  }

  for (const model of Object.values(Model)) {
    let isPublished = false;
    // A rival that takes one of the plan's tasks first outdates it, and the operator plans again.
    for (let tries = 0; !isPublished; tries++) {
      await day.restock(model);
      const { id } = await requestSolve(services, ADMIN, { model, timeLimitSeconds: 1 });
      await race([['solve', day.work], ...(tries === 0 ? await day.burst() : [])]);
      const publish: Action = ['publish', () => publishSolve(services, id)];
      await race([publish, publish, ...(tries === 0 ? await day.burst() : [])]);
      isPublished = (await db.solve.count({ where: { id, publishedAt: { not: null } } })) === 1;
      expect(isPublished || tries === 0, `an undisturbed plan of ${model} is published`).toBe(true);
    }
    for (let i = 0; i < BURSTS_A_PLAN; i++) await race(await day.burst());
  }

  // Whatever state the races have left, the day can be brought to its end.
  await db.offer.updateMany({ where: { status: 'PENDING' }, data: { expiresAt: new Date() } });
  await expireOffers(db);
  for (const { id } of await db.task.findMany({ where: { holds: { some: {} } } })) {
    const together = await db.hold.findMany({
      where: { job: { bid: { isNot: null }, holds: { some: { taskId: id } } } },
    });
    await succeeds(() => handOverTasks(services, ADMIN, [id, ...together.map(({ taskId }) => taskId)]));
    await completeTask(services, ADMIN, id);
  }
  await auditDay(db);
  expect(await db.hold.count()).toBe(0);

  const earned = await db.job.findMany({ where: { offer: { status: 'COMPLETED' } } });
  for (const { id, driverId, pay } of earned) expect(`${driverId} ${pay.toFixed(2)}`).toBe(day.promised.get(id));
  const promised = await db.offer.findMany({
    where: { id: { in: [...day.promised.keys()] }, status: { not: 'WITHDRAWN' } },
  });
  expect(promised).toHaveLength(earned.length);
  expect([...succeeded]).toEqual(expect.arrayContaining(['publish', 'accept', 'deliver', 'fail']));
});
