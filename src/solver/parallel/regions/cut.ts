import type { Route } from '../../documents/plan.ts';
import type { Driver, Problem, Task, VehicleType } from '../../documents/problem.ts';
import { identityKey } from '../../model/vehicle-types.ts';
import { bearingsIn } from './bearings.ts';

/** A part of a problem that shares no task, driver or vehicle with the others. */
export interface Region {
  problem: Problem;
  /** To start from. */
  routes: Route[];
}

/** What must go into one region whole: a vehicle with its route and the parcels aboard, a task on no route, or a free driver. */
interface Piece {
  tasks: Task[];
  driver?: Driver;
  /** The type of the fleet vehicle that it holds. */
  fleetId?: string;
  route?: Route;
  /** Undefined for a free driver who could be anywhere. */
  bearing: number | undefined;
}

function piecesOf(problem: Problem, routes: Route[]): Piece[] {
  const bearingOf = bearingsIn(problem);
  const tasksLeft = new Map<string | undefined, Task>(problem.tasks.map((task) => [task.id, task]));
  const driversLeft = new Map<string | undefined, Driver>(problem.drivers?.map((driver) => [driver.id, driver]));
  // Parcels aboard take room whether or not they are delivered, so all of them stay with their vehicle.
  const aboard = new Map<string, Task[]>();
  for (const task of problem.tasks) {
    if (task.aboard) aboard.set(identityKey(task.aboard), [...(aboard.get(identityKey(task.aboard)) ?? []), task]);
  }
  function pieceOf(owner: Pick<Route, 'driverId' | 'fleetId'>, route?: Route): Piece {
    const named = route?.stops.flatMap(({ taskId }) => tasksLeft.get(taskId) ?? []) ?? [];
    const tasks = [...new Set([...named, ...(aboard.get(identityKey(owner)) ?? [])])];
    const driver = driversLeft.get(owner.driverId);
    for (const { id } of tasks) tasksLeft.delete(id);
    driversLeft.delete(owner.driverId);
    aboard.delete(identityKey(owner));
    return { tasks, driver, fleetId: owner.fleetId, route, bearing: bearingOf(tasks.map(({ location }) => location)) };
  }
  const pieces = routes.map((route) => pieceOf(route, route));
  for (const [first] of aboard.values()) pieces.push(pieceOf(first.aboard ?? {}));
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

/** Each region keeps the vehicles of its pieces, and the spare ones are dealt out evenly. */
function shareFleet(fleet: VehicleType[], wedges: Piece[][]): VehicleType[][] {
  const regions = wedges.length;
  const shares = fleet.map((type, position) => {
    if (type.count === undefined) return wedges.map(() => type);
    const used = wedges.map((pieces) => pieces.filter(({ fleetId }) => fleetId === type.id).length);
    const spare = used.reduce((left, count) => left - count, type.count);
    return used.map((count, at) => ({
      ...type,
      count: count + Math.floor((spare + ((at + position) % regions)) / regions),
    }));
  });
  return wedges.map((_, at) => shares.map((share) => share[at]));
}

/**
 * Cuts a problem into at most `count` wedges round its depots, which is how routes run, and cuts no route of its plan.
 * `turn` moves the borders on by that share of a wedge.
 */
export function cutIntoRegions(problem: Problem, routes: Route[], count: number, turn: number = 0): Region[] {
  const wedges = wedgesOf(piecesOf(problem, routes), problem.tasks.length, count, turn);
  const routesByRegion = wedges.map((pieces) => pieces.flatMap(({ route }) => route ?? []));
  const fleets = problem.fleet && shareFleet(problem.fleet, wedges);
  return wedges.map((pieces, at) => ({
    problem: {
      ...problem,
      current: undefined,
      tasks: pieces.flatMap(({ tasks }) => tasks),
      drivers: pieces.flatMap(({ driver }) => driver ?? []),
      fleet: fleets?.[at],
    },
    routes: routesByRegion[at],
  }));
}
