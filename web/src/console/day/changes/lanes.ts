// Where the timeline draws each stop.
import type { Stop, Work } from '../work.ts';

export interface Lane {
  work: Work;
  marks: { stop: Stop; px: number }[];
}

interface Layout {
  lanes: Lane[];
  ticks: { at: string; px: number }[];
  widthPx: number;
  nowPx: number;
}

const MINUTE_MS = 60_000;
const MARK_PX = 26;
const MARGIN_PX = 22;
const LEAST_TICK_PX = 64;
const MOST_PX = 6000;
const TICK_MINUTES = [5, 10, 15, 30, 60, 120, 360, 720];

const timeOf = ({ reportedAt, expectedAt }: Stop): number => Date.parse(reportedAt ?? expectedAt);

/** Fills the room, or more if the usual gap between stops needs it. Marks that would overlap are moved to the right. */
export function layOut(works: Work[], now: number, roomPx: number): Layout {
  const rows = works.map((work) => ({
    work,
    stops: work.stops.filter(({ status, kind }) => status !== 'SKIPPED' && kind !== 'VIA'),
  }));
  const times = rows.flatMap(({ stops }) => stops.map(timeOf));
  const first = times.reduce((a, b) => Math.min(a, b), times[0] ?? now);
  const span = Math.max(15 * MINUTE_MS, times.reduce((a, b) => Math.max(a, b), first) - first);
  const gaps = rows
    .flatMap(({ stops }) => stops.slice(1).map((stop, i) => timeOf(stop) - timeOf(stops[i])))
    .sort((a, b) => a - b);
  const usualGap = Math.max(2 * MINUTE_MS, gaps[gaps.length >> 1] ?? span);
  const pxPerMs = Math.min(MOST_PX / span, Math.max((roomPx - 4 * MARGIN_PX) / span, MARK_PX / usualGap));
  const pxOf = (time: number): number => MARGIN_PX + (time - first) * pxPerMs;

  const lanes = rows.map(({ work, stops }): Lane => {
    let px = Number.NEGATIVE_INFINITY;
    const marks = stops.map((stop) => {
      px = Math.max(px + MARK_PX, pxOf(timeOf(stop)));
      return { stop, px };
    });
    return { work, marks };
  });
  const widthPx = Math.max(0, ...lanes.flatMap(({ marks }) => marks.at(-1)?.px ?? [])) + 2 * MARGIN_PX;
  const leastMinutes = LEAST_TICK_PX / pxPerMs / MINUTE_MS;
  const step =
    MINUTE_MS * (TICK_MINUTES.find((minutes) => minutes >= leastMinutes) ?? Math.ceil(leastMinutes / 1440) * 1440);
  const ticks: Layout['ticks'] = [];
  for (let at = Math.ceil(first / step) * step; at <= first + span; at += step)
    ticks.push({ at: new Date(at).toISOString(), px: pxOf(at) });
  return { lanes, ticks, widthPx, nowPx: Math.max(0, Math.min(widthPx - 2, pxOf(now))) };
}
