// A plan in VROOM's output format, with the input's own ids, seconds and costs.
import type { InputIssue } from '../../solver/documents/input-error.ts';
import type { Plan, Route, Stop } from '../../solver/documents/plan.ts';
import { entryOf } from '../../solver/route/itinerary.ts';
import type { Site, VroomLabel, VroomOutput, VroomRoute, VroomStep, VroomTotals, VroomVehicle } from './format.ts';
import { endOf } from './legs.ts';
import { type Parcel, type Visit, visitsOf } from './parcels.ts';
import type { VroomProblem } from './read.ts';

/** A step before its driving and its load are added up. Times are minutes of the plan. */
interface Call extends Pick<Stop, 'arrival' | 'start'>, Pick<VroomStep, 'setup' | 'service'> {
  label: VroomLabel;
  visit?: Visit;
  on: Parcel[];
  off: Parcel[];
}

function sum<Entry>(entries: Entry[], amountOf: (entry: Entry) => number): number {
  return entries.reduce((total, entry) => total + amountOf(entry), 0);
}

function amountsOf({ dimensions }: VroomProblem, parcels: Parcel[]): number[] {
  return Array.from({ length: dimensions }, (_, dimension) => sum(parcels, ({ amounts }) => amounts[dimension]));
}

function callAt(label: VroomLabel, { arrival, start }: Pick<Stop, 'arrival' | 'start'>, service: number = 0): Call {
  return { label, arrival, start, setup: 0, service, on: [], off: [] };
}

/** What jobs collect is never seen to go off, and the two tasks of one job are one step where they follow each other. */
function callsOf({ parcels }: VroomProblem, vehicle: VroomVehicle, { stops }: Route): Call[] {
  const calls: Call[] = [];
  for (const stop of stops) {
    const rest = stop.kind === 'break' && vehicle.breaks?.find(({ id }) => String(id) === stop.breakId);
    if (rest) calls.push(callAt({ type: 'break', description: rest.description, id: rest.id }, stop, rest.service));
    if (stop.kind !== 'pickup' && stop.kind !== 'delivery') continue;
    const parcel = entryOf(parcels, stop.taskId, 'task');
    const visit = parcel[stop.kind];
    if (!visit) continue;
    if (calls.at(-1)?.visit !== visit) calls.push({ ...callAt(visit.label, stop), visit });
    const call = calls[calls.length - 1];
    call[stop.kind === 'pickup' ? 'on' : 'off'].push(parcel);
    if (!parcel.isSecondOfJob) Object.assign(call, { start: stop.start, setup: visit.setup, service: visit.service });
  }
  return calls;
}

/** The sums of a route or of the whole plan. */
function totalsOf(source: VroomProblem, parcels: Parcel[], sumOf: (field: keyof Figures) => number): VroomTotals {
  const delivery = amountsOf(
    source,
    parcels.filter((parcel) => parcel.delivery),
  );
  const pickup = amountsOf(
    source,
    parcels.filter((parcel) => parcel.pickup),
  );
  const distance = sumOf('distance');
  return {
    cost: sumOf('cost'),
    ...(source.dimensions > 0 && { delivery, amount: delivery, pickup }),
    setup: sumOf('setup'),
    service: sumOf('service'),
    duration: sumOf('duration'),
    waiting_time: sumOf('waiting_time'),
    // VROOM counts a shipment's priority at both of its ends.
    priority: sum(parcels, (parcel) => (parcel.isSecondOfJob ? 0 : parcel.priority * visitsOf([parcel]).length)),
    distance: Number.isNaN(distance) ? undefined : distance,
    violations: [],
  };
}

type Figures = Record<'cost' | 'setup' | 'service' | 'duration' | 'waiting_time' | 'distance', number>;

function routeOf(source: VroomProblem, vehicle: VroomVehicle, route: Route, calls: Call[]): VroomRoute {
  const { departure = 0, span = 0 } = route;
  const legs = source.roads.legsOf(vehicle);
  const [start, end] = [endOf(vehicle, 'start'), endOf(vehicle, 'end')];
  const carried = [...new Set(calls.flatMap(({ on, off }) => [...on, ...off]))];
  const terminal = (type: 'start' | 'end', site: Site | undefined, minute: number): Call[] =>
    site ? [callAt({ type, ...site }, { arrival: minute, start: minute })] : [];
  const secondAt = (minute: number): number => source.epoch + Math.round(60 * minute);

  let load = amountsOf(
    source,
    carried.filter(({ pickup }) => !pickup),
  );
  let here = start;
  const driven = { seconds: 0, metres: legs.knowsDistances ? 0 : Number.NaN, cost: 0 };
  const steps = [...terminal('start', start, departure), ...calls, ...terminal('end', end, departure + span)].map(
    ({ label, setup, service, on, off, ...times }): VroomStep => {
      if (label.type !== 'break' && label.type !== 'start') {
        const leg = legs.between(here, label);
        for (const part of ['seconds', 'metres', 'cost'] as const) driven[part] += leg[part];
        here = label;
      }
      const [added, removed] = [amountsOf(source, on), amountsOf(source, off)];
      load = load.map((amount, dimension) => amount + added[dimension] - removed[dimension]);
      return {
        ...label,
        setup,
        service,
        waiting_time: secondAt(times.start) - secondAt(times.arrival),
        job: label.type === 'job' ? label.id : undefined,
        load: source.dimensions > 0 ? load : undefined,
        arrival: secondAt(times.arrival),
        duration: Math.round(driven.seconds),
        distance: legs.knowsDistances ? Math.round(driven.metres) : undefined,
        violations: [],
      };
    },
  );
  const { fixed = 0, per_task_hour = 0 } = vehicle.costs ?? {};
  const taskSeconds = sum(calls, ({ visit, setup, service }) => (visit ? setup + service : 0));
  const figures: Figures = {
    cost: Math.round(fixed + driven.cost + (per_task_hour * taskSeconds) / 3600),
    setup: sum(steps, ({ setup }) => setup),
    service: sum(steps, ({ service }) => service),
    duration: Math.round(driven.seconds),
    waiting_time: sum(steps, ({ waiting_time }) => waiting_time),
    distance: Math.round(driven.metres),
  };
  return {
    vehicle: vehicle.id,
    description: vehicle.description,
    ...totalsOf(source, carried, (field) => figures[field]),
    steps,
  };
}

/** For a valid plan of the converted problem. A warning names each job whose delivery and pickup it has parted. */
export function writeVroom(source: VroomProblem, plan: Plan): { output: VroomOutput; warnings: InputIssue[] } {
  const idle = new Map([...source.vehiclesOf].map(([id, vehicles]) => [id, vehicles.values()]));
  const seen: Visit[] = [];
  const routes = plan.routes.map((route) => {
    const vehicle = entryOf(idle, route.fleetId, 'fleet entry').next().value as VroomVehicle;
    const calls = callsOf(source, vehicle, route);
    for (const { visit } of calls) if (visit) seen.push(visit);
    return routeOf(source, vehicle, route, calls);
  });
  const left = new Set(plan.unserved.map(({ taskId }) => entryOf(source.parcels, taskId, 'task')));
  const unassigned = visitsOf([...left]);
  const served = [...source.parcels.values()].filter((parcel) => !left.has(parcel));
  const { cost, ...totals } = totalsOf(source, served, (field) => sum(routes, (route) => route[field] ?? Number.NaN));

  const once = new Set<Visit>();
  const parted = [...seen, ...unassigned].filter((visit) => once.size === once.add(visit).size);
  const message = 'Its delivery and its pickup are not made in one visit, so the output lists it twice.';
  return {
    output: {
      code: 0,
      summary: { cost, routes: routes.length, unassigned: unassigned.length, ...totals },
      unassigned: unassigned.map(({ label }) => label),
      routes,
    },
    warnings: parted.map(({ path }) => ({ path, message })),
  };
}
