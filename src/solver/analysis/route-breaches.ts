// Judges a route that someone has laid out by hand. The search only asks whether a route is possible; a dispatcher has to
// hear every rule that it breaks, where, and by how much.
import type { Problem, Task } from '../documents/problem.ts';
import {
  breakVisit,
  hasSkillsFor,
  type Itinerary,
  type Journey,
  journeyOf,
  overloadsOf,
  skippedBreaks,
  type Visit,
} from '../route/itinerary.ts';
import { ALLOWANCE } from '../route/timetable.ts';
import type { Breach } from './route-in-order.ts';

type Travelled = Pick<Problem, 'travel' | 'profiles'>;

export interface RouteBreach extends Pick<Breach, 'dimension'> {
  /** `window` is that of a stop or a depot, `hours` that of the route's end, and `way` a leg that no road makes. */
  rule: Breach['rule'] | 'window' | 'hours' | 'way';
  taskId?: string;
  /** Among the itinerary's stops. */
  position?: number;
  /** How far it is over, in the rule's own unit; 1 where that has none. */
  excess: number;
}

/** The rest of a route, whose loads are all among its stops, and what its vehicle has behind it. */
export interface RestOfRoute {
  itinerary: Itinerary;
  /** For each stop, the depot if it is a load. */
  depotIds: (string | undefined)[];
  aboard: Task[];
  used: { departure: number; loads: number; tasks: number; distance: number; minutes: number };
}

function* cargoBreaches({ itinerary: { vehicle, stops }, aboard, depotIds }: RestOfRoute): Generator<RouteBreach> {
  for (const task of [...aboard, ...stops.flatMap(({ on }) => on)]) {
    if (!hasSkillsFor(vehicle, task)) yield { rule: 'skills', taskId: task.id, excess: 1 };
  }
  for (const [position, depotId] of depotIds.entries()) {
    if (depotId === undefined) continue;
    const mayLoad = vehicle.loadDepotIds?.includes(depotId) ?? true;
    for (const task of stops[position].on) {
      if (!mayLoad || task.depotIds?.includes(depotId) === false) yield { rule: 'stock', taskId: task.id, excess: 1 };
    }
  }
  for (const { dimension, limit, peak, task } of overloadsOf(vehicle, [{ on: aboard, off: [] }, ...stops])) {
    yield {
      rule: dimension === undefined ? 'capacity' : 'capacities',
      dimension,
      taskId: task.id,
      excess: peak - limit,
    };
  }
}

/** The minutes by which a route misses the breaks that it takes, or outlasts those that it leaves out. */
function breaksOverdue(itinerary: Itinerary, { atStops, span }: Journey, departure: number): number {
  const finish = itinerary.departure + span;
  const delays = [
    ...itinerary.stops.flatMap(({ breakId }, i) => (breakId === undefined ? [] : atStops[i].delay)),
    ...skippedBreaks({ ...itinerary, departure }).map(({ window }) => finish - (window[1] ?? Infinity)),
  ];
  return delays.reduce((sum, delay) => sum + Math.max(0, delay), 0);
}

/** Every rule that the route breaks. Its vehicle's `breaks` are those that it has not taken yet. */
export function routeBreaches(problem: Travelled, rest: RestOfRoute): RouteBreach[] {
  const { itinerary, depotIds, used } = rest;
  const { vehicle, stops } = itinerary;
  const journey = journeyOf(problem, itinerary);
  if (!Number.isFinite(journey.distance + journey.span)) return [{ rule: 'way', excess: 1 }];
  const { maxTasks = Infinity, maxLoads = 1, maxDistance = Infinity } = vehicle;
  const { maxDuration = Infinity, maxSpan = Infinity } = vehicle;
  const measured: RouteBreach[] = [
    { rule: 'maxTasks', excess: used.tasks + stops.flatMap(({ off }) => off).length - maxTasks },
    { rule: 'maxLoads', excess: used.loads + depotIds.filter((id) => id !== undefined).length - maxLoads },
    { rule: 'breaks', excess: breaksOverdue(itinerary, journey, used.departure) },
    { rule: 'maxDistance', excess: used.distance + journey.distance - maxDistance },
    { rule: 'maxDuration', excess: used.minutes + journey.busyMinutes - maxDuration },
    { rule: 'maxSpan', excess: itinerary.departure + journey.span - used.departure - maxSpan },
    ...stops.flatMap(({ breakId }, position): RouteBreach[] =>
      breakId === undefined ? [{ rule: 'window', position, excess: journey.atStops[position].delay }] : [],
    ),
    { rule: 'hours', excess: journey.timings[journey.timings.length - 1].delay },
  ];
  return [...cargoBreaches(rest), ...measured.filter(({ excess }) => excess > ALLOWANCE)];
}

/**
 * The stops with each break that is due where it is on time, makes the stops least late, and ends the route soonest.
 * `departure` is when the route set out, if that was before the itinerary begins.
 */
export function withBreaksPlaced(problem: Travelled, given: Itinerary, departure: number = given.departure): Visit[] {
  let stops = given.stops.filter(({ breakId }) => breakId === undefined);
  const breaks = skippedBreaks({ ...given, stops, departure }).sort((a, b) => a.window[0] - b.window[0]);
  for (const [count, rest] of breaks.entries()) {
    const vehicle = { ...given.vehicle, breaks: breaks.slice(0, count + 1) };
    const options = [stops, ...[...stops.keys(), stops.length].map((at) => stops.toSpliced(at, 0, breakVisit(rest)))];
    const scored = options.map((option) => {
      const itinerary = { ...given, vehicle, stops: option };
      const journey = journeyOf(problem, itinerary);
      const lateness = journey.timings.reduce((sum, { delay }) => sum + Math.max(0, delay), 0);
      return { option, overdue: breaksOverdue(itinerary, journey, departure), lateness, span: journey.span };
    });
    stops = scored.sort((a, b) => a.overdue - b.overdue || a.lateness - b.lateness || a.span - b.span)[0].option;
  }
  return stops;
}
