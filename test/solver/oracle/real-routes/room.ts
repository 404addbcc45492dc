import { callOf, routeOf } from './route.ts';
import { drives, vehiclesOf } from './vehicles.ts';

/** Every way to put the added calls among the others, from a position on, with both lists in their order. */
function insertions(calls, added, from) {
  if (added.length === 0) return [calls];
  const positions = [...Array(calls.length + 1).keys()].slice(from);
  return positions.flatMap((at) => insertions(calls.toSpliced(at, 0, added[0]), added.slice(1), at + 1));
}

/** Whether a task's own stops fit somewhere in a route of the plan, which keeps its loads and breaks. */
export function fitsInRoutes(problem, plan, { id: taskId, pickup }) {
  const vehicles = vehiclesOf(problem);
  const own = (pickup ? ['pickup', 'delivery'] : ['delivery']).map((kind) => ({ kind, taskId }));
  return plan.routes.some((route) => {
    const vehicle = vehicles.find((vehicle) => drives(vehicle, route));
    const first = route.depotId === null ? [] : [{ kind: 'load', depotId: route.depotId }];
    const callsOf = (stops) => stops.map((stop) => callOf(problem, vehicle, stop));
    const tried = insertions(callsOf([...first, ...route.stops]), callsOf(own), first.length);
    return tried.some((calls) => routeOf(vehicle, calls));
  });
}

/** Whether one of all feasible routes serves just this task, without a bid, on a vehicle that the plan leaves free. */
export function fitsAlone({ bids = [] }, routes, plan, task) {
  const winners = bids.filter(({ id, driverId }) => driverId && plan.bidIds.includes(id));
  const isFree = (vehicle) =>
    [...plan.routes, ...winners].filter((work) => drives(vehicle, work)).length < vehicle.count;
  return routes.some(
    ({ vehicle, tasks, calls }) =>
      tasks.length === 1 && tasks[0] === task && calls.every(({ stop }) => !stop.bidId) && isFree(vehicle),
  );
}
