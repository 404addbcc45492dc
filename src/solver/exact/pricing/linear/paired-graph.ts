import type { Departure } from '../../../model/network.ts';
import type { PairedNetwork } from '../../../model/paired-network.ts';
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
  network: PairedNetwork,
  departure: Departure,
  quickest: Float64Array,
  allowance: Allowance,
): RouteGraph | undefined {
  const usable = usableStops(network, departure).filter(({ stop }) => !network.isOutsourced(stop));
  const cargoes = new Cargoes(network, departure, usable, quickest);
  const depot = toState({ stop: -1, earliest: departure.ready, latest: Infinity }, cargoes.empty);
  const states = explore(network, departure, usable, cargoes, depot, allowance);
  if (!states) return undefined;
  const live = keepCompletable(network, departure, states);
  const graph = new RouteGraph(network, departure, live);
  for (const { vertex, next, cargo } of [...live, { ...depot, vertex: graph.source }]) {
    for (const head of next) if (head.vertex >= 0) graph.link(vertex, head.vertex);
    if (cargo === cargoes.empty && vertex !== graph.source) graph.link(vertex, graph.sink);
  }

  const { count } = network.tasks;
  const maxTasks = Math.min(departure.maxTasks, count);
  // An ng-route may serve a task again and again. Unless time soon ends that, the count of tasks must.
  const soonEnds = ({ stop, earliest, latest }: Vertex): boolean =>
    Math.min(latest - earliest, departure.maxDuration) < 10 * count * quickestReturn(network, quickest, stop);
  if (maxTasks < count || !live.every((state) => !loads(network, state.stop) || soonEnds(state)))
    graph.limitTasks(maxTasks);
  graph.order(2 * maxTasks);
  return graph;
}

function loads({ handlings }: PairedNetwork, stop: number): boolean {
  return handlings[stop] === 'pickup' || handlings[stop] === 'collect';
}

/** The least time in which a route can unload what it loads at a stop, and be back there. */
function quickestReturn(
  { ways, tasksAt, stops: { count } }: PairedNetwork,
  quickest: Float64Array,
  stop: number,
): number {
  const [task] = tasksAt[stop];
  const exits = ways[task].flatMap(({ stops, loading }) => (stops.includes(stop) ? stops.slice(loading) : []));
  return exits.reduce(
    (least, exit) => Math.min(least, quickest[stop * count + exit] + quickest[exit * count + stop]),
    Infinity,
  );
}

function toState({ stop, earliest, latest }: Vertex, cargo: Cargo): State {
  return { stop, earliest, latest, cargo, next: [], queued: false, vertex: -1 };
}

function timeBetween({ travel, stops }: PairedNetwork, { start }: Departure, from: number, to: number): number {
  return from < 0 ? travel.duration(start, to) : stops.service[from] + travel.duration(stops.place[from], to);
}

/** Finds every state that can be reached in time, with its earliest start. */
function explore(
  network: PairedNetwork,
  departure: Departure,
  usable: Vertex[],
  cargoes: Cargoes,
  depot: State,
  allowance: Allowance,
): State[] | undefined {
  const { stops } = network;
  const loading = usable.filter(({ stop }) => loads(network, stop));
  const states = new Map<number, State>();
  const queue = [depot];
  for (const state of queue) {
    state.queued = false;
    state.next = [];
    allowance.steps -= loading.length / 50;
    for (const { stop, earliest, latest } of [...cargoes.exitsOf(state.cargo), ...loading]) {
      const start = Math.max(earliest, state.earliest + timeBetween(network, departure, state.stop, stops.place[stop]));
      if (start > latest || start === Infinity || start > cargoes.dueForEach(state.cargo, stop)) continue;
      const cargo = cargoes.after(state.cargo, stop);
      if (!cargo) continue;
      if (--allowance.steps < 0) return undefined;
      let next = states.get(cargo.id * stops.count + stop);
      if (!next) {
        const due = Math.min(latest, cargoes.dueForEach(cargo, stop), cargoes.dueForPairs(cargo, stop));
        next = toState({ stop, earliest: Infinity, latest: due }, cargo);
        states.set(cargo.id * stops.count + stop, next);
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
function keepCompletable(network: PairedNetwork, departure: Departure, states: State[]): State[] {
  const before = new Map<State, State[]>(states.map((state) => [state, []]));
  for (const state of states) for (const next of state.next) before.get(next)?.push(state);
  const dues = new Map<State, number>();
  const queue = new Set<State>();
  const allow = (state: State, place: number, arrival: number): void => {
    const time = timeBetween(network, departure, state.stop, place);
    const due = Math.min(state.latest, arrival - time);
    if (time === Infinity || due < state.earliest - 1e-9 || due <= (dues.get(state) ?? -Infinity)) return;
    dues.set(state, due);
    queue.add(state);
  };
  for (const state of states) if (state.cargo.parcels.length === 0) allow(state, departure.end, departure.deadline);
  for (const state of queue) {
    queue.delete(state);
    for (const tail of before.get(state) ?? []) allow(tail, network.stops.place[state.stop], dues.get(state) as number);
  }
  const live = states.filter((state) => dues.has(state));
  for (const [vertex, state] of live.entries()) Object.assign(state, { vertex, latest: dues.get(state) });
  return live;
}
