import { graphql, type ResultOf } from '../../api/graphql.ts';
import type { Position } from '../../map/shapes.ts';
import type { Format } from '../../ui/format.ts';
import { straightKm } from '../distance.ts';
import { joined } from '../row.tsx';

export const BID_TASK = graphql(`
  fragment DriverBidTask on Task {
    id reference load
    location { lat lng }
    windows { from until }
    pickup { location { lat lng } windows { from until } }
    pickupDepot { name location { lat lng } }
  }
`);

export type BidTask = ResultOf<typeof BID_TASK>;

/** From where it is fetched to its receiver. */
export function wayOf({ pickup, pickupDepot, location }: BidTask): Position[] {
  return [(pickup ?? pickupDepot)?.location ?? location, location];
}

export function taskDetail(task: BidTask, format: Format): string {
  const { pickup, pickupDepot, windows, load } = task;
  return joined(
    `${format.km(straightKm(wayOf(task)))} from ${pickupDepot?.name ?? 'its sender'}`,
    pickup && pickup.windows.length > 0 && `fetch ${format.windows(pickup.windows)}`,
    windows.length > 0 && `due ${format.windows(windows)}`,
    load > 0 && `load ${format.number(load)}`,
  );
}
