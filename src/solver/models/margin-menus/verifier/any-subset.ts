import { TOLERANCE } from '../../../verifier/findings.ts';
import { legBetween } from '../../../verifier/leg.ts';
import { menuLegs } from './menu-legs.ts';
import { prospectsOf } from './prospects.ts';
import { type Answer, answerOf, type ShownMenu } from './shown-menu.ts';

/** A way from the depot through some stops. `clock` and `busy` stay 0 where nothing limits them. */
interface Path {
  last: number;
  /** The stops that are served, or whose windows have closed, as bits. */
  gone: number;
  gain: number;
  clock: number;
  busy: number;
  previous?: Path;
}

/** By state, which is `gone * size + last`. */
type Paths = Map<number, Path[]>;

function isNoWorse(a: Path, b: Path): boolean {
  return a.gain >= b.gain && a.clock <= b.clock && a.busy <= b.busy;
}

function keepIfUseful(paths: Paths, state: number, path: Path): void {
  const rivals = paths.get(state);
  if (!rivals) paths.set(state, [path]);
  else if (!rivals.some((rival) => isNoWorse(rival, path))) {
    paths.set(state, [path, ...rivals.filter((rival) => !isNoWorse(path, rival))]);
  }
}

/**
 * An order of some of the menu's stops that keeps every limit and earns more than `enough`, if there is one. Paths
 * grow a stop at a time, but only while their prospects could get them there, so most menus need none at all.
 */
export function betterSubset(menu: ShownMenu, enough: number): Answer | undefined {
  const { travel, driver, depot, tasks, journey } = menu;
  const legs = menuLegs(menu);
  const { size, distances, durations, gains } = legs;
  const prospects = prospectsOf(legs);
  const approach = legBetween(travel, journey.itinerary.origin, depot.location);
  const needed = enough - answerOf(menu, [], approach.distance).earnings;

  const opens = [...tasks.map(({ window }) => window?.[0] ?? 0), 0];
  const closes = [...tasks, driver].map(({ window }) => (window?.[1] ?? Infinity) + TOLERANCE);
  const services = [...tasks.map(({ service = 0 }) => service), 0];
  const hasDeadline = closes.some(Number.isFinite);
  const longest = (driver.maxDuration ?? Infinity) + TOLERANCE;

  function extend(path: Path, next: number): Path | undefined {
    const cell = path.last * (size + 1) + next;
    const start = Math.max(path.clock + durations[cell], opens[next]);
    const busy = path.busy + durations[cell] + services[next];
    if (start > closes[next] || busy > longest) return undefined;
    const clock = hasDeadline ? start + services[next] : 0;
    let gone = path.gone | (1 << next);
    if (hasDeadline) for (let stop = 0; stop < size; stop++) if (clock > closes[stop]) gone |= 1 << stop;
    const gain = path.gain + gains[cell];
    if (gain + (next < size ? prospects[gone * size + next] : 0) <= needed) return undefined;
    return { last: next, gone, gain, clock, busy: longest < Infinity ? busy : 0, previous: path };
  }

  function retrace(end: Path): Answer {
    const order: number[] = [];
    let distance = approach.distance;
    for (let path = end; path.previous; path = path.previous) {
      distance += distances[path.previous.last * (size + 1) + path.last];
      if (path !== end) order.unshift(path.last);
    }
    return answerOf(menu, order, distance);
  }

  const loaded: Path = { last: size, gone: 0, gain: 0, clock: journey.timings[0].start, busy: approach.duration };
  const paths: Paths = new Map([[0, [loaded]]]);
  // Each step adds to `gone`, so a state has all its paths by the time its turn comes.
  for (let state = 0; paths.size > 0; state++) {
    const arrivals = paths.get(state);
    if (!arrivals) continue;
    paths.delete(state);
    for (const path of arrivals) {
      const end = path !== loaded && extend(path, size);
      if (end) return retrace(end);
      for (let next = 0; next < size; next++) {
        const longer = path.gone & (1 << next) ? undefined : extend(path, next);
        if (longer) keepIfUseful(paths, longer.gone * size + next, longer);
      }
    }
  }
  return undefined;
}
