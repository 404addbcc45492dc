import type { Offer } from '../../../generated/prisma/client.ts';
import type { Link } from '../../common/relations.ts';
import type { Services } from '../../common/services.ts';
import { linkById, sharedReads, subjectsOf } from '../../common/shared-reads.ts';
import { ownedBy, type Viewer } from '../../common/viewer.ts';
import type { Owner, Step, Watch, Watcher } from '../../common/watch.ts';
import { claimableOffers } from './pool.ts';

/** With the pool routes that a driver knows of. */
type Shown = Owner & { shown: string[] };

const offersById = linkById((db, query) => db.offer.findMany(query));

/** The pool is the same for every driver, so all who ask at once share one look at it. */
const poolOfDrivers: Link<Offer[]> = async (db, driverIds) => {
  const claimable = await claimableOffers(db);
  return driverIds.map(() => claimable);
};

/** A pool route that has left a driver's list says nothing of who has it now. */
function asGone(offer: Offer): Offer {
  const status = offer.status === 'PENDING' || offer.status === 'EXPIRED' ? 'EXPIRED' : 'WITHDRAWN';
  return { ...offer, status, driverId: null, answeredAt: null };
}

/** What a driver who was shown these pool routes has to be told, and what they are shown from now on. */
async function poolNews(services: Services, driverId: string, shown: string[]): Promise<Step<Shown, Offer>> {
  const reads = sharedReads(services);
  const claimable = await reads.follow(poolOfDrivers).load(driverId);
  const ids = claimable.map(({ id }) => id);
  const gone = await Promise.all(
    shown.filter((id) => !ids.includes(id)).map((id) => reads.follow(offersById).load(id)),
  );
  const lost = gone.flatMap((offer) => (offer && offer.driverId !== driverId ? [asGone(offer)] : []));
  return { updates: [...lost, ...claimable.filter(({ id }) => !shown.includes(id))], state: { driverId, shown: ids } };
}

export const offerWatcher: Watcher<Shown, Offer> = {
  name: 'offers',
  async step(services, state, events) {
    const ofOffers = events.filter(({ kind }) => kind === 'offer');
    const updates = await subjectsOf(services, offersById, ofOffers);
    // The pool may also have moved between the first look at it and the first step.
    const poolMoved = events.length === 0 || events.length > ofOffers.length;
    if (!state.driverId || !poolMoved) return { updates, state };
    const pool = await poolNews(services, state.driverId, state.shown);
    return { updates: [...updates, ...pool.updates], state: pool.state };
  },
};

/** Each new offer and each change of status from now on: all for an admin, and for a driver those of `myOffers`. */
export async function watchOffers(services: Services, viewer: Viewer): Promise<Watch<Shown, Offer>> {
  const { driverId } = ownedBy(viewer);
  if (!driverId) return { watcher: offerWatcher, state: { shown: [] }, topics: ['offers'] };
  const shown = (await sharedReads(services).follow(poolOfDrivers).load(driverId)).map(({ id }) => id);
  return { watcher: offerWatcher, state: { driverId, shown }, topics: [`offers/${driverId}`, 'pool'] };
}
