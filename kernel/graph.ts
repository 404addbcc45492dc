// The route graph as each direction sees it, laid out so that one step touches few cache lines.
import { allocate, read } from './arena';
import { Bucket } from './bucket';
import { itemsAsMemory } from './memories';
import { pass } from './pass';

@unmanaged
export class Vertex extends Bucket {
  stop: i32;
  /** The window, in this direction's time. */
  opens: f64;
  closes: f64;
  load: f64;
  tasks: i32;
  /** The address of its loads in the other dimensions. */
  otherLoads: usize;
  /** The bits of its own items. */
  own: i32;
  /** The addresses of the arcs out of it, and just past them. */
  firstArc: usize;
  endOfArcs: usize;
  /** The same vertex in the other direction. */
  twin: usize;
  /** The cheapest of the labels that wait to be settled here; 0 if none is known. */
  waiting: usize;
  /** The depot or the end. */
  isTerminal: bool;
}

@unmanaged
export class Arc {
  cost: f64;
  time: f64;
  distance: f64;
  duration: f64;
  head: Vertex;
  /** A label that remembers any of these may not take it. */
  repeats: i32;
  /** Its number in the host's graph. */
  id: i32;
}

export const ARC_BYTES: usize = (offsetof<Arc>() + 15) & ~15;
const VERTEX_BYTES: usize = (offsetof<Vertex>() + 15) & ~15;

let vertices: usize = 0;
export let vertexCount: i32 = 0;
/** Of the arcs that may be used. */
export let arcCount: i32 = 0;

export function vertexOf(index: i32, forward: bool): Vertex {
  return changetype<Vertex>(vertices + usize(forward ? index : vertexCount + index) * VERTEX_BYTES);
}

export function vertexAt(address: usize): Vertex {
  return changetype<Vertex>(address);
}

export function arcAt(address: usize): Arc {
  return changetype<Arc>(address);
}

/** The last two are the depot and the end. */
export function setVertices(
  count: i32,
  stops: usize,
  earliest: usize,
  latest: usize,
  loads: usize,
  tasks: usize,
  otherLoads: usize,
): void {
  vertexCount = count;
  vertices = allocate(2 * count * VERTEX_BYTES);
  for (let at = 0; at < 2 * count; at++) {
    const forward = at < count;
    const index = forward ? at : at - count;
    const vertex = vertexOf(index, forward);
    vertex.clear();
    vertex.stop = read<i32>(stops, index);
    vertex.opens = forward ? read<f64>(earliest, index) : -read<f64>(latest, index);
    vertex.closes = forward ? read<f64>(latest, index) : -read<f64>(earliest, index);
    vertex.load = read<f64>(loads, index);
    vertex.tasks = i32(read<f64>(tasks, index));
    vertex.otherLoads = otherLoads + 8 * index * pass.otherDimensions;
    vertex.own = itemsAsMemory(vertex.stop, vertex.stop);
    vertex.endOfArcs = vertex.waiting = 0;
    vertex.twin = changetype<usize>(vertexOf(index, !forward));
    vertex.isTerminal = index >= count - 2;
  }
}

/** Leaves out the arcs whose cost is Infinity. */
export function setArcs(
  count: i32,
  tails: usize,
  heads: usize,
  costs: usize,
  times: usize,
  distances: usize,
  durations: usize,
): void {
  reserveArcs(count, tails, heads, costs);
  for (let id = 0; id < count; id++) {
    if (read<f64>(costs, id) === Infinity) continue;
    for (let side = 0; side < 2; side++) {
      const forward = side === 0;
      const tail = vertexOf(read<i32>(forward ? tails : heads, id), forward);
      const arc = arcAt(tail.endOfArcs);
      tail.endOfArcs += ARC_BYTES;
      arc.cost = read<f64>(costs, id);
      arc.time = read<f64>(times, id);
      arc.distance = read<f64>(distances, id);
      arc.duration = read<f64>(durations, id);
      arc.head = vertexOf(read<i32>(forward ? heads : tails, id), forward);
      arc.repeats = itemsAsMemory(arc.head.stop, tail.stop);
      arc.id = id;
    }
  }
}

function reserveArcs(count: i32, tails: usize, heads: usize, costs: usize): void {
  arcCount = 0;
  for (let id = 0; id < count; id++) {
    if (read<f64>(costs, id) === Infinity) continue;
    vertexOf(read<i32>(tails, id), true).endOfArcs += ARC_BYTES;
    vertexOf(read<i32>(heads, id), false).endOfArcs += ARC_BYTES;
    arcCount++;
  }
  for (let at = 0; at < 2 * vertexCount; at++) {
    const vertex = vertexAt(vertices + usize(at) * VERTEX_BYTES);
    vertex.firstArc = vertex.endOfArcs = allocate(vertex.endOfArcs);
  }
}
