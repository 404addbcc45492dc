// The rules of one route, written without any of the solver's or the verifier's code.
import { byId, edgesOf } from './vehicles.ts';

export const SLACK = 1e-6;
const NO_LEG = { distance: 0, minutes: 0 };

export const sumOf = (items, value) => items.reduce((sum, item) => sum + (value(item) ?? 0), 0);
const exceeds = (value, limit = Infinity) => value > limit + SLACK;

/** Euclidean or matrix. Without a place to go to, the vehicle stays where it is. */
export function legOf(travel, from, to) {
  if (!to) return NO_LEG;
  if (travel.kind === 'matrix') {
    const { distances, durations = distances } = travel;
    const [distance, minutes] = [distances[from.index][to.index], durations[from.index][to.index]];
    return distance === null || minutes === null ? { distance: Infinity, minutes: Infinity } : { distance, minutes };
  }
  const exact = Math.sqrt((from.x - to.x) ** 2 + (from.y - to.y) ** 2);
  const scale = 10 ** travel.roundDecimals;
  const distance = travel.roundDecimals === undefined ? exact : Math.round(exact * scale) / scale;
  return { distance, minutes: distance / (travel.speed ?? 1) };
}

/** A plan's stop, with its place, its windows, and the tasks that it puts `on` the vehicle or takes `off`. */
export function callOf(problem, vehicle, { kind, taskId, depotId, breakId, bidId }) {
  const call = (names, { location, window, windows = [window], service = 0 }, on = [], off = []) => {
    return { stop: { kind, ...names }, location, windows: windows.map(edgesOf), service, on, off };
  };
  if (kind === 'load') return call({ depotId }, byId(problem.depots, depotId));
  if (kind === 'break') {
    const { window, duration } = byId(vehicle.breaks, breakId);
    return call({ breakId }, { window, service: duration });
  }
  if (kind === 'pickup' || kind === 'delivery') {
    const task = byId(problem.tasks, taskId);
    return kind === 'pickup' ? call({ taskId }, task.pickup, [task]) : call({ taskId }, task, [], [task]);
  }
  const { facilityId, taskIds, time } = byId(problem.bids, bidId);
  const { location } = byId(problem.facilities, facilityId);
  const tasks = taskIds.map((id) => byId(problem.tasks, id));
  if (kind === 'collect') return call({ bidId }, { location, window: [time, null] }, tasks);
  return call({ bidId }, { location, window: [0, time] }, [], tasks);
}

/** Infinity once the last window has closed. */
export function startOf(windows, arrival) {
  for (const [opens, closes] of windows) {
    if (exceeds(arrival, closes)) continue;
    return exceeds(opens, closes) ? Infinity : Math.max(arrival, opens);
  }
  return Infinity;
}

export const isAtDepot = (task) => !task.pickup && !task.aboard;

/** The calls, with each depot task put on at the last load before it goes off. Undefined if the loads are not allowed. */
function withLoads(vehicle, calls) {
  const loaded = calls.map((call) => (call.stop.kind === 'load' ? { ...call, on: [] } : call));
  const loads = [];
  for (const call of loaded) {
    if (call.stop.kind === 'load') loads.push(call);
    for (const task of call.off.filter(isAtDepot)) {
      const load = loads.at(-1);
      if (!load || task.depotIds?.includes(load.stop.depotId) === false) return undefined;
      load.on.push(task);
      load.windows = [[Math.max(load.windows[0][0], task.release ?? 0), load.windows[0][1]]];
    }
  }
  const startsAt = (load) => load === loaded[0] && (!vehicle.start || load.stop.depotId === vehicle.homeId);
  const allowed = (load) => vehicle.loadDepotIds.includes(load.stop.depotId) && (load.on.length > 0 || startsAt(load));
  return loads.length <= (vehicle.maxLoads ?? 1) && loads.every(allowed) ? loaded : undefined;
}

export function hasRoom({ capacity, capacities = {} }, cargo) {
  if (
    exceeds(
      sumOf(cargo, ({ load }) => load),
      capacity,
    )
  )
    return false;
  return Object.keys(capacities).every(
    (name) =>
      !exceeds(
        sumOf(cargo, ({ loads }) => loads?.[name]),
        capacities[name],
      ),
  );
}

export const hasSkills = (vehicle, { skills = [] }) => skills.every((skill) => vehicle.skills?.includes(skill));

/** Whether everything that goes off was on and may be carried, there is always room, and nothing fetched is left. */
function carries(vehicle, calls) {
  let cargo = vehicle.aboard;
  const collected = calls.flatMap(({ stop, on }) => (stop.kind === 'collect' ? on : []));
  if (!hasRoom(vehicle, cargo)) return false;
  for (const { stop, on, off } of calls) {
    if (!off.every((task) => cargo.includes(task) && hasSkills(vehicle, task))) return false;
    if (stop.kind === 'drop' && off.some((task) => collected.includes(task))) return false;
    cargo = cargo.filter((task) => !off.includes(task)).concat(on);
    if (on.length > 0 && !hasRoom(vehicle, cargo)) return false;
  }
  return cargo.every((task) => task.aboard);
}

/** The times of a route that leaves then, or undefined if it misses a window or a break, or lasts too long. */
function timetableOf(vehicle, points, departure) {
  const times = [];
  let clock = departure;
  for (const { minutes, windows, service } of points) {
    const arrival = clock + minutes;
    const start = startOf(windows, arrival);
    if (start === Infinity) return undefined;
    times.push({ arrival, start });
    clock = start + service;
  }
  const isSettled = ({ id, window, duration }) =>
    points.some(({ stop }) => stop?.breakId === id) ||
    !exceeds(clock, edgesOf(window)[1]) ||
    !exceeds(window[0] + duration, departure);
  const span = clock - departure;
  return (vehicle.breaks ?? []).every(isSettled) && !exceeds(span, vehicle.maxSpan)
    ? { departure, span, times }
    : undefined;
}

/**
 * Leaving later only shortens the span, until the waiting is used up or a window is missed, and excuses a break from
 * one moment on. So the best departure is the first, that moment, or one that meets a window's edge without waiting.
 */
function shortestTimetable(vehicle, points) {
  const departures = (vehicle.breaks ?? []).map(({ window, duration }) => window[0] + duration);
  let underWay = 0;
  for (const { minutes, windows, service } of points) {
    for (const [opens, closes] of windows) departures.push(opens - underWay - minutes, closes - underWay - minutes);
    underWay += minutes + service;
  }
  let best = timetableOf(vehicle, points, vehicle.hours[0]);
  for (const departure of departures) {
    if (vehicle.underWay || best?.span <= underWay + 1e-9) break;
    const timetable = departure > vehicle.hours[0] && departure < Infinity && timetableOf(vehicle, points, departure);
    if (timetable && !(timetable.span >= best?.span - 1e-9)) best = timetable;
  }
  return best;
}

/** The route that makes these calls, the first load included, in its shortest span. Undefined if it breaks a rule. */
export function routeOf(vehicle, calls) {
  const tasks = calls.flatMap(({ off }) => off);
  const loaded = withLoads(vehicle, calls);
  if (exceeds(tasks.length, vehicle.maxTasks) || !loaded || !carries(vehicle, loaded)) return undefined;

  const start = vehicle.start ?? calls[0].location;
  let here = start;
  const end = { location: vehicle.end, windows: [[0, vehicle.hours[1]]], service: 0 };
  const points = [...loaded, end].map(({ stop, location, windows, service }) => {
    const { distance, minutes } = legOf(vehicle.travel, here, location);
    here = location ?? here;
    return { stop, windows, service, distance, minutes };
  });
  const distance = sumOf(points, (point) => point.distance);
  const busy = sumOf(points, ({ stop, minutes, service }) => minutes + (stop?.kind === 'break' ? 0 : service));
  if (distance === Infinity || exceeds(distance, vehicle.maxDistance) || exceeds(busy, vehicle.maxDuration))
    return undefined;

  const timetable = shortestTimetable(vehicle, points);
  const direct = legOf(vehicle.travel, start, vehicle.owner.driverId && vehicle.end);
  const beyondDirect = { detour: distance - direct.distance, extraMinutes: busy - direct.minutes };
  return timetable && { vehicle, calls, tasks, distance, ...beyondDirect, ...timetable };
}
