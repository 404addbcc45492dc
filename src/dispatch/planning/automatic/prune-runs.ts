// A day of automatic dispatch makes hundreds of solves, each with the whole day as its problem.
import { type Database, transact } from '../../../adapters/database.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import { MINUTES_A_DAY, MINUTES_A_WEEK, minutesAfter } from '../../common/minutes.ts';
import { LIVE_ROUTE, UNFINISHED_WIN } from '../../records/live-work.ts';

const KEPT_MINUTES = {
  entries: MINUTES_A_WEEK,
  /** Long enough for a dispatcher to open the plan behind a recent entry. */
  plans: 60,
  /** A late report can come for this long, and its job is then timed on its solve's roads again. */
  roads: 4 * MINUTES_A_DAY,
};

const NO_PROBLEM = JSON.stringify({ model: 'combined', travel: { kind: 'haversine' }, depots: [], tasks: [] });

const ago = (minutes: number): Date => minutesAfter(new Date(), -minutes);

async function solvesWithRoadsInUse(db: Database): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT travel->>'solveId' AS id FROM "Job"
    WHERE travel->>'kind' = 'roads' AND (
      greatest("departureAt", "completedAt") > ${ago(KEPT_MINUTES.roads)} OR id IN (SELECT "jobId" FROM "Hold"))`;
  return rows.map(({ id }) => id);
}

/** A solve that work came from stays as its origin, and loses its problem and its plan once that work is over. */
export async function pruneRuns(db: Database): Promise<void> {
  await db.dispatchRun.deleteMany({
    where: { createdAt: { lt: ago(KEPT_MINUTES.entries) }, seen: { equals: Prisma.DbNull } },
  });
  const old: Prisma.SolveWhereInput = {
    purpose: 'AUTOMATIC',
    finishedAt: { lt: ago(KEPT_MINUTES.plans) },
    id: { notIn: await solvesWithRoadsInUse(db) },
    NOT: { dispatchRun: { status: 'PLANNING' } },
  };
  const none = { none: {} };
  await db.solve.deleteMany({ where: { ...old, offers: none, routes: none, bids: none, turnouts: none } });
  await transact(db, async (tx) => {
    const spent = await tx.solve.updateManyAndReturn({
      where: {
        ...old,
        plan: { not: null },
        offers: { none: { status: { in: ['PENDING', 'ACCEPTED'] } } },
        routes: { none: LIVE_ROUTE },
        bids: { none: UNFINISHED_WIN },
      },
      data: { plan: null, trace: Prisma.DbNull },
      select: { id: true },
    });
    const ids = spent.map(({ id }) => id);
    await tx.solve.deleteMany({ where: { comparedId: { in: ids } } });
    await tx.solveProblem.updateMany({
      where: { solveId: { in: ids } },
      data: { document: NO_PROBLEM, versions: Prisma.DbNull },
    });
  });
}
