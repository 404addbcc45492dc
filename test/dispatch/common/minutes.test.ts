import { expect, it } from 'vitest';
import { hoursInMinutes } from '../../../src/dispatch/common/minutes.ts';

// Amsterdam is an hour ahead of UTC, and two from 29 March to 25 October 2026.
it.each([
  ['before opening', '2026-01-10T06:00Z', '08:00', '18:00', [60, 660]],
  ['while open', '2026-01-10T12:00Z', '08:00', '18:00', [0, 300]],
  ['at closing', '2026-01-10T17:00Z', '08:00', '18:00', [840, 1440]],
  ['before a night shift', '2026-01-10T20:00Z', '22:00', '06:00', [60, 540]],
  ['past midnight in a night shift', '2026-01-11T01:00Z', '22:00', '06:00', [0, 240]],
  ['in the night that loses an hour', '2026-03-28T20:00Z', '22:00', '06:00', [60, 480]],
  ['in the night that gains an hour', '2026-10-24T19:00Z', '22:00', '06:00', [60, 600]],
  ['without closing', '2026-01-10T06:00Z', '08:00', null, [60, null]],
  ['without opening', '2026-01-10T18:00Z', null, '18:00', [300, 1380]],
  ['without hours', '2026-01-10T06:00Z', null, null, undefined],
])('turns daily hours into a window %s', (_, start, opens, closes, window) => {
  expect(hoursInMinutes(new Date(start), { opens, closes }, 'Europe/Amsterdam')).toEqual(window);
});
