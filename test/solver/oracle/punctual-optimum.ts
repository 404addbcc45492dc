import { locationKey, TwoPointLaw } from '../../../src/solver/documents/two-point-law.ts';
import { legBetween } from '../../../src/solver/verifier/leg.ts';
import { forEachRoute, hoursAt, maskOf, payFloorOf } from './brute-force.ts';

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** By the definitions, with bisection for the calibrated measure. Infinity where the point is not allowed. */
function measureOf(excesses, { measure, gamma = 1 }) {
  const late = excesses.filter((excess) => excess > 1e-6);
  const mean = (value) => sum(late.map(value)) / excesses.length;
  if (sum(excesses) / excesses.length > 1e-6) return Infinity;
  if (measure !== 'calibrated')
    return mean({ probability: () => 1, expected: (x) => x, exponential: Math.exp }[measure]);
  if (late.length === 0) return 0;
  if (mean(() => 1) >= gamma) return Infinity;
  let [low, high] = [0, 1e7];
  for (let step = 0; step < 64; step++) {
    const middle = (low + high) / 2;
    if (mean((excess) => Math.exp(excess / middle)) <= gamma) high = middle;
    else low = middle;
  }
  return high;
}

function samplersOf({ travel, lateness: { samples, draw } }) {
  const plain = (from, to) => legBetween(travel, from, to).duration;
  if (samples) return samples.map((matrix) => (from, to) => matrix[from.index][to.index]);
  if (!draw) return [plain];
  const [law, key] = [new TwoPointLaw(draw), (location) => locationKey(travel.kind, location)];
  return Array.from(
    { length: draw.count },
    (_, at) => (from, to) => plain(from, to) * law.factor(key(from), key(to), at),
  );
}

/** Unlike the plain times, a sample's diagonal counts at an open end. */
function riskOf(problem, vehicle, depot, tasks) {
  const end = { location: vehicle.destination ?? tasks.at(-1).location, window: [0, vehicle.window?.[1]] };
  const load = { ...depot, window: [Math.max(0, depot.window?.[0] ?? 0), depot.window?.[1]] };
  const points = [load, ...tasks, end];
  const runs = samplersOf(problem).map((drive) => {
    let [here, clock] = [vehicle.origin ?? depot.location, vehicle.window?.[0] ?? 0];
    return points.map(({ location, window, service = 0 }) => {
      const start = Math.max(clock + drive(here, location), window?.[0] ?? 0);
      [here, clock] = [location, start + service];
      return start - (window?.[1] ?? Infinity);
    });
  });
  const scenarios = problem.tasks.find((task) => task.loadSamples)?.loadSamples ?? [0];
  const overloads = scenarios.map(
    (_, at) => sum(tasks.map((task) => task.loadSamples?.[at] ?? task.load ?? 0)) - (vehicle.capacity ?? Infinity),
  );
  const excesses = [...points.map((_, at) => runs.map((run) => run[at])), overloads];
  return sum(excesses.map((samples) => measureOf(samples, problem.lateness)));
}

/** Every allowed route of a vehicle, with `price` for its cost. */
function routesOf(problem, vehicle, depots, price) {
  const timeless = ({ window: _, ...rest }) => rest;
  const relaxed = { ...problem, tasks: problem.tasks.map(timeless) };
  const routes = [];
  for (const depot of depots) {
    forEachRoute(
      relaxed,
      { ...timeless(vehicle), capacity: undefined },
      timeless(depot),
      (stops, distance, minutes) => {
        const tasks = stops.map((at) => problem.tasks[at]);
        const cost = price(distance, depot, stops, minutes);
        routes.push({ mask: maskOf(stops), cost, risk: riskOf(problem, vehicle, depot, tasks) });
      },
    );
  }
  return routes.filter(({ cost, risk }) => Number.isFinite(cost + risk));
}

function routesByVehicle(problem) {
  const vehicles = problem.fleet.flatMap((type) => {
    const depot = problem.depots.find(({ id }) => id === type.depotId) ?? problem.depots[0];
    const vehicle = { ...type, destination: depot.location, window: hoursAt(depot, type) };
    const routes = routesOf(
      problem,
      vehicle,
      [depot],
      (length) => (type.fixedCost ?? 0) + (type.distanceCost ?? 1) * length,
    );
    return Array(Math.min(type.count ?? Infinity, problem.tasks.length)).fill(routes);
  });
  const drivers = problem.drivers.map((driver) =>
    routesOf(problem, driver, problem.depots, (length, depot, stops, minutes) => {
      const { location } = depot;
      const direct = driver.destination && legBetween(problem.travel, driver.origin ?? location, driver.destination);
      const pay = (driver.detourRate ?? 1) * (length - (direct?.distance ?? 0));
      if (pay === -Infinity) return Infinity;
      return Math.max(pay, payFloorOf(problem, driver, depot, stops, length, minutes));
    }),
  );
  return [...vehicles, ...drivers];
}

function frontier(outcomes) {
  const kept = [];
  for (const outcome of outcomes.sort((a, b) => a.cost - b.cost || a.risk - b.risk)) {
    if (outcome.risk < (kept.at(-1)?.risk ?? Infinity)) kept.push(outcome);
  }
  return kept;
}

/** The plans that serve every required task and that no other beats on both cost and risk, cheapest first. */
export function tradeOffs(problem) {
  const { tasks } = problem;
  let bySet = Array.from({ length: 2 ** tasks.length }, (_, mask) => (mask === 0 ? [{ cost: 0, risk: 0 }] : []));
  for (const routes of routesByVehicle(problem)) {
    bySet = bySet.map((outcomes, mask, before) => {
      const within = routes.filter((route) => (route.mask & mask) === route.mask);
      const extended = within.flatMap((route) =>
        before[mask ^ route.mask].map(({ cost, risk }) => ({ cost: cost + route.cost, risk: risk + route.risk })),
      );
      return frontier([...outcomes, ...extended]);
    });
  }
  const plans = bySet.flatMap((outcomes, mask) => {
    const left = sum(tasks.map((task, at) => ((mask >> at) & 1 ? 0 : (task.fallbackCost ?? Infinity))));
    return left < Infinity ? outcomes.map(({ cost, risk }) => ({ cost: cost + left, risk })) : [];
  });
  return frontier(plans);
}
