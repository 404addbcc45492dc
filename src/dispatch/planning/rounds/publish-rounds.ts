import type { Solve } from '../../../generated/prisma/client.ts';
import { DispatchError } from '../../common/errors.ts';
import { minutesAfter } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { publishSolve } from '../publishing/publish-solve.ts';
import { AWAITING_PUBLICATION } from './round.ts';

/** After this long a plan's times are too old to offer. It also ends the tries at one that meets a fault every time. */
const FRESH_MINUTES = 5;

/** Changes nothing if a racing sweep has published the round. */
async function giveUp({ db }: Services, id: string, reason: string): Promise<false> {
  const data = { error: `The round was not published. ${reason}` };
  await db.solve.updateMany({ where: { ...AWAITING_PUBLICATION, id }, data });
  return false;
}

async function publishRound(
  services: Services,
  { id, finishedAt }: Pick<Solve, 'id' | 'finishedAt'>,
): Promise<boolean> {
  const { rounds } = await readSettings(services.db);
  if (!rounds.enabled) return giveUp(services, id, 'Rounds were turned off.');
  if (finishedAt && minutesAfter(finishedAt, FRESH_MINUTES) < new Date()) {
    return giveUp(services, id, `Its plan was more than ${FRESH_MINUTES} minutes old.`);
  }
  try {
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
