import { legBetween } from '../../../src/solver/verifier/leg.ts';
import { cheapestBySet, forEachRoute, maskOf, payFloorOf } from './brute-force.ts';

const membersOf = (mask, count) => [...Array(count).keys()].filter((task) => (mask >> task) & 1);
const total = (mask, values) => values.reduce((sum, value, task) => sum + ((mask >> task) & 1 ? value : 0), 0);

/** What each set of tasks costs a driver from one depot, by its best order. Sets that cannot be driven are missing. */
export function drivingCosts(problem, driver, depot) {
  const origin = driver.origin ?? depot.location;
  const direct = driver.destination ? legBetween(problem.travel, origin, driver.destination).distance : 0;
  const costs = new Map([[0, 0]]);
  if (direct === Infinity) return costs;
  forEachRoute(problem, driver, depot, (stops, distance) => {
    const cost = (driver.distanceCost ?? 1) * (distance - direct);
    if (cost < (costs.get(maskOf(stops)) ?? Infinity)) costs.set(maskOf(stops), cost);
  });
  return costs;
}

/** For each set of tasks, the lowest pay floor of the orders that cost the driver least. */
function payFloors(problem, driver, depot) {
  const routes = [];
  forEachRoute(problem, driver, depot, (stops, distance, minutes) => {
    const floor = payFloorOf(problem, driver, depot, stops, distance, minutes);
    routes.push({ mask: maskOf(stops), cost: (driver.distanceCost ?? 1) * distance, floor });
  });
  const [costs, floors] = [new Map(), new Map()];
  for (const { mask, cost, floor } of routes.sort((a, b) => a.cost - b.cost)) {
    if (!costs.has(mask)) costs.set(mask, cost);
    if (cost <= costs.get(mask) + 1e-9) floors.set(mask, Math.min(floor, floors.get(mask) ?? Infinity));
  }
  return floors;
}

function* paysOver(menu, options, pays = []) {
  const task = pays.length;
  if (task === options.length) yield pays;
  else for (const pay of (menu >> task) & 1 ? options[task] : [0]) yield* paysOver(menu, options, [...pays, pay]);
}

/** For every menu at its best pays, minus what the platform makes on the part that the driver then takes, if it meets the floor. */
function lossesByMenu(problem, driver) {
  const { tasks, margins } = problem;
  const options = tasks.map(({ id, price, pay }) => {
    const fixed = driver.pay?.[id] ?? pay;
    return fixed === undefined ? margins.map((margin) => price * (1 - margin)) : [fixed];
  });
  const losses = [];
  for (const depot of problem.depots) {
    const costs = [...drivingCosts(problem, driver, depot)];
    const floors = payFloors(problem, driver, depot);
    for (let menu = 1; menu < 2 ** tasks.length; menu++) {
      if (membersOf(menu, tasks.length).length > (driver.maxTasks ?? Infinity)) continue;
      const parts = costs.filter(([part]) => (part & menu) === part);
      let most = 0;
      for (const pays of paysOver(menu, options)) {
        const earnings = parts.map(([part, cost]) => total(part, pays) - cost);
        const top = Math.max(...earnings);
        const kept = tasks.map(({ price }, task) => price - pays[task]);
        for (const [at, [part]] of parts.entries())
          if (earnings[at] >= top - 1e-9 && total(part, pays) >= floors.get(part) - 1e-9)
            most = Math.max(most, total(part, kept));
      }
      losses.push([menu, -most]);
    }
  }
  return losses;
}

/** Tries every menu with every pay, and lets each driver choose. */
export function bestMenuProfit(problem) {
  const drivers = problem.drivers.map((driver) => lossesByMenu(problem, driver));
  return -cheapestBySet(problem.tasks.length, drivers).reduce((least, loss) => Math.min(least, loss));
}
