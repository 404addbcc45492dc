import { countedStops, mergeStops, type Point, type Shape, stopText } from '../../map/shapes.ts';
import { counted } from '../../ui/format.ts';
import { type Plan, type Route, stopName } from './use-plan.ts';
import type { WinningBid } from './use-winning-bids.ts';

export const UNSERVED_COLOUR = '#98a4ab';
export const BID_COLOUR = '#e69b00';
/** Numbered stops are elements of the page. */
const MOST_NUMBERED = 300;

function routeShapes({ id, name, colour, path, stops, driverId, priority }: Route): Shape[] {
  const end = path.at(-1);
  if (!end) return [];
  const label = `${name}: ${counted(countedStops(stops).length, 'stop')}`;
  const shapes: Shape[] = [{ kind: 'line', id, label, colour, positions: path, dashed: priority !== null }];
  // A trip without a destination ends at its last stop, whose dot then covers the ring.
  if (driverId !== null) shapes.push({ kind: 'driver', id, label: `${name}: end of the trip`, colour, position: end });
  for (const stop of stops) {
    if (stop.location && stop.kind !== 'BREAK' && stop.kind !== 'LOAD')
      shapes.push({ kind: 'task', id, label: `${stopName(stop)} · ${name}`, colour, position: stop.location });
  }
  return shapes;
}

/** The plan gives a bidder no order of stops, so each parcel is drawn from where they get it to where they leave it. */
function bidShapes({ id, name, bid }: WinningBid): Shape[] {
  if (!bid) return [];
  const { kind, facility, tasks } = bid;
  return tasks.flatMap(({ reference, location, pickup }): Shape[] => {
    const drawn = { id, label: `${reference} · bid of ${name}`, colour: BID_COLOUR };
    const door = kind === 'PICKUP' ? (pickup?.location ?? location) : location;
    const other = facility?.location ?? pickup?.location;
    const dot: Shape = { ...drawn, kind: 'task', position: door };
    return other ? [dot, { ...drawn, kind: 'line', positions: [other, door], dashed: true }] : [dot];
  });
}

/** The drawing drops the repeats. */
function placeShapes({ depot, stops }: Route): Shape[] {
  const onTheWay = stops.flatMap(({ facility, depot: reload, location }): Shape[] => {
    const place = facility ?? reload;
    return place && location
      ? [{ kind: facility ? 'facility' : 'depot', id: place.id, label: place.name, position: location }]
      : [];
  });
  return depot ? [{ kind: 'depot', id: depot.id, label: depot.name, position: depot.location }, ...onTheWay] : onTheWay;
}

export function planShapes({ routes, unserved }: Plan, bids: WinningBid[]): Shape[] {
  const left = unserved.flatMap(({ id, name, explanation, location }): Shape[] => {
    const label = `${name}: ${explanation}`;
    return location ? [{ kind: 'task', id, label, colour: UNSERVED_COLOUR, position: location }] : [];
  });
  return [...left, ...routes.flatMap(routeShapes), ...bids.flatMap(bidShapes), ...routes.flatMap(placeShapes)];
}

export function numberedStops({ id, colour, stops }: Route): Shape[] {
  return mergeStops(
    stops.slice(0, MOST_NUMBERED).flatMap((stop, index): Point[] => {
      const label = stopName(stop);
      return stop.location
        ? [{ kind: 'stop', id, label, text: stopText(stops, index), colour, position: stop.location }]
        : [];
    }),
  );
}
