// When a delivery or a pickup may start. One window is stored as two times. Several are stored as a list, and the two
// times then span them, which is all that filters and older clients need.
import { z } from 'zod';
import type { Task } from '../../generated/prisma/client.ts';
import { SIZE_LIMITS } from '../../solver/documents/limits.ts';
import { listOf, window } from '../common/input/fields.ts';
import type { Timed } from '../common/minutes.ts';

type Window = z.output<typeof window>;

export type StoredWindow = { from: string | null; until: string | null };

export interface WindowColumns extends Timed {
  windows: StoredWindow[];
}

interface Timing<Given> {
  window?: Given | null;
  windows?: Given[] | null;
}

const windows = listOf(window, SIZE_LIMITS.windows).superRefine((list, context) => {
  for (let i = 1; i < list.length; i++) {
    const [{ until }, { from }] = [list[i - 1], list[i]];
    const message = 'does not start after the window before it has ended. Sort them, and join those that overlap.';
    if (!until || !from || from <= until) context.addIssue({ code: 'custom', path: [i], message });
  }
});

export const timingFields = { window: window.nullish(), windows: windows.nullish() };

export function spanOf({ window, windows }: Timing<Window>): Window {
  return windows?.length ? { from: windows[0].from, until: windows[windows.length - 1].until } : (window ?? {});
}

function isSameWindow(a: Window, b: Window): boolean {
  return Number(a.from ?? 0) === Number(b.from ?? 0) && Number(a.until ?? 0) === Number(b.until ?? 0);
}

/** Both may be given as they were read, with `window` as the span. */
export const timingAgrees = z.refine<Timing<Window>>(
  (given) => !given.window || !given.windows?.length || isSameWindow(given.window, spanOf(given)),
  {
    path: ['windows'],
    error: 'is given beside a different window. Give one of them.',
  },
);

function asText({ from, until }: Window): StoredWindow {
  return { from: from?.toISOString() ?? null, until: until?.toISOString() ?? null };
}

export function windowColumns(given: Timing<Window>): WindowColumns {
  const { from, until } = spanOf(given);
  const several = given.windows && given.windows.length > 1 ? given.windows : [];
  return { windowFrom: from ?? null, windowUntil: until ?? null, windows: several.map(asText) };
}

/** Every window of a delivery in order: none for any time, or one, or several. */
export function windowsOf({ windowFrom, windowUntil, windows }: Timed & { windows: unknown }): Timed[] {
  const several = windows as StoredWindow[];
  if (several.length === 0) return windowFrom || windowUntil ? [{ windowFrom, windowUntil }] : [];
  return several.map(({ from, until }) => ({
    windowFrom: from ? new Date(from) : null,
    windowUntil: until ? new Date(until) : null,
  }));
}

export function pickupWindowsOf(
  task: Pick<Task, 'pickupWindowFrom' | 'pickupWindowUntil'> & { pickupWindows: unknown },
): Timed[] {
  const { pickupWindowFrom: windowFrom, pickupWindowUntil: windowUntil, pickupWindows: windows } = task;
  return windowsOf({ windowFrom, windowUntil, windows });
}

/** Several stored windows outlast an update that names no window, or that only repeats their span. */
export function keptWindows(stored: Timed[], given: Timing<unknown>): StoredWindow[] | undefined {
  if (stored.length < 2) return undefined;
  const kept = stored.map(({ windowFrom, windowUntil }) => ({ from: windowFrom, until: windowUntil }));
  const named = window.safeParse(given.window).data;
  const isUnchanged = given.window === undefined || (named && isSameWindow(named, spanOf({ windows: kept })));
  return isUnchanged ? kept.map(asText) : undefined;
}
