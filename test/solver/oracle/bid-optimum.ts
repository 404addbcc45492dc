import { legBetween } from '../../../src/solver/verifier/leg.ts';
import { cheapestBySet, hoursAt } from './brute-force.ts';
import { bestByShortfall } from './fleet-optimum.ts';

/** Bit `i` is task `i`; the bits after those are the bidders. */
function bitsOf({ tasks, bids }) {
  const bidders = [...new Set(bids.flatMap(({ driverId }) => driverId ?? []))];
  return {
    count: tasks.length + bidders.length,
    tasks: ({ taskIds }) => taskIds.reduce((mask, id) => mask | (1 << tasks.findIndex((task) => task.id === id)), 0),
    bidder: ({ driverId }) => (driverId === undefined ? 0 : 1 << (tasks.length + bidders.indexOf(driverId))),
  };
}

function callsOf(problem, bits) {
  const doors = problem.tasks.flatMap((task, at) => [
    { ...task.pickup, on: 1 << at, off: 0, bidder: 0, price: 0 },
    { ...task, on: 0, off: 1 << at, bidder: 0, price: 0 },
  ]);
  const handovers = problem.bids
    .filter(({ kind }) => kind !== 'request')
    .map((bid) => ({
      location: problem.facilities.find(({ id }) => id === bid.facilityId).location,
      ...(bid.kind === 'pickup'
        ? { window: [bid.time, null], on: bits.tasks(bid), off: 0 }
        : { window: [0, bid.time], on: 0, off: bits.tasks(bid) }),
      isBid: true,
      bidder: bits.bidder(bid),
      price: bid.price,
    }));
  return [...doors, ...handovers];
}

/** The least cost of one vehicle for each set of tasks and bidders, by trying every sequence of stops. */
function routeCosts(problem, vehicle, bits) {
  const depot = problem.depots.find(({ id }) => id === vehicle.depotId) ?? problem.depots[0];
  const [from, until] = hoursAt(depot, vehicle);
  const tasksIn = (mask) => problem.tasks.filter((_, at) => (mask >> at) & 1);
  const go = (state, { location, window, service = 0 }) => {
    const { distance, duration } = legBetween(problem.travel, state.here, location);
    const start = Math.max(state.clock + duration, window?.[0] ?? 0);
    const busy = state.busy + duration + service;
    const late = start > (window?.[1] ?? Infinity) + 1e-6 || busy > (vehicle.maxDuration ?? Infinity) + 1e-6;
    if (late || distance + duration === Infinity) return undefined;
    const cost = state.cost + (vehicle.distanceCost ?? 1) * distance;
    return { ...state, here: location, clock: start + service, busy, cost };
  };
  const calls = callsOf(problem, bits);
  const costs = new Map();
  const extend = (state) => {
    const home = state.used && !state.aboard && go(state, { location: depot.location, window: [0, until] });
    if (home && home.cost < (costs.get(state.used) ?? Infinity)) costs.set(state.used, home.cost);
    for (const call of calls) {
      const [used, aboard] = [state.used | call.on | call.bidder, (state.aboard | call.on) & ~call.off];
      if (state.used & (call.on | call.bidder) || call.off & ~state.aboard) continue;
      if (call.isBid && call.off & state.collected) continue;
      const load = tasksIn(aboard).reduce((sum, task) => sum + (task.load ?? 0), 0);
      if (load > (vehicle.capacity ?? Infinity) + 1e-6 || tasksIn(used).length > (vehicle.maxTasks ?? Infinity))
        continue;
      const next = go(state, call);
      const collected = state.collected | (call.isBid ? call.on : 0);
      if (next) extend({ ...next, used, aboard, collected, cost: next.cost + call.price });
    }
  };
  const parked = { here: depot.location, clock: from, busy: 0, cost: vehicle.fixedCost ?? 0 };
  // Every task has a pickup, so a route needs no load, and no leg from the depot to itself.
  extend({ ...parked, used: 0, aboard: 0, collected: 0 });
  return [...costs];
}

export function bestBidPlan(problem) {
  const bits = bitsOf(problem);
  const vehicles = problem.fleet.flatMap((type) =>
    Array(Math.min(type.count ?? Infinity, problem.tasks.length)).fill(routeCosts(problem, type, bits)),
  );
  const requests = problem.bids
    .filter(({ kind }) => kind === 'request')
    .map((bid) => [[bits.tasks(bid) | bits.bidder(bid), bid.price]]);
  return bestByShortfall(problem.tasks, cheapestBySet(bits.count, [...vehicles, ...requests]));
}
