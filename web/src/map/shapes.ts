export interface Position {
  lat: number;
  lng: number;
}

interface Drawn {
  /** What a click reports and `selectedId` names. Several shapes may share one, as a route does with its stops. */
  id: string;
  /** The tooltip, shown as text. */
  label: string;
  colour?: string;
}

/** Thousands of tasks and drivers are fine. The other kinds are elements of the page, so keep them to hundreds. */
export interface Point extends Drawn {
  kind: 'task' | 'driver' | 'depot' | 'facility' | 'stop';
  position: Position;
  /** Written in a stop: its number, or a letter. */
  text?: string;
  /** With one, it can be dragged onto a line. */
  handle?: string;
}

export interface Line extends Drawn {
  kind: 'line';
  positions: Position[];
  dashed?: boolean;
  /** The first of its legs onto which a point can be dragged. */
  takesDropsFrom?: number;
}

export type Shape = Point | Line;

const ROUTE_COLOURS = [
  '#0b7568',
  '#c2410c',
  '#1d5fd1',
  '#a21caf',
  '#4d7c0f',
  '#be123c',
  '#0e7490',
  '#92600a',
  '#6d28d9',
  '#475569',
];

/** Each is dark enough for white text. */
export function routeColour(index: number): string {
  return ROUTE_COLOURS[index % ROUTE_COLOURS.length];
}

export function positionsOf(shape: Shape): Position[] {
  return shape.kind === 'line' ? shape.positions : [shape.position];
}

const STOP_WORDS: Record<string, string | undefined> = { LOAD: 'Load', BREAK: 'Break', VIA: 'Via' };

/** The stops that count, and that have a number: all but loads and breaks. */
export function countedStops<Stop extends { kind: string }>(stops: Stop[]): Stop[] {
  return stops.filter(({ kind }) => !STOP_WORDS[kind]);
}

/** Loads and breaks have none, so that a stop has the same number in the plan and on the road. */
export function stopNumber(stops: { kind: string }[], index: number): number | undefined {
  return STOP_WORDS[stops[index].kind] ? undefined : countedStops(stops.slice(0, index + 1)).length;
}

/** What is written in a stop's mark. */
export function stopText(stops: { kind: string }[], index: number): string {
  return STOP_WORDS[stops[index].kind] ?? String(stopNumber(stops, index));
}

/** Stops at one place would hide each other, as a break does the stop before it, so they share one mark. */
export function mergeStops(stops: Point[]): Point[] {
  const places = new Map<string, Point[]>();
  for (const stop of stops) {
    const place = `${stop.position.lat} ${stop.position.lng}`;
    places.set(place, [...(places.get(place) ?? []), stop]);
  }
  return [...places.values()].map((together) => {
    const texts = [...new Set(together.map(({ text }) => text))];
    const text = texts.length > 3 ? `${texts[0]} … ${texts.at(-1)}` : texts.join(' · ');
    return { ...together[0], text, label: together.map(({ label }) => label).join('; ') };
  });
}
