import type { Transaction } from '../../adapters/database.ts';
import type { Prisma, RouteStatus } from '../../generated/prisma/client.ts';
import { conflict } from '../common/errors.ts';

export interface Work {
  offers?: Prisma.OfferWhereInput;
  routes?: Prisma.RouteWhereInput;
  bids?: Prisma.BidWhereInput;
}

/** A route in one of these states takes up a vehicle. */
export const LIVE_ROUTE_STATUSES: RouteStatus[] = ['PLANNED', 'UNDER_WAY'];
export const LIVE_ROUTE: Prisma.RouteWhereInput = { status: { in: LIVE_ROUTE_STATUSES } };
const LIVE_OFFER: Prisma.OfferWhereInput = { status: { in: ['PENDING', 'ACCEPTED'] } };
export const UNFINISHED_WIN = {
  status: 'WON',
  noShowAt: null,
  job: { completedAt: null },
} satisfies Prisma.BidWhereInput;

/** CONFLICT if any of this work is unfinished. `refusal` starts the sentence: "This depot cannot be moved". */
export async function refuseLiveWork(tx: Transaction, refusal: string, { offers, routes, bids }: Work): Promise<void> {
  const offer = offers && (await tx.offer.findFirst({ where: { AND: [LIVE_OFFER, offers] } }));
  if (offer) throw conflict(`${refusal} while offer ${offer.id} is ${offer.status}.`);
  const route = routes && (await tx.route.findFirst({ where: { AND: [LIVE_ROUTE, routes] } }));
  if (route) throw conflict(`${refusal} while route ${route.id} is ${route.status}.`);
  const bid = bids && (await tx.bid.findFirst({ where: { AND: [UNFINISHED_WIN, bids] } }));
  if (bid) throw conflict(`${refusal} while the winning bid ${bid.id} is unfinished.`);
}
