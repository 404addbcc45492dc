import type { Network, VehicleAtDepot } from '../../../model/network.ts';

/** A stop that a route may make, with its window narrowed to what the route allows. */
export interface Vertex {
  stop: number;
  earliest: number;
  latest: number;
}

/**
 * Where the routes of one vehicle can go. After the vertices that it is given come the depot and the end. Labels are
 * ordered by `time`: the clock where there are deadlines, and otherwise whichever of duration, load and stops can run
 * out. A limit that cannot bind is left out, so that it does not stand in the way of dominance.
 */
export class RouteGraph {
  readonly source: number;
  readonly sink: number;
  /** The depot and the end count as the two stops after the network's own. */
  readonly stopOf: Int32Array;
  /** Whether `time` is the clock. */
  readonly timed: boolean;
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  readonly load: Float64Array;
  /** How many tasks each vertex adds to the route; all 0 where they are not counted. */
  readonly tasks: Float64Array;
  readonly maxDuration: number;
  readonly maxDistance: number;
  /** The capacities in the other dimensions that can bind, and as many loads for each vertex. */
  otherCapacities: number[] = [];
  otherLoads: number[] = [];
  capacity = Infinity;
  maxTasks = Infinity;
  readonly tails: number[] = [];
  readonly heads: number[] = [];
  readonly distances: number[] = [];
  /** From the start of service at the tail to arrival at the head. */
  readonly times: number[] = [];
  readonly durations: number[] = [];
  private readonly network: Network;
  private readonly vehicle: VehicleAtDepot;

  constructor(network: Network, vehicle: VehicleAtDepot, vertices: Vertex[]) {
    const { ready: earliest, deadline: latest } = vehicle;
    const all = [...vertices, ...[0, 1].map((at) => ({ stop: network.stops.count + at, earliest, latest }))];
    this.network = network;
    this.vehicle = vehicle;
    this.source = vertices.length;
    this.sink = vertices.length + 1;
    this.stopOf = Int32Array.from(all, ({ stop }) => stop);
    this.timed = vertices.some((vertex) => vertex.latest < Infinity);
    this.earliest = Float64Array.from(all, (vertex) => vertex.earliest);
    this.latest = Float64Array.from(all, (vertex) => vertex.latest);
    this.load = new Float64Array(all.length);
    this.tasks = new Float64Array(all.length);
    this.maxDuration = vehicle.maxDuration;
    this.maxDistance = vehicle.maxDistance;
  }

  limitLoad(capacity: number): void {
    this.capacity = capacity;
    for (let vertex = 0; vertex < this.source; vertex++)
      this.load[vertex] = this.network.tasks.load[this.stopOf[vertex]];
  }

  limitOtherLoads(capacities: number[]): void {
    const { depotLoads } = this.network.stops;
    const loadOf = (vertex: number, dimension: number): number =>
      vertex < this.source ? depotLoads[this.stopOf[vertex] * capacities.length + dimension] : 0;
    const vertices = [...this.stopOf.keys()];
    const binding = [...capacities.keys()].filter(
      (dimension) =>
        dimension > 0 && vertices.reduce((sum, vertex) => sum + loadOf(vertex, dimension), 0) > capacities[dimension],
    );
    this.otherCapacities = binding.map((dimension) => capacities[dimension]);
    this.otherLoads = vertices.flatMap((vertex) => binding.map((dimension) => loadOf(vertex, dimension)));
  }

  limitTasks(maxTasks: number): void {
    const { stops, tasks } = this.network;
    const counts = stops.itemsAt.map((items) => items.filter((item) => item < tasks.count).length);
    this.maxTasks = maxTasks;
    for (let vertex = 0; vertex < this.source; vertex++) this.tasks[vertex] = counts[this.stopOf[vertex]];
  }

  /** Adds the arc, unless it cannot be driven within the limits. */
  link(tail: number, head: number): void {
    const { stops } = this.network;
    const { travel } = this.vehicle;
    const from = tail === this.source ? this.vehicle.start : stops.place[this.stopOf[tail]];
    const to = head === this.sink ? this.vehicle.end : stops.place[this.stopOf[head]];
    const distance = travel.distanceToEnd(from, to);
    const duration = (tail === this.source ? 0 : stops.service[this.stopOf[tail]]) + travel.durationToEnd(from, to);
    if (distance + duration === Infinity || this.earliest[tail] + duration > this.latest[head]) return;
    if (duration > this.maxDuration || this.load[tail] + this.load[head] > this.capacity) return;
    this.tails.push(tail);
    this.heads.push(head);
    this.distances.push(distance);
    this.times.push(duration);
    this.durations.push(this.maxDuration < Infinity ? duration : 0);
  }

  /** The last step in building a graph, whose routes have at most `maxStops` stops. */
  order(maxStops: number): void {
    const { earliest, latest, times } = this;
    if (this.timed) {
      const lastOpening = earliest.reduce((last, time) => Math.max(last, time));
      const end = lastOpening + (maxStops + 1) * times.reduce((most, time) => Math.max(most, time), 0) + 1;
      for (const [vertex, time] of latest.entries()) latest[vertex] = Math.min(time, end);
      return;
    }
    earliest.fill(0);
    if (this.maxDuration < Infinity) latest.fill(this.maxDuration);
    else {
      const byLoad = this.capacity < Infinity;
      for (const [arc, head] of this.heads.entries())
        times[arc] = byLoad ? this.load[head] : Number(head !== this.sink);
      latest.fill(byLoad ? this.capacity : maxStops);
    }
  }
}
