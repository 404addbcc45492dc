import { createFindings } from '../../../verifier/findings.ts';
import { checkDeadlines, checkDrivable, checkWorkload, drive } from '../../../verifier/journey.ts';
import { legBetween } from '../../../verifier/leg.ts';
import { type Answer, answerOf, type ShownMenu } from './shown-menu.ts';

/** Undefined where the shorter route breaks a limit, as it can when travel breaks the triangle inequality. */
function withoutRun(menu: ShownMenu, first: number, last: number): Answer | undefined {
  const { travel, driver, depot, tasks } = menu;
  const count = last - first + 1;
  const journey = drive(travel, driver, depot, tasks.toSpliced(first, count));
  const faults: string[] = [];
  const findings = createFindings(faults);
  checkDrivable(journey, findings);
  checkWorkload(driver, tasks.length - count, journey, findings);
  checkDeadlines(journey, findings);
  if (faults.length > 0) return undefined;
  return answerOf(menu, [...tasks.keys()].toSpliced(first, count), journey.distance);
}

/**
 * A route that leaves out some consecutive stops, though not all, and earns more than `enough`. The route shown earns
 * `whole`.
 */
export function betterWithoutRun(menu: ShownMenu, whole: number, enough: number): Answer | undefined {
  const { travel, driver, tasks, pays, rate, journey } = menu;
  // The depot leads and the end follows, so stop i lies between places i and i + 2.
  const places = journey.itinerary.calls.map(({ location }) => location);
  const onward = places.slice(1).map((place, i) => legBetween(travel, places[i], place).distance);
  for (let first = 0; first < tasks.length; first++) {
    let saved = rate * onward[first];
    for (let last = first; last < tasks.length - (first === 0 ? 1 : 0); last++) {
      saved += rate * onward[last + 1] - pays[last];
      // No short cut is shorter than nothing, so most runs need no look at theirs.
      if (whole + saved <= enough) continue;
      const goal = last + 1 < tasks.length ? places[last + 2] : (driver.destination ?? places[first]);
      if (!(whole + saved - rate * legBetween(travel, places[first], goal).distance > enough)) continue;
      const answer = withoutRun(menu, first, last);
      if (answer) return answer;
    }
  }
  return undefined;
}
