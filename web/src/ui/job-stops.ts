// How the console and the driver's page name and draw the stops of a job, whoever has it.
import type { SchemaType } from '../api/graphql.ts';
import { mergeStops, type Point, type Position, stopText } from '../map/shapes.ts';

interface JobStop {
  kind: SchemaType<'JobStopKind'>;
  status: SchemaType<'StopStatus'>;
  location: Position;
  minutes: number;
  depot: { name: string } | null;
  facility: { name: string } | null;
  tasks: { reference: string }[];
}

interface Job<Stop> {
  start: Position;
  end: Position | null;
  stops: Stop[];
}

export function references(tasks: { reference: string }[]): string {
  return tasks.map(({ reference }) => reference).join(', ');
}

/** As in "Reload at Store". A pickup or a delivery names its parcel. */
export function stopTitle(stop: JobStop, stops: JobStop[]): string {
  const { kind, minutes, depot, facility, tasks } = stop;
  switch (kind) {
    case 'LOAD':
      return `${stop === stops.find((other) => other.kind === 'LOAD') ? 'Load' : 'Reload'} at ${depot?.name}`;
    case 'PICKUP':
      return `Pick up ${references(tasks)} at ${facility?.name ?? 'its sender'}`;
    case 'DELIVERY':
      return `Deliver ${references(tasks)}`;
    case 'COLLECT':
      return `Pick up at ${facility?.name}`;
    case 'DROP':
      return `Hand over at ${facility?.name}`;
    case 'RETURN':
      return `Bring back to ${depot?.name ?? 'its sender'}`;
    case 'BREAK':
      return `Break of ${Math.round(minutes)} min`;
    case 'VIA':
      return 'Drive past a cancelled stop';
  }
}

/** Whether parcels go on or off there, so that someone reports it. */
export function isReportable({ kind }: Pick<JobStop, 'kind'>): boolean {
  return kind !== 'BREAK' && kind !== 'VIA';
}

export function pathOf({ start, end, stops }: Job<Pick<JobStop, 'location'>>): Position[] {
  return [start, ...stops.map(({ location }) => location), ...(end ? [end] : [])];
}

/** The stops as marks on a map. */
export function stopMarks<Stop extends JobStop>(
  stops: Stop[],
  look: (stop: Stop) => Pick<Point, 'id' | 'colour' | 'handle'>,
): Point[] {
  return mergeStops(
    stops.map((stop, index) => ({
      kind: 'stop',
      label: stopTitle(stop, stops),
      position: stop.location,
      text: stopText(stops, index),
      ...look(stop),
    })),
  );
}
