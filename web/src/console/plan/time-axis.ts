interface Stop {
  arrivalAt: string;
  startAt: string;
  window?: { until: string | null } | null;
}

export interface TimeAxis {
  ticks: string[];
  /** How far along an instant lies, in percent, kept within the axis. */
  at(instant: string): number;
}

const MINUTE_MS = 60_000;
const STEPS_MS = [5, 10, 15, 30, 60, 120, 240, 360, 720].map((minutes) => minutes * MINUTE_MS);
const MOST_STEPS = 6;
const LEAST_REACH_MS = 120 * MINUTE_MS;

/** Spans the stops and their windows, but cuts off a window so wide that it would squeeze the stops together. */
export function timeAxis(stops: Stop[]): TimeAxis {
  const times = stops.flatMap(({ arrivalAt, startAt }) => [Date.parse(arrivalAt), Date.parse(startAt)]);
  let first = times.reduce((a, b) => Math.min(a, b));
  let last = times.reduce((a, b) => Math.max(a, b));
  const reach = Math.max(LEAST_REACH_MS, last - first);
  const latest = last + reach;
  for (const { window } of stops) {
    if (window?.until) last = Math.max(last, Math.min(latest, Date.parse(window.until)));
  }

  const fine = Math.max(last - first, MINUTE_MS) / MOST_STEPS;
  const step = STEPS_MS.find((size) => size >= fine) ?? Math.ceil(fine / (1440 * MINUTE_MS)) * 1440 * MINUTE_MS;
  const margin = step / 4;
  first -= margin;
  last += margin;
  const ticks: string[] = [];
  for (let tick = Math.ceil(first / step) * step; tick <= last; tick += step) ticks.push(new Date(tick).toISOString());
  return { ticks, at: (instant) => 100 * Math.max(0, Math.min(1, (Date.parse(instant) - first) / (last - first))) };
}
