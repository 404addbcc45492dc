import { type Database, transact } from '../adapters/database.ts';
import { DispatchError } from '../dispatch/common/errors.ts';
import type { Services } from '../dispatch/common/services.ts';
import type { Viewer } from '../dispatch/common/viewer.ts';

export const ADMIN: Viewer = { role: 'admin' };

type Work<Result> = (services: Services) => Promise<Result>;

/** Dispatch's own transactions become savepoints, so a run of its functions happens whole or not at all. */
export function asOne<Result>(services: Services, work: Work<Result>): Promise<Result> {
  return transact(services.db, (tx) => work({ ...services, db: tx as Database }));
}

/** Waits for whatever else is changing the demo. */
export function inTurn<Result>(services: Services, work: Work<Result>): Promise<Result> {
  return asOne(services, async (within) => {
    await within.db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('crowdship.demo'))`;
    return work(within);
  });
}

/** Does nothing while something else is changing the demo. */
export function ifTurnIsFree<Result>(services: Services, work: Work<Result>): Promise<Result | undefined> {
  return asOne(services, async (within) => {
    const [{ isFree }] = await within.db.$queryRaw<{ isFree: boolean }[]>`
      SELECT pg_try_advisory_xact_lock(hashtext('crowdship.demo')) AS "isFree"`;
    return isFree ? work(within) : undefined;
  });
}

/** Undefined if dispatch refuses, as when a person has come first. */
export async function unlessRefused<Result>(attempt: Promise<Result>): Promise<Result | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (error instanceof DispatchError) return undefined;
    throw error;
  }
}
