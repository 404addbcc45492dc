import type { Line, Point, Position, Shape } from '../../map/shapes.ts';
import { countedStops } from '../../map/shapes.ts';
import { counted } from '../../ui/format.ts';
import { stopMarks } from '../../ui/job-stops.ts';
import { inWords, statusColour } from '../../ui/status-badge.tsx';
import type { DriverRow } from './data/drivers.ts';
import type { RouteRow } from './data/routes.ts';
import type { Depot, Facility } from './data/standing.ts';
import type { TaskRow } from './data/tasks.ts';

export const DRIVER_COLOUR = '#0b7568';
export const FLEET_COLOUR = '#334155';
export const FACILITY_COLOUR = '#92600a';

export function placeShapes(depots: Depot[] = [], facilities: Facility[] = []): Shape[] {
  const drawn = ({ id, name, location }: Facility): Omit<Point, 'kind'> => ({ id, label: name, position: location });
  return [
    ...depots.map((depot): Shape => ({ ...drawn(depot), kind: 'depot' })),
    ...facilities.map((facility): Shape => ({ ...drawn(facility), kind: 'facility', colour: FACILITY_COLOUR })),
  ];
}

export function taskShape({ id, reference, status, location }: TaskRow): Shape {
  return {
    id,
    kind: 'task',
    label: `${reference}: ${inWords(status)}`,
    position: location,
    colour: statusColour(status),
  };
}

/** At the destination, since many drivers set out from the same depot. */
export function driverShapes({ id, name, trips }: DriverRow): Shape[] {
  return trips.flatMap(({ origin, destination }): Shape[] => {
    const position = destination ?? origin;
    const label = `${name} ${destination ? 'is heading' : 'sets out'} here`;
    return position ? [{ id, kind: 'driver', label, position, colour: DRIVER_COLOUR }] : [];
  });
}

function colourOf({ isFleet, status }: RouteRow): string {
  return isFleet ? FLEET_COLOUR : statusColour(status);
}

export function routeShape(route: RouteRow): Shape {
  const { id, name, status, stops, path } = route;
  const label = `${name}: ${counted(countedStops(stops).length, 'stop')}, ${inWords(status).toLowerCase()}`;
  return { id, kind: 'line', label, positions: path, colour: colourOf(route), dashed: status === 'PENDING' };
}

/** What only the selected route shows. */
export function stopShapes({ id, stops }: RouteRow): Shape[] {
  return stopMarks(stops, () => ({ id }));
}

/** What only the selected driver shows: their trips from end to end, and their routes. */
export function journeyShapes({ id, name, trips, routes }: DriverRow): Shape[] {
  const line = (positions: Position[]): Line => ({ id, kind: 'line', label: name, positions });
  return [
    ...trips.flatMap(({ origin, destination }) =>
      origin && destination ? { ...line([origin, destination]), colour: DRIVER_COLOUR, dashed: true } : [],
    ),
    ...routes.map((route) => ({ ...routeShape(route), id })),
  ];
}
