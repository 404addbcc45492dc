import type { Route, Stop } from '../../documents/plan.ts';
import type { Problem } from '../../documents/problem.ts';
import {
  type Itinerary,
  itineraryOf,
  type Journey,
  journeyOf,
  passingVisit,
  type Visit,
} from '../../route/itinerary.ts';
import type { Timing } from '../../route/timetable.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';

/** A stop that is still driven to, by its place in the planned route. */
export interface KeptStop extends Pick<Timing, 'arrival' | 'start'> {
  position: number;
  /** Only driven past, because the direct way is closed or too slow. */
  isVia: boolean;
}

export interface ShortRoute extends Pick<Itinerary, 'departure'>, Pick<Journey, 'distance' | 'span'> {
  stops: KeptStop[];
}

interface Step extends Pick<KeptStop, 'position' | 'isVia'> {
  visit: Visit;
}

type Works = (steps: Step[]) => boolean;

function movesParcels({ kind }: Stop): boolean {
  return kind !== 'load' && kind !== 'break';
}

/** The cancelled stops, grouped where they follow each other. */
function viaRuns(steps: Step[]): Step[][] {
  const runs: Step[][] = [];
  for (const [i, step] of steps.entries()) {
    if (!step.isVia) continue;
    if (i > 0 && steps[i - 1].isVia) runs[runs.length - 1].push(step);
    else runs.push([step]);
  }
  return runs;
}

/** Leaves out each group in turn, where the route works without it. */
function without(steps: Step[], groups: Step[][], works: Works): Step[] {
  let kept = steps;
  for (const leaving of groups) {
    const fewer = kept.filter((step) => !leaving.includes(step));
    if (works(fewer)) kept = fewer;
  }
  return kept;
}

/**
 * Past every cancelled stop, a route takes the planned legs no later than planned, so it works. On a matrix it may not
 * work without them, and then only those go that can. A break goes if the shorter route is over before it is due.
 */
function fewestSteps(steps: Step[], works: Works): Step[] {
  const vias = steps.filter(({ isVia }) => isVia);
  if (vias.length === 0) return steps;
  const direct = steps.filter(({ isVia }) => !isVia);
  // An itinerary that is late anyway gains nothing from driving past them.
  const isDirect = works(direct) || !works(steps);
  const kept = isDirect ? direct : without(steps, [...viaRuns(steps), ...vias.map((via) => [via])], works);
  const breaks = kept.filter(({ visit }) => visit.breakId !== undefined).map((rest) => [rest]);
  return without(kept, breaks.reverse(), works);
}

/** An itinerary without the stops at these positions. It keeps its order and its departure. */
export function shortenItinerary(
  problem: Pick<Problem, 'travel' | 'profiles'>,
  planned: Itinerary,
  gone: ReadonlySet<number>,
): ShortRoute {
  const along = (steps: Step[]): Journey => journeyOf(problem, { ...planned, stops: steps.map(({ visit }) => visit) });
  const all = planned.stops.map((visit, position): Step => {
    const isVia = gone.has(position);
    return { position, isVia, visit: isVia ? passingVisit(visit.location) : visit };
  });
  const steps = fewestSteps(all, (fewer) => along(fewer).isOnTime);
  const { distance, span, atStops } = along(steps);
  const stops = steps.map(({ position, isVia }, i): KeptStop => {
    const { arrival, start } = atStops[i];
    return { position, isVia, arrival, start };
  });
  return { departure: planned.departure, stops, distance, span };
}

/** The same for a route of a valid plan. Undefined if only loads and breaks are left. */
export function shortenRoute(catalogue: Catalogue, route: Route, gone: ReadonlySet<number>): ShortRoute | undefined {
  if (!route.stops.some((stop, position) => movesParcels(stop) && !gone.has(position))) return undefined;
  return shortenItinerary(catalogue.problem, itineraryOf(catalogue, route), gone);
}
