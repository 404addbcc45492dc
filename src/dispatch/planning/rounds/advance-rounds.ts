import type { Transaction } from '../../../adapters/database.ts';
import type { Solve } from '../../../generated/prisma/client.ts';
import type { Services } from '../../common/services.ts';
import { readSettings, type Settings } from '../../records/settings/settings.ts';
import { ifNoOtherSweep, outsourceUnchanged, roundsRun } from '../automatic/unattended.ts';
import { sendSolve } from '../solves/send-solves.ts';
import { nextStep, type Step } from './next-step.ts';
import { type ReturnedTask, readReturnedTasks } from './returned-tasks.ts';
import { contextOf, UNDER_WAY } from './round.ts';
import { startRound } from './start-round.ts';

interface Advance {
  round?: Solve;
  tasksOutsourced: number;
}

async function advance(services: Services, tx: Transaction, settings: Settings): Promise<Advance> {
  // Read before the tasks: if the round is published in between, its tasks must not look passed over.
  const underWay = await tx.solve.findMany({ where: UNDER_WAY, select: { problem: { select: { context: true } } } });
  const beingPlanned = new Set(underWay.flatMap((solve) => contextOf(solve).taskIds ?? []));
  const tasks = await readReturnedTasks(tx);
  const now = new Date();
  const dueTo = (step: Step): ReturnedTask[] =>
    tasks.filter((task) => nextStep(task, beingPlanned.has(task.id), settings, now) === step);

  // One round at a time, since two would plan the same trips and the second could not be published.
  const due = underWay.length === 0 ? dueTo('plan') : [];
  const round = await startRound(services, tx, due, settings.rounds.timeLimitSeconds);
  return { round, tasksOutsourced: (await outsourceUnchanged(tx, dueTo('outsource'))).length };
}

/** Plans returned tasks again, or gives them to the outside carrier. Of several sweeps at once, one does the work. */
export async function advanceRounds(services: Services): Promise<{ roundsStarted: number; tasksOutsourced: number }> {
  const settings = await readSettings(services.db);
  if (!roundsRun(settings)) return { roundsStarted: 0, tasksOutsourced: 0 };
  const { round, tasksOutsourced = 0 } =
    (await ifNoOtherSweep(services.db, (tx) => advance(services, tx, settings))) ?? {};
  if (round?.status !== 'QUEUED') return { roundsStarted: 0, tasksOutsourced };
  await sendSolve(services, round.id);
  return { roundsStarted: 1, tasksOutsourced };
}
