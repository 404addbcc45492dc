import { callOf, hasRoom, hasSkills, isAtDepot, legOf, routeOf, startOf } from './route.ts';

function callsOpenTo(problem, vehicle) {
  const meetsBidders = vehicle.owner.fleetId !== undefined;
  const handovers = (problem.bids ?? []).filter(({ kind }) => kind !== 'request' && meetsBidders);
  const stops = [
    ...vehicle.loadDepotIds.map((depotId) => ({ kind: 'load', depotId })),
    ...(vehicle.breaks ?? []).map(({ id }) => ({ kind: 'break', breakId: id })),
    ...problem.tasks.flatMap(({ id, pickup }) => (pickup ? { kind: 'pickup', taskId: id } : [])),
    ...problem.tasks.map(({ id }) => ({ kind: 'delivery', taskId: id })),
    ...handovers.map(({ id, kind }) => ({ kind: kind === 'pickup' ? 'collect' : 'drop', bidId: id })),
  ];
  const calls = stops.map((stop) => callOf(problem, vehicle, stop));
  return calls.filter(({ on, off }) => [...on, ...off].every((task) => hasSkills(vehicle, task)));
}

/**
 * Every route that a vehicle can drive: each order of each set of tasks, with loads, breaks and handovers in each
 * place. A start is given up only where no more calls could mend it. `routeOf` judges the rest.
 */
export function allRoutes(problem, vehicle) {
  const open = callsOpenTo(problem, vehicle);
  const anyAtDepot = problem.tasks.some(isAtDepot);
  const routes = [];

  function mayFollow({ calls, cargo, done, loads }, call) {
    if (call.stop.kind === 'load') return loads < (vehicle.maxLoads ?? 1) && (anyAtDepot || calls.length === 0);
    if (calls.includes(call) || (calls.length === 0 && !vehicle.start)) return false;
    if (call.on.some((task) => cargo.includes(task) || done.includes(task))) return false;
    return call.off.every((task) => cargo.includes(task) || (isAtDepot(task) && loads > 0 && !done.includes(task)));
  }

  function extend(state) {
    const { calls, cargo, done, loads, here, clock } = state;
    const route = done.length > 0 && cargo.every((task) => task.aboard) && routeOf(vehicle, calls);
    if (route) routes.push(route);
    if (done.length >= vehicle.maxTasks && !vehicle.breaks) return;
    for (const call of open.filter((call) => mayFollow(state, call))) {
      // The clock and the cargo leave out releases and depot tasks, so the real ones are no less.
      const start = startOf(call.windows, clock + legOf(vehicle.travel, here ?? call.location, call.location).minutes);
      const held = cargo.filter((task) => !call.off.includes(task)).concat(call.on);
      if (start === Infinity || !hasRoom(vehicle, held)) continue;
      extend({
        calls: [...calls, call],
        cargo: held,
        done: [...done, ...call.off],
        loads: loads + (call.stop.kind === 'load' ? 1 : 0),
        here: call.location ?? here,
        clock: start + call.service,
      });
    }
  }

  extend({ calls: [], cargo: vehicle.aboard, done: [], loads: 0, here: vehicle.start, clock: vehicle.hours[0] });
  return routes;
}
