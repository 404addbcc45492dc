import { allRoutes } from './all-routes.ts';
import { sumOf } from './route.ts';
import { costOf } from './route-cost.ts';
import { byId, vehiclesOf } from './vehicles.ts';

/** Bit `i` is task `i`; the bits after those are the bidders. Undefined if a bidder would win twice. */
function maskOf({ tasks, bids: all = [] }, served, bids, routeDriverId = undefined) {
  const names = [...bids.map(({ id, driverId }) => driverId ?? id), routeDriverId];
  const bidders = names
    .map((name) => all.findIndex((bid) => (bid.driverId ?? bid.id) === name))
    .filter((at) => at >= 0);
  const bits = [...served.map((task) => tasks.indexOf(task)), ...bidders.map((bidder) => tasks.length + bidder)];
  return new Set(bits).size === bits.length ? sumOf(bits, (bit) => 2 ** bit) : undefined;
}

function keepCheapest(byMask, choice) {
  if (choice.cost < (byMask.get(choice.mask)?.cost ?? Infinity)) byMask.set(choice.mask, choice);
}

/** The cheapest of a vehicle's routes for each set of tasks and bidders. */
function choicesAmong(problem, routes) {
  const byMask = new Map();
  for (const route of routes) {
    const bids = route.calls.flatMap(({ stop }) => (stop.bidId ? byId(problem.bids, stop.bidId) : []));
    const mask = maskOf(problem, route.tasks, bids, route.vehicle.owner.driverId);
    const { cost, offer } = costOf(problem, route);
    const choice = { mask, cost: cost + sumOf(bids, ({ price }) => price), routes: [{ ...route, offer }], bids };
    if (mask !== undefined) keepCheapest(byMask, choice);
  }
  return [...byMask.values()];
}

/** The cheapest way to each set, with at most one choice from each list. */
function combine(lists) {
  const byMask = new Map([[0, { mask: 0, cost: 0, routes: [], bids: [] }]]);
  for (const choices of lists) {
    for (const { mask, cost, routes, bids } of [...byMask.values()]) {
      for (const next of choices.filter((choice) => (choice.mask & mask) === 0)) {
        const parts = { routes: [...routes, ...next.routes], bids: [...bids, ...next.bids] };
        keepCheapest(byMask, { mask: mask | next.mask, cost: cost + next.cost, ...parts });
      }
    }
  }
  return [...byMask.values()];
}

function writeRoute({ vehicle: { owner }, calls, times, departure, distance, detour, offer }) {
  const stops = calls.map(({ stop }, at) => ({ ...stop, ...times[at] }));
  const depotId = stops[0].kind === 'load' ? stops.shift().depotId : null;
  return { ...owner, depotId, departure, stops, distance, ...(owner.driverId && { detour }), ...offer };
}

function writePlan({ model, bids: all }, { shortfall, cost, routes, bids, left }) {
  return {
    model,
    status: shortfall > 0 ? 'unknown' : 'feasible',
    objective: model === 'bundle-offers' ? -cost : cost,
    bound: null,
    gap: null,
    seconds: 0,
    routes: routes.map(writeRoute),
    unserved: left.map(({ id }) => ({ taskId: id, reason: 'out-of-time' })),
    ...(all && { bidIds: bids.map(({ id }) => id) }),
  };
}

/**
 * The fewest required tasks that any plan leaves, the least cost of a plan that leaves no more, such a `plan`, and all
 * feasible `routes`. In bundle-offers the cost is minus the saving.
 */
export function bestRealPlan(problem) {
  const { model, tasks, bids = [] } = problem;
  const routesByVehicle = vehiclesOf(problem).map((vehicle) => [vehicle, allRoutes(problem, vehicle)]);
  const driven = routesByVehicle.flatMap(([{ count }, routes]) =>
    Array(Math.min(count, tasks.length)).fill(choicesAmong(problem, routes)),
  );
  const requests = bids
    .filter(({ kind, taskIds }) => kind === 'request' && !taskIds.some((id) => byId(tasks, id).aboard))
    .map((bid) => {
      const served = bid.taskIds.map((id) => byId(tasks, id));
      return [{ mask: maskOf(problem, served, [bid]), cost: bid.price, routes: [], bids: [bid] }];
    });
  const plans = combine([...driven, ...requests]).map((choice) => {
    const left = tasks.filter((_, at) => !((choice.mask >> at) & 1));
    const fallbacks = model === 'bundle-offers' ? 0 : sumOf(left, ({ fallbackCost }) => fallbackCost);
    const shortfall = left.filter(({ fallbackCost }) => fallbackCost === undefined).length;
    return { ...choice, left, shortfall, cost: choice.cost + fallbacks };
  });
  const [best] = plans.sort((a, b) => a.shortfall - b.shortfall || a.cost - b.cost);
  const routes = routesByVehicle
    .flatMap(([, routes]) => routes)
    .filter((route) => costOf(problem, route).cost < Infinity);
  return { shortfall: best.shortfall, cost: best.cost, plan: writePlan(problem, best), routes };
}
