import type { Transaction } from '../../adapters/database.ts';
import type { Services } from '../../dispatch/common/services.ts';
import { LIVE_ROUTE, UNFINISHED_WIN } from '../../dispatch/records/live-work.ts';
import { misfitOfJob } from '../../dispatch/work/jobs/driver-fit.ts';
import { contentsOfJob } from '../../dispatch/work/jobs/read-jobs.ts';
import { acceptOffer } from '../../dispatch/work/offers/answer-offer.ts';
import { endOffers } from '../../dispatch/work/offers/end-offers.ts';
import { claimableOffers } from '../../dispatch/work/offers/pool.ts';
import type { Offer } from '../../generated/prisma/client.ts';
import type { Random } from '../../solver/documents/random.ts';
import type { Pool, Problem, Supply } from '../../solver/index.ts';
import { takeOver } from './answers.ts';
import { type Move, randomOf, SIMULATED_DRIVER, viewerFor } from './move.ts';

/** How long a pool route that no simulated driver wants is left for a person. */
const CUT_OFF_MS = 30_000;

/** How many drivers come for a pool. */
export function drawTurnout(supply: Supply, random: Random): number {
  if ('size' in supply) {
    return Array.from({ length: supply.size }, random).filter((draw) => draw < supply.probability).length;
  }
  let draw = random();
  for (const [turnout, chance] of supply.distribution.entries()) {
    draw -= chance;
    if (draw < 0) return turnout;
  }
  return supply.distribution.length - 1;
}

/** A driver with nothing to do who can carry the route, if the supply that the plan counted on has one more. */
async function nextComer(db: Transaction, solveId: string, offerId: string): Promise<string | undefined> {
  const { document } = await db.solveProblem.findUniqueOrThrow({ where: { solveId }, select: { document: true } });
  const { supply } = (JSON.parse(document) as Problem).pool as Pool;
  if ((await db.turnout.count({ where: { solveId } })) >= drawTurnout(supply, randomOf(solveId))) return undefined;
  const drivers = await db.driver.findMany({
    where: {
      ...SIMULATED_DRIVER,
      turnouts: { none: { solveId } },
      offers: { none: { status: { in: ['PENDING', 'ACCEPTED'] } } },
      jobs: { none: { route: LIVE_ROUTE } },
      bids: { none: UNFINISHED_WIN },
    },
    orderBy: { id: 'desc' },
  });
  const [contents] = await contentsOfJob(db, [offerId]);
  return drivers.find((driver) => !misfitOfJob(driver, contents))?.id;
}

/** Brings the cut-off forward, since the real one would hold the day up for a quarter of an hour. */
async function claimOrCutOff(services: Services, { id, solveId, createdAt }: Offer): Promise<boolean> {
  const { db } = services;
  const now = new Date();
  const driverId = await nextComer(db, solveId as string, id);
  if (!driverId && now.getTime() - createdAt.getTime() < CUT_OFF_MS) return false;
  if (!(await takeOver(db, id))) return false;
  if (driverId) await acceptOffer(services, viewerFor(driverId), id);
  else {
    await db.offer.update({ where: { id }, data: { expiresAt: now } });
    await endOffers(db, { id }, 'EXPIRED');
  }
  return true;
}

export async function claimMoves(db: Transaction, depotId: string): Promise<Move[]> {
  const offers = (await claimableOffers(db)).filter((offer) => offer.depotId === depotId);
  return offers.map((offer) => (services) => claimOrCutOff(services, offer));
}
