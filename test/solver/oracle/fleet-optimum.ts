import { cheapestBySet, forEachDriverRoute, forEachRoute, hoursAt, maskOf } from './brute-force.ts';

function keepLeast(map, stops, value) {
  if (value < (map.get(maskOf(stops)) ?? Infinity)) map.set(maskOf(stops), value);
}

function shortestTours(problem, vehicle) {
  const depot = problem.depots.find(({ id }) => id === vehicle.depotId) ?? problem.depots[0];
  const based = { ...vehicle, destination: depot.location, window: hoursAt(depot, vehicle) };
  const lengths = new Map();
  forEachRoute(problem, based, depot, (stops, distance) => keepLeast(lengths, stops, distance));
  return [...lengths];
}

const costOn = (vehicle, distance) => (vehicle.fixedCost ?? 0) + (vehicle.distanceCost ?? 1) * distance;

/** Adds the pool's drivers one at a time, and so needs no binomial formula. */
function turnout({ distribution, size, probability }) {
  let chances = [1];
  for (let driver = 0; driver < size; driver++) {
    chances = [...chances, 0].map(
      (chance, count) => chance * (1 - probability) + (chances[count - 1] ?? 0) * probability,
    );
  }
  return distribution ?? chances;
}

function poolVehicles({ pool, fleet, ...problem }) {
  if (!pool) return [];
  const backup = fleet.find(({ id }) => id === pool.backupFleetId) ?? fleet[0];
  const tours = shortestTours(problem, pool);
  const chances = turnout(pool.supply);
  return chances.slice(1).map((_, at) => {
    const miss = chances.slice(0, at + 1).reduce((sum, chance) => sum + chance);
    return tours.map(([mask, length]) => [
      mask,
      (1 - miss) * costOn(pool, length) + miss * pool.penalty * costOn(backup, length),
    ]);
  });
}

export function bestFleetPlan(problem) {
  const { tasks } = problem;
  const vehicles = problem.fleet.flatMap((type) => {
    const costs = shortestTours(problem, type).map(([mask, length]) => [mask, costOn(type, length)]);
    return Array(Math.min(type.count ?? Infinity, tasks.length)).fill(costs);
  });
  const drivers = problem.drivers.map((driver) => {
    const costs = new Map();
    forEachDriverRoute(problem, driver, (stops, detour) => keepLeast(costs, stops, (driver.detourRate ?? 1) * detour));
    return [...costs];
  });
  return bestByShortfall(tasks, cheapestBySet(tasks.length, [...vehicles, ...drivers, ...poolVehicles(problem)]));
}

/** The fewest required tasks that any plan leaves, and the least cost of a plan that leaves no more. */
export function bestByShortfall(tasks, costsBySet) {
  let best = { shortfall: Infinity, cost: Infinity };
  for (const [mask, routes] of costsBySet.entries()) {
    const left = tasks.filter((_, at) => !((mask >> at) & 1));
    const shortfall = left.filter(({ fallbackCost }) => fallbackCost === undefined).length;
    const cost = left.reduce((sum, { fallbackCost = 0 }) => sum + fallbackCost, routes);
    const better = shortfall < best.shortfall || (shortfall === best.shortfall && cost < best.cost);
    if (routes < Infinity && better) best = { shortfall, cost };
  }
  return best;
}
