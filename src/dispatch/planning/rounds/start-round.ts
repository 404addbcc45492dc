import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { Solve } from '../../../generated/prisma/client.ts';
import { DispatchError } from '../../common/errors.ts';
import type { Services } from '../../common/services.ts';
import { failed, solveEvent } from '../solves/change-solves.ts';
import { poseFromRecords } from '../solves/pose-problem.ts';
import { storeSolve } from '../solves/store-solve.ts';
import { roundsUsed } from './next-step.ts';
import type { ReturnedTask } from './returned-tasks.ts';
import type { RoundContext } from './round.ts';

/** Stores a round for the first of the tasks, and for all the others that were planned on the same terms. */
export async function startRound(
  services: Services,
  tx: Transaction,
  due: ReturnedTask[],
  timeLimitSeconds: number,
): Promise<Solve | undefined> {
  const terms = due[0]?.terms;
  if (!terms) return undefined;
  const tasks = due.filter((task) => JSON.stringify(task.terms) === JSON.stringify(terms));
  const { model, payFloor } = terms;
  const context: RoundContext = { taskIds: tasks.map(({ id }) => id), payFloor };
  const round = 1 + tasks.reduce((most, task) => Math.max(most, roundsUsed(task)), 0);
  const start = new Date();
  const common = {
    model,
    purpose: 'ROUND',
    round,
    context,
    timeLimitSeconds,
    createdAt: start,
    sentAt: start,
  } as const;
  try {
    return await storeSolve(tx, { ...common, ...(await poseFromRecords(services, { model, start, ...context })) });
  } catch (error) {
    if (!(error instanceof DispatchError)) throw error;
    // There is no caller to refuse. A failed solve shows the operator the reason, and uses up a round.
    const { id } = await storeSolve(tx, { ...common, document: '{}' });
    const data = { ...failed(`The returned tasks could not be planned. ${error.message}`), revision: { increment: 1 } };
    const solve = await tx.solve.update({ where: { id }, data });
    await recordEvents(tx, [solveEvent(solve)]);
    return solve;
  }
}
