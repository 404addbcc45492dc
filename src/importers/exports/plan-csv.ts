import type { Bid, Location, Plan, Problem, Route, Unserved } from '../../solver/index.ts';
import { carrierOf, type ExportOptions, type PlanPlaces, planPlaces, type SplitPart } from './plan-places.ts';
import { type Cell, csvText } from './write-csv.ts';

const COLUMNS = [
  'route',
  'carrier',
  'carrier_id',
  'carrier_name',
  'depot_id',
  'priority',
  'stop',
  'kind',
  'task_id',
  'reference',
  'bid_id',
  'lat',
  'lng',
  'x',
  'y',
  'index',
  'arrival_minute',
  'start_minute',
  'arrival_time',
  'start_time',
  'task_pay',
  'distance',
  'detour',
  'cost',
  'pay',
  'accept_probability',
  'reason',
  'break_id',
  'departure_minute',
  'departure_time',
  'span',
  'vehicle_name',
  'share',
  'expected_cost',
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], Cell>> & Location;

function taskCells(taskId: string | undefined, { nameOf }: ExportOptions): Row {
  return { task_id: taskId, reference: taskId && nameOf?.(taskId) };
}

function carrierCells(carrier: string, id: string | undefined, { nameOf }: ExportOptions): Row {
  return { carrier, carrier_id: id, carrier_name: id && nameOf?.(id) };
}

/** The cost is on the first row alone, so that its column can be summed. */
function splitCells({ share, expectedCost }: SplitPart, row: number): Row {
  return { share, expected_cost: row === 0 ? expectedCost : undefined };
}

function routeRows(places: PlanPlaces, route: Route, number: number, options: ExportOptions): Row[] {
  const { distance, detour, cost, pay, acceptProbability, departure, span } = route;
  const locations = places.ofStops(route);
  const part = places.partOf(route);
  const leaves = {
    departure_minute: departure,
    departure_time: departure === undefined ? undefined : options.timeAt?.(departure),
  };
  const lastLoadBy = (i: number): string | undefined =>
    route.stops.findLast(({ kind }, at) => at <= i && kind === 'load')?.depotId ?? route.depotId ?? undefined;
  return route.stops.map((stop, i) => ({
    route: number,
    ...carrierCells(carrierOf(route), route.driverId ?? route.fleetId, options),
    vehicle_name: options.vehicleNameOf?.(route),
    depot_id: lastLoadBy(i),
    priority: route.priority,
    stop: i + 1,
    kind: stop.kind,
    ...taskCells(stop.taskId, options),
    bid_id: stop.bidId,
    break_id: stop.breakId,
    ...locations[i],
    arrival_minute: stop.arrival,
    start_minute: stop.start,
    arrival_time: options.timeAt?.(stop.arrival),
    start_time: options.timeAt?.(stop.start),
    task_pay: stop.pay,
    ...splitCells(part, i),
    // On the first row alone, so that a column can be summed.
    ...(i === 0 && { distance, detour, cost, pay, accept_probability: acceptProbability, span, ...leaves }),
  }));
}

function bidRows(places: PlanPlaces, bid: Bid, options: ExportOptions): Row[] {
  return bid.taskIds.map((taskId, i) => ({
    ...carrierCells('bidder', bid.driverId, options),
    kind: bid.kind,
    ...taskCells(taskId, options),
    bid_id: bid.id,
    ...places.legOf(bid, taskId)[1],
    pay: i === 0 ? bid.price : undefined,
    ...splitCells(places.partOf(bid), i),
  }));
}

function unservedRow(places: PlanPlaces, { taskId, reason }: Unserved, options: ExportOptions): Row {
  const task = places.task(taskId);
  return {
    carrier: 'none',
    kind: 'unserved',
    ...taskCells(taskId, options),
    ...task.location,
    reason,
    ...splitCells(places.partOf(task), 0),
  };
}

/** A plan of any model as CSV: a row for each stop, each task of a winning bid and each unserved task. */
export function planCsv(problem: Problem, plan: Plan, options: ExportOptions = {}): string {
  const places = planPlaces(problem, plan);
  const rows = [
    ...plan.routes.flatMap((route, i) => routeRows(places, route, i + 1, options)),
    ...places.winners.flatMap((bid) => bidRows(places, bid, options)),
    ...plan.unserved.map((task) => unservedRow(places, task, options)),
  ];
  return csvText([[...COLUMNS], ...rows.map((row) => COLUMNS.map((column) => row[column]))]);
}
