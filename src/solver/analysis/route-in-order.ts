// One vehicle's route through tasks in a given order, as a dispatcher gives work by hand. It may miss windows and keeps
// every other rule. The evaluator judges it, and the rule that it breaks is found by bringing in one rule at a time.
import type { Route } from '../documents/plan.ts';
import type { Driver, Problem, Task, VehicleType, Window } from '../documents/problem.ts';
import { type Formulation, realise } from '../formulation/formulation.ts';
import { toInstance } from '../model/instance.ts';
import { NOWHERE } from '../model/travel-table.ts';
import { NO_DEPOT } from '../model/vehicle-types.ts';
import { modelOf } from '../models/models.ts';
import { writeRoute } from '../report/route-writer.ts';
import { itineraryOf, journeyOf } from '../route/itinerary.ts';
import { catalogueOf } from '../verifier/catalogue.ts';

type Vehicle = Driver & VehicleType;

/** Whichever comes first here is the one named. */
const RULES = [
  'skills',
  'maxTasks',
  'maxLoads',
  'capacity',
  'capacities',
  'breaks',
  'maxDistance',
  'maxDuration',
  'maxSpan',
] as const;

export interface Breach {
  /** The first task that cannot be added. */
  taskId: string;
  /** `stock` means that no depot where the vehicle may load has the task. */
  rule: (typeof RULES)[number] | 'stock';
  /** For `capacities`: the name of the limit. */
  dimension?: string;
}

export type RouteOrBreach = { route: Route; breach?: undefined } | { breach: Breach };

/** The stops of the first `served` tasks, loads included. */
interface Layout {
  visits: number[];
  served: number;
}

/** The problem's one vehicle. */
const TYPE = 0;

function formulate(problem: Problem): Formulation {
  return modelOf(problem.model).formulate(toInstance(problem));
}

function vehicleOf({ drivers = [], fleet = [] }: Problem): Vehicle {
  return drivers[0] ?? fleet[0];
}

function withVehicle(problem: Problem, change: (vehicle: Vehicle) => Partial<Vehicle>): Problem {
  const changed = (vehicles?: Vehicle[]): Vehicle[] | undefined =>
    vehicles?.map((vehicle) => ({ ...vehicle, ...change(vehicle) }));
  return { ...problem, drivers: changed(problem.drivers), fleet: changed(problem.fleet) };
}

/** Each last window closes no earlier than `closeOf` says, by a key for its place. Null leaves it open. */
function closingAt(problem: Problem, closeOf: (key: string) => number | null): Problem {
  function extended<Place extends Pick<Task, 'window' | 'windows'>>(key: string, place: Place): Place {
    const close = closeOf(key);
    const later = ([opens, closes]: Window): Window => [
      opens,
      closes === null || close === null ? null : Math.max(closes, close),
    ];
    const { window, windows } = place;
    if (!windows) return { ...place, window: window && later(window) };
    return { ...place, windows: windows.with(-1, later(windows[windows.length - 1])) };
  }
  return {
    ...withVehicle(problem, (vehicle) => extended('end', vehicle)),
    depots: problem.depots.map((depot) => extended('end', depot)),
    tasks: problem.tasks.map((task) => ({
      ...extended(`delivery ${task.id}`, task),
      pickup: task.pickup && extended(`pickup ${task.id}`, task.pickup),
    })),
  };
}

/** Goes on from a layout as far as one more load at this depot allows. A task with a pickup is fetched just before its delivery. */
function tripFrom({ network, evaluator }: Formulation, before: Layout, depot: number): Layout {
  const { stops: table, types, tasks } = network;
  let needsLoad = before.served === 0 && types[TYPE].origin === NOWHERE;
  let [layout, trip]: [Layout, number[]] = [before, []];
  for (let task = before.served; task < tasks.count; task++) {
    const [{ stops }] = table.options[task];
    trip = [...trip, ...stops];
    needsLoad ||= stops.some((stop) => table.needsLoad[stop] === 1);
    const visits = [...before.visits, ...(needsLoad ? [table.loadAt(depot)] : []), ...trip];
    if (evaluator.costOfVisits(TYPE, visits) === Infinity) break;
    layout = { visits, served: task + 1 };
  }
  return layout;
}

/** Each load takes as many of the next tasks as it can, at the nearest of the depots that allow as many. */
function layOut(problem: Problem): Layout {
  const formulation = formulate(problem);
  const { network } = formulation;
  const travel = network.travelOf(TYPE);
  let layout: Layout = { visits: [], served: 0 };
  while (layout.served < network.tasks.count) {
    const before = layout;
    const distanceFrom = (depot: number): number =>
      travel.distance(network.depots[depot].place, network.tasks.place[before.served]);
    const depots = [...network.depots.keys()].sort((a, b) => distanceFrom(a) - distanceFrom(b));
    layout = depots
      .map((depot) => tripFrom(formulation, before, depot))
      .reduce((best, next) => (next.served > best.served ? next : best), before);
    if (layout === before) break;
  }
  return layout;
}

/** For a problem whose tasks cannot all be laid out. */
function breachIn(problem: Problem): Breach {
  const vehicle = vehicleOf(problem);
  let rules: Partial<Vehicle> = {
    ...Object.fromEntries(RULES.map((rule) => [rule, undefined])),
    skills: problem.tasks.flatMap(({ skills = [] }) => skills),
    maxLoads: problem.tasks.length + 1,
  };
  function firstLeftOut(added: Partial<Vehicle>): string | undefined {
    rules = { ...rules, ...added };
    return problem.tasks[layOut(withVehicle(problem, () => rules)).served]?.id;
  }

  const unstocked = firstLeftOut({});
  if (unstocked) return { taskId: unstocked, rule: 'stock' };
  for (const rule of RULES) {
    for (const dimension of rule === 'capacities' ? Object.keys(vehicle.capacities ?? {}) : [undefined]) {
      const limit =
        dimension === undefined ? vehicle[rule] : { ...rules.capacities, [dimension]: vehicle.capacities?.[dimension] };
      const taskId = firstLeftOut({ [rule]: limit });
      if (taskId) return { taskId, rule, dimension };
    }
  }
  throw new Error('A route that breaks a rule breaks none of them.');
}

/** With its breaks, times and cost. Undefined if it breaks a rule of this problem, windows included. */
function routeOf(problem: Problem, { visits }: Layout): Route | undefined {
  const formulation = formulate(problem);
  const { stops: table } = formulation.network;
  const depot = visits[0] >= table.firstLoad ? table.subjects[visits[0]] : NO_DEPOT;
  const vehicle = formulation.network.vehicleAt(TYPE, depot);
  const column = vehicle && realise(formulation, vehicle, depot === NO_DEPOT ? visits : visits.slice(1));
  return column && writeRoute(problem, formulation, column, 0);
}

/** Windows stay open just long enough for the earliest timetable of `open`, and `slack` minutes more. */
function justLateEnough(problem: Problem, open: Problem, layout: Layout, slack: number): Problem {
  const hurried = withVehicle(open, () => ({ maxSpan: undefined, timeCost: undefined }));
  const route = routeOf(hurried, layout) as Route;
  const { timings } = journeyOf(hurried, itineraryOf(catalogueOf(hurried), route));
  const starts = new Map(route.stops.map(({ kind, taskId, start }) => [`${kind} ${taskId}`, start]));
  return closingAt(problem, (key) => slack + (starts.get(key) ?? timings[timings.length - 1].start));
}

/**
 * The problem, and then with ever more lateness allowed. Were its windows simply left open, a later departure or an early
 * break could make stops later than they need be.
 */
function* relaxations(problem: Problem, open: Problem, layout: Layout): Generator<Problem> {
  yield problem;
  const restless = withVehicle(open, () => ({ breaks: undefined }));
  const { breaks = [] } = vehicleOf(problem);
  let slack = 0;
  for (const { duration } of [{ duration: 0 }, ...breaks]) {
    slack += duration;
    yield justLateEnough(problem, restless, layout, slack);
  }
  if (breaks.length > 0) yield justLateEnough(problem, open, layout, 0);
}

/** For a parsed `mixed-fleet` problem with one driver or one fleet entry, and its tasks in the order to serve them. */
export function routeInOrder(problem: Problem): RouteOrBreach {
  const open = closingAt(problem, () => null);
  const layout = layOut(open);
  if (layout.served < problem.tasks.length) return { breach: breachIn(open) };
  let late = problem;
  for (late of relaxations(problem, open, layout)) {
    const route = routeOf(late, layout);
    if (route) return { route };
  }
  // Only the span can be too long here, by a wait for a window that a later departure would have spared.
  return { breach: { taskId: (problem.tasks[layOut(late).served] ?? problem.tasks.at(-1)).id, rule: 'maxSpan' } };
}
