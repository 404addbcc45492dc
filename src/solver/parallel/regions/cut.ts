import type { Route } from '../../documents/plan.ts';
import type { Driver, Problem, Task, VehicleType } from '../../documents/problem.ts';
import { bearingsIn } from './bearings.ts';

/** A part of a problem that shares no task, driver or vehicle with the others. */
export interface Region {
  problem: Problem;
  /** To start from. */
  routes: Route[];
}

/** What must go into one region whole: a route with its tasks and driver, a task on no route, or a free driver. */
interface Piece {
  tasks: Task[];
  driver?: Driver;
  route?: Route;
  /** Undefined for a free driver who could be anywhere. */
  bearing: number | undefined;
}

function piecesOf(problem: Problem, routes: Route[]): Piece[] {
  const bearingOf = bearingsIn(problem);
  const tasksLeft = new Map<string | undefined, Task>(problem.tasks.map((task) => [task.id, task]));
  const driversLeft = new Map<string | undefined, Driver>(problem.drivers?.map((driver) => [driver.id, driver]));
  const pieces = routes.map((route): Piece => {
    const tasks = route.stops.flatMap(({ taskId }) => tasksLeft.get(taskId) ?? []);
    const driver = driversLeft.get(route.driverId);
    for (const { id } of tasks) tasksLeft.delete(id);
    driversLeft.delete(route.driverId);
    return { tasks, driver, route, bearing: bearingOf(tasks.map(({ location }) => location)) };
  });
  for (const task of tasksLeft.values()) pieces.push({ tasks: [task], bearing: bearingOf([task.location]) });
  for (const driver of driversLeft.values()) {
    pieces.push({ tasks: [], driver, bearing: driver.destination && bearingOf([driver.destination]) });
  }
  return pieces;
}

/** Wedges with about as many tasks each. None is without a task. */
function wedgesOf(pieces: Piece[], taskCount: number, count: number, turn: number): Piece[][] {
  const placed = pieces
    .filter(({ bearing }) => bearing !== undefined)
    .sort((a, b) => (a.bearing ?? 0) - (b.bearing ?? 0));
  const all = Array.from({ length: count }, (): Piece[] => []);
  let passed = 0;
  for (const piece of placed) {
    all[Math.floor((passed * count) / taskCount + turn) % count].push(piece);
    passed += piece.tasks.length;
  }
  const hasTasks = (wedge: Piece[]): boolean => wedge.some(({ tasks }) => tasks.length > 0);
  const wedges = all.filter(hasTasks);
  const loose = [
    ...all.filter((wedge) => !hasTasks(wedge)).flat(),
    ...pieces.filter(({ bearing }) => bearing === undefined),
  ];
  for (const [rank, piece] of loose.entries()) wedges[rank % wedges.length].push(piece);
  return wedges;
}

/** Each region keeps the vehicles on its routes, and the spare ones are dealt out evenly. */
function shareFleet(fleet: VehicleType[], routesByRegion: Route[][]): VehicleType[][] {
  const regions = routesByRegion.length;
  const shares = fleet.map((type, position) => {
    if (type.count === undefined) return routesByRegion.map(() => type);
    const used = routesByRegion.map((routes) => routes.filter(({ fleetId }) => fleetId === type.id).length);
    const spare = used.reduce((left, count) => left - count, type.count);
    return used.map((count, at) => ({
      ...type,
      count: count + Math.floor((spare + ((at + position) % regions)) / regions),
    }));
  });
  return routesByRegion.map((_, at) => shares.map((share) => share[at]));
}

/**
 * Cuts a problem into at most `count` wedges round its depots, which is how routes run, and cuts no route of its plan.
 * `turn` moves the borders on by that share of a wedge.
 */
export function cutIntoRegions(problem: Problem, routes: Route[], count: number, turn: number = 0): Region[] {
  const wedges = wedgesOf(piecesOf(problem, routes), problem.tasks.length, count, turn);
  const routesByRegion = wedges.map((pieces) => pieces.flatMap(({ route }) => route ?? []));
  const fleets = problem.fleet && shareFleet(problem.fleet, routesByRegion);
  return wedges.map((pieces, at) => ({
    problem: {
      ...problem,
      tasks: pieces.flatMap(({ tasks }) => tasks),
      drivers: pieces.flatMap(({ driver }) => driver ?? []),
      fleet: fleets?.[at],
    },
    routes: routesByRegion[at],
  }));
}
