import type { Database } from '../../adapters/database.ts';
import type { Inbox } from '../../adapters/inbox.ts';
import type { Offer, OfferStatus } from '../../generated/prisma/client.ts';
import { checkFilterId, checkId } from '../input/check.ts';
import { type Page, type PageArgs, readPage } from '../page.ts';
import type { Services } from '../services.ts';
import { streamUpdates } from '../updates.ts';
import { ownedBy, requireAdmin, requireDriver, type Viewer } from '../viewer.ts';

export interface OfferListArgs extends PageArgs {
  status?: OfferStatus | null;
  driverId?: string | null;
  solveId?: string | null;
}

function pageOfOffers(db: Database, args: OfferListArgs): Promise<Page<Offer>> {
  return readPage(args, {
    order: 'newest-first',
    where: {
      status: args.status ?? undefined,
      driverId: checkFilterId(args.driverId, 'driverId'),
      solveId: checkFilterId(args.solveId, 'solveId'),
    },
    find: (slice) => db.offer.findMany(slice),
    count: (query) => db.offer.count(query),
  });
}

export async function listOffers({ db }: Services, viewer: Viewer, args: OfferListArgs): Promise<Page<Offer>> {
  requireAdmin(viewer);
  return pageOfOffers(db, args);
}

export async function listOwnOffers({ db }: Services, viewer: Viewer, args: OfferListArgs): Promise<Page<Offer>> {
  return pageOfOffers(db, { ...args, driverId: requireDriver(viewer) });
}

export async function findOffer({ db }: Services, viewer: Viewer, id: string): Promise<Offer | null> {
  return db.offer.findFirst({ where: { ...ownedBy(viewer), id: checkId(id) } });
}

async function* changedOffers(db: Database, inbox: Inbox): AsyncGenerator<Offer, void> {
  for (let events = await inbox.take(); events; events = await inbox.take()) {
    const offers = await db.offer.findMany({ where: { id: { in: events.map(({ subjectId }) => subjectId) } } });
    const byId = new Map(offers.map((offer) => [offer.id, offer]));
    for (const event of events) {
      const offer = byId.get(event.subjectId);
      // The offer may have moved on since, but a subscriber should hear of each step.
      if (offer && event.kind === 'offer') yield { ...offer, status: event.status };
    }
  }
}

/** Each new offer and each change of status from now on: a driver's own, or all for an admin. */
export async function watchOffers({ db, events }: Services, viewer: Viewer): Promise<AsyncIterable<Offer>> {
  const { driverId } = ownedBy(viewer);
  const inbox = await events.subscribe(driverId ? `offers/${driverId}` : 'offers');
  return streamUpdates(inbox, changedOffers(db, inbox));
}
