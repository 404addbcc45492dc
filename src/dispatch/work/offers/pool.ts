import { type Database, type Transaction, transact } from '../../../adapters/database.ts';
import type { Offer, Prisma } from '../../../generated/prisma/client.ts';
import { conflict } from '../../common/errors.ts';
import { minutesAfter } from '../../common/minutes.ts';
import { lockRecord, lockRecordInUse } from '../../common/record-locks.ts';
import type { Services } from '../../common/services.ts';
import { requireDriver, type Viewer } from '../../common/viewer.ts';
import { misfitOfJob } from '../jobs/driver-fit.ts';
import { clashOfOffer } from '../jobs/driver-time.ts';
import { contentsOfJob } from '../jobs/read-jobs.ts';
import { refusalOf, wasAccepted } from './refusal.ts';
import { standing, takeOffer } from './take-offer.ts';

/** A driver who finds no route this long after a pool was published did not come for that pool. */
const TURNOUT_MINUTES = 12 * 60;

const BY_PRIORITY: Prisma.OfferOrderByWithRelationInput[] = [{ priority: 'asc' }, { id: 'asc' }];

/** The next route of each published pool, the highest priority first. */
export function claimableOffers(db: Transaction): Promise<Offer[]> {
  return db.offer.findMany({
    where: { kind: 'POOL', ...standing(new Date()) },
    orderBy: BY_PRIORITY,
    distinct: 'solveId',
  });
}

async function misfitOfOffer(tx: Transaction, driverId: string, id: string): Promise<string | undefined> {
  const driver = await tx.driver.findUniqueOrThrow({ where: { id: driverId } });
  const [contents] = await contentsOfJob(tx, [id]);
  return misfitOfJob(driver, contents) ?? clashOfOffer(tx, driverId, id, new Date());
}

/** The route of the highest priority that the driver can carry: in one pool, or else in any. */
async function nextFor(tx: Transaction, driverId: string, solveId?: string | null): Promise<Offer | undefined> {
  const left = await tx.offer.findMany({
    where: { kind: 'POOL', solveId, ...standing(new Date()) },
    orderBy: BY_PRIORITY,
  });
  for (const offer of left) if (!(await misfitOfOffer(tx, driverId, offer.id))) return offer;
  return undefined;
}

/** The driver's lock comes first, as in a claim. The row's foreign key alone would ask for it last, and deadlock. */
async function recordTurnout(tx: Transaction, solveId: string | null | undefined, driverId: string): Promise<void> {
  if (!solveId) return;
  await lockRecord(tx, 'Driver', driverId);
  await tx.turnout.createMany({ data: { solveId, driverId }, skipDuplicates: true });
}

/** The lock makes one driver's claims take turns, so that two of them cannot both find the driver free. */
async function livePoolRoute(tx: Transaction, driverId: string): Promise<Offer | null> {
  await lockRecordInUse(tx, 'Driver', driverId);
  return tx.offer.findFirst({ where: { driverId, kind: 'POOL', status: 'ACCEPTED' } });
}

/** Claims this pool route, which has to be the next of its pool. */
export async function claimOffer(db: Database, driverId: string, { id, solveId }: Offer): Promise<Offer> {
  // In a transaction of its own, because supply is learned from the drivers who get nothing too.
  await transact(db, (tx) => recordTurnout(tx, solveId, driverId));
  return transact(db, async (tx) => {
    const live = await livePoolRoute(tx, driverId);
    if (live && live.id !== id)
      throw conflict(`You already have pool route ${live.id}. Finish it before you claim another.`);
    const isNext = (await nextFor(tx, driverId, solveId))?.id === id;
    const claimed = isNext && (await takeOffer(tx, id, driverId));
    if (claimed) return claimed;

    const offer = await tx.offer.findUniqueOrThrow({ where: { id } });
    if (offer.driverId === driverId && wasAccepted(offer)) return offer;
    if (offer.driverId && offer.driverId !== driverId) {
      throw conflict('Another driver has claimed this route. claimPoolRoute takes the next one.');
    }
    if (offer.status === 'PENDING' && offer.expiresAt > new Date()) {
      const misfit = await misfitOfOffer(tx, driverId, id);
      if (misfit) throw conflict(`${misfit} claimPoolRoute takes the next route that you can carry.`);
      throw conflict('A route of higher priority goes first. claimPoolRoute takes that one.');
    }
    throw refusalOf(offer);
  });
}

async function claimNext(tx: Transaction, driverId: string): Promise<Offer | undefined> {
  const live = await livePoolRoute(tx, driverId);
  if (live) return live;
  // Each miss means that another driver has got that route, so the routes run out.
  for (;;) {
    const next = await nextFor(tx, driverId);
    if (!next) return undefined;
    const claimed = await takeOffer(tx, next.id, driverId);
    if (!claimed) continue;
    await recordTurnout(tx, claimed.solveId, driverId);
    return claimed;
  }
}

/** Takes the pool route of the highest priority that is left and that the driver can carry. A driver who has one gets that one again. */
export async function claimPoolRoute({ db }: Services, viewer: Viewer): Promise<Offer> {
  const driverId = requireDriver(viewer);
  const claimed = await transact(db, (tx) => claimNext(tx, driverId));
  if (claimed) return claimed;
  const latest = await db.solve.findFirst({
    where: { offers: { some: { kind: 'POOL' } }, publishedAt: { gt: minutesAfter(new Date(), -TURNOUT_MINUTES) } },
    orderBy: { publishedAt: 'desc' },
    select: { id: true },
  });
  await transact(db, (tx) => recordTurnout(tx, latest?.id, driverId));
  const isAnyLeft = (await claimableOffers(db)).length > 0;
  throw conflict(
    isAnyLeft
      ? 'The pool routes that are left need skills, room or time that you do not have.'
      : 'No pool route is left to claim.',
  );
}
