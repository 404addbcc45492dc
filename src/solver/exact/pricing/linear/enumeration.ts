import type { Clock } from '../../../formulation/clock.ts';
import { scatter } from '../../../formulation/column.ts';
import { NONE, type Suffixes } from '../suffixes.ts';
import type { Address } from './kernel.ts';
import type { Labelling } from './labelling.ts';
import type { RouteGraph } from './route-graph.ts';
import { Trail } from './trail.ts';

const MAX_SUFFIXES = 1_500_000;

/** Hears of a route with its label cost and length. False ends the enumeration. */
export type RouteListener = (stops: number[], cost: number, distance: number, hash: number) => boolean;

/**
 * Lists the routes under the gap that repeat no item, backwards from the end. A suffix goes on only if a finished forward
 * label completes it under the gap, and only against suffixes with the same stops is it compared. False if it overflows.
 */
export function enumerateRoutes(
  labelling: Labelling,
  graph: RouteGraph,
  suffixes: Suffixes,
  gap: number,
  workLimit: number,
  clock: Clock,
  listener: RouteListener,
): boolean {
  const { kernel, network } = labelling;
  const trail = new Trail(labelling, 'backward', gap);
  const hashes = Int32Array.from(network.stops.itemsAt, (items) =>
    items.reduce((hash, item) => hash + scatter(item), 0),
  );
  /** The suffix that the trail has at each depth. */
  const followed = [0];

  /** A suffix keeps its arcs, so its label is built again by following them, which costs less than storing it. */
  const replay = (suffix: number, depth: number): void => {
    if (followed[depth] === suffix) return;
    replay(suffixes.parent[suffix], depth - 1);
    kernel.follow(depth - 1, suffixes.tag[suffix]);
    followed[depth] = suffix;
  };
  const extend = (suffix: number, arc: Address, vertex: number, label: Address): void => {
    const child = suffixes.add();
    suffixes.parent[child] = suffix;
    suffixes.task[child] = graph.stopOf[vertex];
    suffixes.state[child] = vertex;
    suffixes.tag[child] = arc;
    suffixes.hash[child] = suffixes.hash[suffix] + hashes[graph.stopOf[vertex]];
    suffixes.detour[child] = kernel.distanceOf(label);
    suffixes.due[child] = -kernel.timeOf(label);
    suffixes.duration[child] = kernel.durationOf(label);
    labelling.work += 10;
  };
  const list = (suffix: number, label: Address): boolean => {
    labelling.work += 50;
    return listener(suffixes.stopsOf(suffix), kernel.costOf(label), kernel.distanceOf(label), suffixes.hash[suffix]);
  };

  suffixes.size = 0;
  const root = suffixes.add();
  suffixes.parent[root] = NONE;
  suffixes.hash[root] = 0;
  for (let first = 0, depth = 0; first < suffixes.size; depth++) {
    const next = suffixes.size;
    for (let suffix = first; suffix < next; suffix++) {
      if ((suffix & 255) === 0) clock.check();
      if (labelling.work > workLimit || suffixes.size > MAX_SUFFIXES) return false;
      replay(suffix, depth);
      for (const arc of trail.choices(depth)) {
        const vertex = graph.tails[kernel.idOf(arc)];
        const label = kernel.follow(depth, arc);
        if (vertex !== graph.source) extend(suffix, arc, vertex, label);
        else if (!list(suffix, label)) return false;
      }
    }
    suffixes.dropDominated(next);
    first = next;
  }
  return true;
}
