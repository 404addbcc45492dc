import type { Bid, BidKind, Problem } from '../../../solver/index.ts';
import { minutesBetween } from '../../common/minutes.ts';
import type { OpenBid, OpenRecords } from './dispatch-model.ts';

function problemBid(start: Date, { id, kind, taskIds, price, driverId, facilityId, time }: OpenBid): Bid {
  const bid = { id, kind: kind.toLowerCase() as BidKind, taskIds, price: price.toNumber(), driverId };
  if (kind === 'REQUEST') return bid;
  return { ...bid, facilityId: facilityId ?? undefined, time: time ? minutesBetween(start, time) : undefined };
}

export function problemBids({ start, facilities, bids }: OpenRecords): Pick<Problem, 'facilities' | 'bids'> {
  return {
    facilities: facilities.map(({ id, lat, lng }) => ({ id, location: { lat, lng } })),
    bids: bids.map((bid) => problemBid(start, bid)),
  };
}
