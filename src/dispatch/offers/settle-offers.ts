import type { Transaction } from '../../adapters/database.ts';
import { type ChangeEvent, recordEvents } from '../../adapters/event-log.ts';
import type { Offer, Prisma, TaskStatus } from '../../generated/prisma/client.ts';

export type Settlement = 'ACCEPTED' | 'DECLINED' | 'EXPIRED' | 'WITHDRAWN';

const SETTLEMENTS: Record<Settlement, { tasksBecome: TaskStatus; isAnswer: boolean }> = {
  ACCEPTED: { tasksBecome: 'ASSIGNED', isAnswer: true },
  DECLINED: { tasksBecome: 'OPEN', isAnswer: true },
  EXPIRED: { tasksBecome: 'OPEN', isAnswer: false },
  WITHDRAWN: { tasksBecome: 'OPEN', isAnswer: false },
};

export function offerEvent({ id, status, driverId }: Offer): ChangeEvent {
  return { kind: 'offer', subjectId: id, status, driverId };
}

/**
 * The only way out of PENDING. It is a conditional update, so of two racing calls one gets the offer and the other an
 * empty list.
 */
export async function settleOffers(
  tx: Transaction,
  where: Prisma.OfferWhereInput,
  status: Settlement,
): Promise<Offer[]> {
  const { tasksBecome, isAnswer } = SETTLEMENTS[status];
  const offers = await tx.offer.updateManyAndReturn({
    where: { ...where, status: 'PENDING' },
    data: { status, answeredAt: isAnswer ? new Date() : null },
  });
  if (offers.length === 0) return [];
  await tx.task.updateMany({
    where: { stops: { some: { offerId: { in: offers.map(({ id }) => id) } } } },
    data: { status: tasksBecome },
  });
  await recordEvents(tx, offers.map(offerEvent));
  return offers;
}
