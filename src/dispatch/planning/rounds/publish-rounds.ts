import type { Solve } from '../../../generated/prisma/client.ts';
import { DispatchError } from '../../common/errors.ts';
import type { Services } from '../../common/services.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { requireFresh, roundsRun } from '../automatic/unattended.ts';
import { publishSolve } from '../publishing/publish-solve.ts';
import { AWAITING_PUBLICATION } from './round.ts';

/** Changes nothing if a racing sweep has published the round. */
async function giveUp({ db }: Services, id: string, reason: string): Promise<false> {
  const data = { error: `The round was not published. ${reason}` };
  await db.solve.updateMany({ where: { ...AWAITING_PUBLICATION, id }, data });
  return false;
}

async function publishRound(services: Services, round: Pick<Solve, 'id' | 'finishedAt'>): Promise<boolean> {
  const { id } = round;
  if (!roundsRun(await readSettings(services.db))) return giveUp(services, id, 'Rounds were turned off.');
  try {
    requireFresh(round);
    await publishSolve(services, id);
    return true;
  } catch (error) {
    if (error instanceof DispatchError) return giveUp(services, id, error.message);
    services.logger.error({ err: error, solveId: id }, 'could not publish the round; the sweep will try again');
    return false;
  }
}

/** Publishes the rounds that have been solved, and returns how many. The tasks of one that is refused are planned again. */
export async function publishDueRounds(services: Services): Promise<number> {
  const due = await services.db.solve.findMany({ where: AWAITING_PUBLICATION, select: { id: true, finishedAt: true } });
  let published = 0;
  for (const round of due) if (await publishRound(services, round)) published++;
  return published;
}
