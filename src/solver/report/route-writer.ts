import type { Route as PlanRoute, Stop } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import type { Column } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Network, VehicleAtDepot } from '../model/network.ts';
import { NO_DEPOT } from '../model/vehicle-types.ts';
import type { Route } from '../route/route.ts';
import { type Call, timetable } from '../route/timetable.ts';
import { nameOfStop } from './stop-names.ts';

type NamedCall = Call & { name: Omit<Stop, 'arrival' | 'start'> };

/** A column in the user's ids, with its breaks and times. `rank` counts the earlier routes of its type. */
export function writeRoute(problem: Problem, formulation: Formulation, column: Column, rank: number): PlanRoute {
  const { network, evaluator } = formulation;
  const { route } = evaluator;
  if (evaluator.cost(column, column.stops) === Infinity)
    throw new Error('The solver chose a route that breaks a rule.');
  const { identity, driverIds } = route.rules;
  const { distance, size, places } = route;
  const { departure } = route.schedule;
  const travel = formulation.plannedTravel ?? route.travel;
  const calls = callsOf(problem, network, route, (at) => travel.duration(places[at - 1], places[at]));
  const end: Call = {
    drive: travel.durationToEnd(places[size], places[size + 1]),
    windows: [[0, Infinity]],
    service: 0,
  };
  const times = timetable(departure, [...calls, end]);
  const stops = calls.map(({ name }, at) => ({ ...name, arrival: times[at].arrival, start: times[at].start }));
  const depotId = stops[0].kind === 'load' ? stops.shift()?.depotId : problem.depots[idleStartOf(network, route)]?.id;

  const vehicle = network.vehicleAt(column.type, column.depot) as VehicleAtDepot;
  const described = formulation.describe(vehicle, column, route);
  const details = formulation.describeStops?.(vehicle, column);
  return {
    ...identity,
    ...(driverIds && { driverId: driverIds[rank] }),
    depotId: depotId ?? null,
    departure,
    distance,
    span: times[calls.length].start - departure,
    ...described,
    stops: details ? stops.map((stop, at) => ({ ...stop, ...details[at] })) : stops,
  };
}

function callsOf(
  problem: Problem,
  { stops: table }: Network,
  route: Route,
  driveInto: (at: number) => number,
): NamedCall[] {
  const { schedule, cargo, rules } = route;
  const calls: NamedCall[] = [];
  for (let at = 0, rest = 0; at <= route.size; at++) {
    if (at > 0) {
      const stop = route.stops[at];
      const [[opens, closes]] = table.windows[stop];
      const waits = stop >= table.firstLoad && !cargo.isSingleTrip;
      const windows = waits ? [[Math.max(opens, cargo.releases[at]), closes] as const] : table.windows[stop];
      calls.push({
        name: nameOfStop(problem, table, stop),
        drive: driveInto(at),
        windows,
        service: table.service[stop],
      });
    }
    for (; schedule.breaksAfter[rest] === at; rest++) {
      const { id, earliest, latest, duration } = rules.breaks[schedule.breaks[rest]];
      calls.push({ name: { kind: 'break', breakId: id }, drive: 0, windows: [[earliest, latest]], service: duration });
    }
  }
  return calls;
}

/** A route that loads nothing where it starts still names that depot, wherever a load there would change nothing. */
function idleStartOf({ depots }: Network, { rules, loadCount, travel, schedule }: Route): number {
  if (!rules.depots.includes(rules.home) || loadCount >= rules.maxLoads) return NO_DEPOT;
  const { place, service, closes } = depots[rules.home];
  const isFree = service + travel.distance(place, place) + travel.duration(place, place) === 0;
  return isFree && schedule.departure <= closes ? rules.home : NO_DEPOT;
}
