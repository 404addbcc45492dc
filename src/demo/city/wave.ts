// All times count from the start of a wave of deliveries that lies ahead. Until it starts, vans and drivers wait for
// the first window, so plans hardly depend on the moment of the solve.
import { minutesAfter } from '../../dispatch/common/minutes.ts';
import { DISTRICTS } from './places.ts';

/** Minutes from the start of the wave. */
export type Span = [from: number, until: number];

const LEAD_MINUTES = 60;
const MS_A_QUARTER = 15 * 60_000;
const WHOLE_WAVE: Span = [0, 120];
const SLOT_MINUTES = 10;

export const TRIP_SPAN: Span = [-15, 120];

/** When the cold van's break may start: between its two loads. */
export const BREAK_SPAN: Span = [35, 55];
export const BREAK_MINUTES = 15;

/** The chilled parcels, with the minute at which each is packed. */
export const PACKED_AT: ReadonlyMap<number, number> = new Map([
  [28, 0],
  [29, 0],
  [36, 65],
  [43, 65],
]);

/** The first quarter of an hour that is a full hour away. */
export function nextWave(now: Date): number {
  return Math.ceil(minutesAfter(now, LEAD_MINUTES).getTime() / MS_A_QUARTER) * MS_A_QUARTER;
}

/** Most of each district's parcels were promised for a short slot, which is what a route can be late for. */
export function taskSpan(task: number): Span {
  const round = Math.floor(task / DISTRICTS.length);
  if (round > 3) return WHOLE_WAVE;
  const from = SLOT_MINUTES * ((task + round) % 3);
  return [from, from + SLOT_MINUTES];
}

export function timeIn(start: number, minutes: number): Date {
  return minutesAfter(new Date(start), minutes);
}

export function readyTime(start: number, task: number): Date | undefined {
  const minutes = PACKED_AT.get(task);
  return minutes === undefined ? undefined : timeIn(start, minutes);
}

export function windowIn(start: number, [from, until]: Span): { from: string; until: string } {
  return { from: timeIn(start, from).toISOString(), until: timeIn(start, until).toISOString() };
}
