import type { Position } from '../../map/shapes.ts';
import type { Format, TimeWindow } from '../../ui/format.ts';
import type { Depot, VehicleRules } from './data/standing.ts';

type Named = Pick<Depot, 'id' | 'name'>;

export function writePosition({ lat, lng }: Position): string {
  return `${lat.toFixed(5)}, ${lng.toFixed(5)}`;
}

export function writeHours(hours: Depot['hours']): string {
  if (hours?.opens && hours.closes) return `${hours.opens}–${hours.closes}`;
  if (hours?.opens) return `from ${hours.opens}`;
  return hours?.closes ? `until ${hours.closes}` : 'Always';
}

export function writeWindow(format: Format, window: TimeWindow | null): string {
  return window?.from || window?.until ? format.window(window) : 'Any time';
}

export function writeWindows(format: Format, { windows }: { windows: TimeWindow[] }): string {
  return windows.length > 0 ? format.windows(windows) : 'Any time';
}

export function writeAmounts(amounts: VehicleRules['capacities']): string {
  return amounts.map(({ name, value }) => `${value} ${name}`).join(', ');
}

export function writeDepots(depots: Named[] | undefined, ids: string[] | null): string | undefined {
  return depots?.flatMap(({ id, name }) => (ids?.includes(id) ? name : [])).join(', ');
}

/** By label. A rule that is not set is empty. */
export function ruleFacts(
  rules: VehicleRules,
  format: Format,
  depots: Named[] | undefined,
): Record<string, string | number | null | undefined> {
  const { capacities, skills, profile, maxLoads, loadDepotIds, breaks, maxKm, maxSpanMinutes } = rules;
  return {
    'More capacities': writeAmounts(capacities),
    Skills: skills.join(', '),
    'Way of travel': profile,
    'Most loads': maxLoads,
    'May load at': writeDepots(depots, loadDepotIds),
    Breaks: breaks
      .map(
        ({ window, minutes }) =>
          `${format.minutes(minutes)}, starting ${window.opens ? writeHours(window) : `by ${window.closes}`}`,
      )
      .join('\n'),
    'Most distance': maxKm === null ? null : format.km(maxKm),
    'Longest shift': maxSpanMinutes === null ? null : format.minutes(maxSpanMinutes),
  };
}

export const NO_LIMIT = 'No limit';
