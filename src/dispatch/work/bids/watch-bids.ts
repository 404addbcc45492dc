import type { Bid } from '../../../generated/prisma/client.ts';
import { linkById, subjectsOf } from '../../common/shared-reads.ts';
import { ownedBy, type Viewer } from '../../common/viewer.ts';
import type { Owner, Watch, Watcher } from '../../common/watch.ts';

const bidsById = linkById((db, query) => db.bid.findMany(query));

export const bidWatcher: Watcher<Owner, Bid> = {
  name: 'bids',
  step: async (services, state, events) => ({ updates: await subjectsOf(services, bidsById, events), state }),
};

/** Each new bid and each change of status from now on: a driver's own, or all for an admin. */
export function watchBids(viewer: Viewer): Watch<Owner, Bid> {
  const { driverId } = ownedBy(viewer);
  return { watcher: bidWatcher, state: { driverId }, topics: [driverId ? `bids/${driverId}` : 'bids'] };
}
