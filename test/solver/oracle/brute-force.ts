import { legBetween, NO_LEG } from '../../../src/solver/verifier/leg.ts';
import { hasRoom, hasSkills } from './real-routes/route.ts';

const opens = (thing) => thing.window?.[0] ?? 0;
const closes = (thing) => (thing.window?.[1] ?? Infinity) + 1e-6;

/** The hours of a vehicle that starts and ends at its depot. */
export const hoursAt = (depot, vehicle) => [
  Math.max(opens(vehicle), opens(depot)),
  Math.min(vehicle.window?.[1] ?? Infinity, depot.window?.[1] ?? Infinity),
];

/** Calls `visit(stops, distance, minutes)` for every order of every set of tasks that the vehicle can drive from the depot. */
export function forEachRoute(problem, vehicle, depot, visit) {
  const advance = (state, place) => {
    const { distance, duration } = place.location ? legBetween(problem.travel, state.here, place.location) : NO_LEG;
    const start = Math.max(state.clock + duration, opens(place));
    if (distance + duration === Infinity || start > closes(place)) return undefined;
    const service = place.service ?? 0;
    const next = {
      here: place.location,
      clock: start + service,
      distance: state.distance + distance,
      duration: state.duration + duration + service,
      load: state.load + (place.load ?? 0),
    };
    const within = (field, limit) => next[field] <= (limit ?? Infinity) + 1e-6;
    return within('duration', vehicle.maxDuration) && within('load', vehicle.capacity) ? next : undefined;
  };
  const extend = (state, stops) => {
    const cargo = stops.map((at) => problem.tasks[at]);
    if (!state || !hasRoom({ capacities: vehicle.capacities }, cargo)) return;
    const end = advance(state, { location: vehicle.destination, window: [0, vehicle.window?.[1]] });
    if (end && stops.length > 0) visit(stops, end.distance, end.duration);
    if (stops.length >= (vehicle.maxTasks ?? Infinity)) return;
    for (const [at, task] of problem.tasks.entries()) {
      if (
        !stops.includes(at) &&
        hasSkills(vehicle, task) &&
        !vehicle.excludedTaskIds?.includes(task.id) &&
        (task.depotIds?.includes(depot.id) ?? true)
      )
        extend(advance(state, task), [...stops, at]);
    }
  };
  const here = vehicle.origin ?? depot.location;
  // Every task is released at minute 0.
  const load = { ...depot, window: [Math.max(0, opens(depot)), depot.window?.[1]] };
  extend(advance({ here, clock: opens(vehicle), distance: 0, duration: 0, load: 0 }, load), []);
}

/** The least that a driver may be paid for a route from the depot; -Infinity unless the floor binds all pay. */
export function payFloorOf({ payFloor, travel }, driver, depot, stops, distance, minutes) {
  if (!payFloor?.bindsAll) return -Infinity;
  const { base = 0, perTask = 0, perDistance = 0, perMinute = 0 } = payFloor;
  const direct = driver.destination ? legBetween(travel, driver.origin ?? depot.location, driver.destination) : NO_LEG;
  const forTime = perMinute && perMinute * (minutes - direct.duration);
  return Math.max(0, base + perTask * stops.length + perDistance * (distance - direct.distance) + forTime);
}

/** Calls `visit(stops, detour)` for every route of a driver. */
export function forEachDriverRoute(problem, driver, visit) {
  for (const depot of problem.depots) {
    const origin = driver.origin ?? depot.location;
    const direct = driver.destination ? legBetween(problem.travel, origin, driver.destination).distance : 0;
    if (direct < Infinity) forEachRoute(problem, driver, depot, (stops, distance) => visit(stops, distance - direct));
  }
}

/** Every order of every part of the items, but for the empty one. */
export const ordersOf = (items) =>
  items.flatMap((first, at) => [[], ...ordersOf(items.toSpliced(at, 1))].map((rest) => [first, ...rest]));

export const maskOf = (stops) => stops.reduce((mask, task) => mask | (1 << task), 0);

/** The least cost of serving each set of tasks, given for each vehicle the cost of each set it can serve alone. */
export function cheapestBySet(taskCount, vehicles) {
  let best = new Float64Array(2 ** taskCount).fill(Infinity);
  best[0] = 0;
  for (const costs of vehicles) {
    const next = best.slice();
    for (const [mask, cost] of costs) {
      const free = (best.length - 1) & ~mask;
      for (let others = free; ; others = (others - 1) & free) {
        next[others | mask] = Math.min(next[others | mask], best[others] + cost);
        if (others === 0) break;
      }
    }
    best = next;
  }
  return best;
}

/** The best expected saving of one bundle, by searching over the pay and not by the paper's formula. */
function bestSaving(problem, { acceptance }, stops, detour) {
  const tasks = stops.map((at) => problem.tasks[at]);
  const sum = (value) => tasks.reduce((total, task) => total + value(task), 0);
  const weighed = (task) =>
    Object.entries(acceptance.features ?? {}).reduce((all, [name, by]) => all + by * (task.features?.[name] ?? 0), 0);
  const utility =
    acceptance.intercept +
    acceptance.detour * detour +
    sum((task) => acceptance.size + (acceptance.load ?? 0) * (task.load ?? 0) + weighed(task));
  const avoided = sum((task) => task.fallbackCost);
  const saving = (pay) => (avoided - pay) / (1 + Math.exp(-utility - acceptance.pay * pay));
  const { base = 0, perTask = 0, perDistance = 0 } = problem.payFloor ?? {};
  let [low, high] = [Math.max(0, base + perTask * tasks.length + perDistance * detour), avoided];
  if (low >= high) return 0;
  for (let step = 0; step < 60; step++) {
    const third = (high - low) / 3;
    if (saving(low + third) <= saving(high - third)) low += third;
    else high -= third;
  }
  return saving(low);
}

/** For each set of tasks that a driver can take, the saving from its shortest route. */
export function savingsBySet(problem, driver) {
  const shortest = new Map();
  forEachDriverRoute(problem, driver, (stops, detour) => {
    if (detour < (shortest.get(maskOf(stops))?.detour ?? Infinity)) shortest.set(maskOf(stops), { stops, detour });
  });
  return new Map([...shortest].map(([mask, { stops, detour }]) => [mask, bestSaving(problem, driver, stops, detour)]));
}

export function bestBundleObjective(problem) {
  const drivers = problem.drivers.map((driver) =>
    [...savingsBySet(problem, driver)].map(([mask, saving]) => [mask, -saving]),
  );
  return -cheapestBySet(problem.tasks.length, drivers).reduce((least, cost) => Math.min(least, cost));
}
