import type { Network, VehicleAtDepot } from '../../../model/network.ts';
import { type Cargo, Cargoes } from './cargoes.ts';
import { usableStops } from './delivery-graph.ts';
import { RouteGraph, type Vertex } from './route-graph.ts';

/** A stop, and the cargo that a route leaves it with. */
interface State extends Vertex {
  cargo: Cargo;
  next: State[];
  queued: boolean;
  /** Its vertex in the graph; -1 until it is known to lie on a whole route. */
  vertex: number;
}

/** What the graphs of one problem may still spend, in steps from one state to another. */
export interface Allowance {
  steps: number;
}

/**
 * The graph of routes that pick up and deliver. A vertex is a stop together with the parcels then aboard, so pairing,
 * precedence, capacity and the choice of bids at a facility are all in the arcs, and labels need carry none of them.
 * Only labels with the same cargo are compared, which is sound without the triangle inequality. Undefined if too large.
 */
export function pairedGraph(
  network: Network,
  vehicle: VehicleAtDepot,
  quickest: Float64Array,
  allowance: Allowance,
): RouteGraph | undefined {
  const usable = usableStops(network, vehicle);
  const cargoes = new Cargoes(network, vehicle, usable, quickest);
  const depot = toState({ stop: -1, earliest: vehicle.ready, latest: Infinity }, cargoes.empty);
  const states = explore(network, vehicle, usable, cargoes, depot, allowance);
  if (!states) return undefined;
  const live = keepCompletable(network, vehicle, states);
  const graph = new RouteGraph(network, vehicle, live);
  for (const { vertex, next, cargo } of [...live, { ...depot, vertex: graph.source }]) {
    for (const head of next) if (head.vertex >= 0) graph.link(vertex, head.vertex);
    if (cargo === cargoes.empty && vertex !== graph.source) graph.link(vertex, graph.sink);
  }

  const { count } = network.tasks;
  const maxTasks = Math.min(vehicle.maxTasks, count);
  // An ng-route may serve a task again and again. Unless time soon ends that, the count of tasks must.
  const soonEnds = ({ stop, earliest, latest }: Vertex): boolean =>
    Math.min(latest - earliest, vehicle.maxDuration) < 10 * count * quickestReturn(network, quickest, stop);
  if (maxTasks < count || !live.every((state) => !loads(network, state.stop) || soonEnds(state)))
    graph.limitTasks(maxTasks);
  graph.order(2 * maxTasks);
  return graph;
}

function loads({ stops: { kinds } }: Network, stop: number): boolean {
  return kinds[stop] === 'pickup' || kinds[stop] === 'collect';
}

/** The least time in which a route can unload what it loads at a stop, and be back there. */
function quickestReturn({ stops: { options, tasksAt, count } }: Network, quickest: Float64Array, stop: number): number {
  const [task] = tasksAt[stop];
  const exits = options[task].flatMap(({ stops, loading }) => (stops.includes(stop) ? stops.slice(loading) : []));
  return exits.reduce(
    (least, exit) => Math.min(least, quickest[stop * count + exit] + quickest[exit * count + stop]),
    Infinity,
  );
}

function toState({ stop, earliest, latest }: Vertex, cargo: Cargo): State {
  return { stop, earliest, latest, cargo, next: [], queued: false, vertex: -1 };
}

function timeBetween({ stops }: Network, { travel, start }: VehicleAtDepot, from: number, to: number): number {
  return from < 0 ? travel.duration(start, to) : stops.service[from] + travel.durationToEnd(stops.place[from], to);
}

/** Finds every state that can be reached in time, with its earliest start. */
function explore(
  network: Network,
  vehicle: VehicleAtDepot,
  usable: Vertex[],
  cargoes: Cargoes,
  depot: State,
  allowance: Allowance,
): State[] | undefined {
  const { stops } = network;
  const loading = usable.filter(({ stop }) => loads(network, stop));
  const states = new Map<number, State>();
  const rankOf = new Map(usable.map((vertex, rank) => [vertex, rank]));
  const queue = [depot];
  for (const state of queue) {
    state.queued = false;
    state.next = [];
    allowance.steps -= loading.length / 50;
    for (const vertex of [...cargoes.exitsOf(state.cargo), ...loading]) {
      const { stop, earliest, latest } = vertex;
      const start = Math.max(earliest, state.earliest + timeBetween(network, vehicle, state.stop, stops.place[stop]));
      if (start > latest || start === Infinity || start > cargoes.dueForEach(state.cargo, stop)) continue;
      const cargo = cargoes.after(state.cargo, stop);
      if (!cargo) continue;
      if (--allowance.steps < 0) return undefined;
      const key = cargo.id * usable.length + (rankOf.get(vertex) as number);
      let next = states.get(key);
      if (!next) {
        const due = Math.min(latest, cargoes.dueForEach(cargo, stop), cargoes.dueForPairs(cargo, stop));
        next = toState({ stop, earliest: Infinity, latest: due }, cargo);
        states.set(key, next);
      }
      if (start > next.latest) continue;
      state.next.push(next);
      if (start >= next.earliest) continue;
      next.earliest = start;
      if (!next.queued) queue.push(next);
      next.queued = true;
    }
  }
  return [...states.values()].filter(({ earliest }) => earliest < Infinity);
}

/** Narrows each state's latest start to what some way home allows, and numbers the states that have one. */
function keepCompletable(network: Network, vehicle: VehicleAtDepot, states: State[]): State[] {
  const before = new Map<State, State[]>(states.map((state) => [state, []]));
  for (const state of states) for (const next of state.next) before.get(next)?.push(state);
  const dues = new Map<State, number>();
  const queue = new Set<State>();
  const allow = (state: State, place: number, arrival: number): void => {
    const time = timeBetween(network, vehicle, state.stop, place);
    const due = Math.min(state.latest, arrival - time);
    if (time === Infinity || due < state.earliest - 1e-9 || due <= (dues.get(state) ?? -Infinity)) return;
    dues.set(state, due);
    queue.add(state);
  };
  for (const state of states) if (state.cargo.parcels.length === 0) allow(state, vehicle.end, vehicle.deadline);
  for (const state of queue) {
    queue.delete(state);
    for (const tail of before.get(state) ?? []) allow(tail, network.stops.place[state.stop], dues.get(state) as number);
  }
  const live = states.filter((state) => dues.has(state));
  for (const [vertex, state] of live.entries()) Object.assign(state, { vertex, latest: dues.get(state) });
  return live;
}
