import type { Shape } from '../../map/shapes.ts';
import { pathOf, stopMarks } from '../../ui/job-stops.ts';
import { straightKm } from '../distance.ts';
import type { Offer, Stop } from '../my-day.ts';

/** 25 km/h, the planner's default, for an offer whose times show no speed. */
const USUAL_MINUTES_A_KM = 2.4;
/** Over less than this, the rounding of times says more than the speed does. */
const TELLING_KM = 0.3;
const COLOUR = '#0b7568';

function minutesBetween(from: string, until: string): number {
  return (Date.parse(until) - Date.parse(from)) / 60_000;
}

/**
 * An estimate: the extra distance at the pace planned between the stops, the time at each, and the waits for windows.
 * A wait at the first customer does not count, since the driver can leave later.
 */
export function extraMinutes({ job, distanceKm, detourKm }: Offer): number {
  const { stops } = job;
  let driving = 0;
  let standing = stops.reduce((sum, { minutes }) => sum + minutes, 0);
  for (const [index, stop] of stops.slice(1).entries()) {
    driving += minutesBetween(stops[index].plannedAt, stop.arrivalAt) - stops[index].minutes;
    if (index > 0 || stops[0].kind !== 'LOAD') standing += minutesBetween(stop.arrivalAt, stop.plannedAt);
  }
  const betweenKm = (distanceKm * straightKm(stops.map(({ location }) => location))) / straightKm(pathOf(job));
  const pace = betweenKm > TELLING_KM && driving > 0 ? driving / betweenKm : USUAL_MINUTES_A_KM;
  return Math.max(0, detourKm ?? distanceKm) * pace + standing;
}

/** Of a menu: whether the driver has unticked all that the stop is for. */
export function isLeftOut({ tasks }: Stop, leftOut: readonly string[]): boolean {
  return tasks.length > 0 && tasks.every(({ id }) => leftOut.includes(id));
}

/** The way from the start to the destination. Tasks that are left out of a menu are grey, and off the line. */
export function journeyShapes({ job, trip }: Offer, leftOut: readonly string[]): Shape[] {
  const taken = job.stops.filter((stop) => !isLeftOut(stop, leftOut));
  const ends = [
    { id: 'start', label: 'Your start', text: 'A', position: trip?.origin },
    { id: 'destination', label: 'Your destination', text: 'B', position: trip?.destination },
  ];
  return [
    { kind: 'line', id: 'way', label: 'Your way', colour: COLOUR, positions: pathOf({ ...job, stops: taken }) },
    ...ends.flatMap(({ position, ...end }): Shape[] =>
      position ? [{ kind: 'stop', colour: '#c2410c', position, ...end }] : [],
    ),
    ...stopMarks(job.stops, (stop) => ({ id: stop.id, colour: taken.includes(stop) ? COLOUR : '#69747c' })),
  ];
}
