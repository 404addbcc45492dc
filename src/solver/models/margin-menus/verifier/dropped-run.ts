import type { Location } from '../../../documents/problem.ts';
import { TOLERANCE } from '../../../verifier/findings.ts';
import { drive, isDrivable } from '../../../verifier/journey.ts';
import { legBetween } from '../../../verifier/leg.ts';
import { type Answer, answerOf, type ShownMenu } from './shown-menu.ts';

/** Undefined where the shorter route breaks a limit, as it can when travel breaks the triangle inequality. */
function withoutRun(menu: ShownMenu, first: number, last: number): Answer | undefined {
  const { travel, driver, tasks } = menu;
  const { itinerary } = menu.journey;
  const count = last - first + 1;
  const journey = drive(travel, { ...itinerary, calls: itinerary.calls.toSpliced(first + 1, count) });
  const isTooLong = journey.busyMinutes > (driver.maxDuration ?? Infinity) + TOLERANCE;
  if (!isDrivable(journey) || isTooLong || journey.timings.some(({ delay }) => delay > TOLERANCE)) return undefined;
  return answerOf(menu, [...tasks.keys()].toSpliced(first, count), journey.distance);
}

/**
 * A route that leaves out some consecutive stops, though not all, and earns more than `enough`. The route shown earns
 * `whole`.
 */
export function betterWithoutRun(menu: ShownMenu, whole: number, enough: number): Answer | undefined {
  const { travel, tasks, pays, rate, journey } = menu;
  // The depot leads and the end follows, so stop i lies between places i and i + 2.
  const places = journey.itinerary.calls.map(({ location }) => location);
  function distance(from: number, to: number): number {
    const goal = places[to];
    // Only an open end has no location, and no leg leads to it.
    return goal ? legBetween(travel, places[from] as Location, goal).distance : 0;
  }
  const onward = places.slice(1).map((_, i) => distance(i, i + 1));
  for (let first = 0; first < tasks.length; first++) {
    let saved = rate * onward[first];
    for (let last = first; last < tasks.length - (first === 0 ? 1 : 0); last++) {
      saved += rate * onward[last + 1] - pays[last];
      // No short cut is shorter than nothing, so most runs need no look at theirs.
      if (whole + saved <= enough) continue;
      if (!(whole + saved - rate * distance(first, last + 2) > enough)) continue;
      const answer = withoutRun(menu, first, last);
      if (answer) return answer;
    }
  }
  return undefined;
}
