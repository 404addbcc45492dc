import { type Departure, endOf, type Network, SLACK } from '../../core/network.ts';
import { shortestTimes } from '../../core/shortest-times.ts';
import { NOWHERE } from '../../problem/instance.ts';
import type { TaskLimit } from '../task-limit.ts';

/**
 * Where the routes of one departure can go. Vertices are the tasks, then the depot, then the end. Labels are ordered by
 * `time`: the clock where there are deadlines, and otherwise whichever of duration, load and stops can run out.
 * A limit that cannot bind is left out, so that it does not stand in the way of dominance.
 */
export class RouteGraph {
  readonly source: number;
  readonly sink: number;
  /** Whether `time` is the clock. */
  readonly timed: boolean;
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  readonly load: Float64Array;
  readonly capacity: number;
  readonly maxDuration: number;
  /** Infinity where stops are not counted. */
  readonly maxStops: number;
  readonly tails: number[] = [];
  readonly heads: number[] = [];
  readonly distances: number[] = [];
  /** From the start of service at the tail to arrival at the head. */
  readonly times: number[] = [];
  readonly durations: number[] = [];

  constructor(network: Network, departure: Departure, limit: TaskLimit) {
    const { tasks, travel } = network;
    const { count } = tasks;
    this.source = count;
    this.sink = count + 1;
    const usable = usableWindows(network, departure);
    const maxTasks = Math.min(limit.byLoad, limit.otherwise, usable.length);
    const heaviest = Float64Array.from(usable, ({ task }) => tasks.load[task]).sort();
    const loadBinds =
      heaviest.subarray(Math.max(0, usable.length - limit.otherwise)).reduce((sum, load) => sum + load, 0) >
      departure.capacity;
    this.timed = usable.some(({ latest }) => latest < Infinity);
    this.capacity = loadBinds ? departure.capacity : Infinity;
    this.maxDuration = departure.maxDuration;
    this.load = Float64Array.of(...tasks.load.map((load) => (loadBinds ? load : 0)), 0, 0);
    this.earliest = new Float64Array(count + 2);
    this.latest = new Float64Array(count + 2);

    const places = [...tasks.place, departure.start];
    const from = new Map([...usable.map(({ task, earliest }) => [task, earliest] as const), [count, departure.ready]]);
    for (const [tail, earliest] of from) {
      for (const { task: head, latest } of [...usable, { task: this.sink, latest: departure.deadline }]) {
        if (head === tail || (tail === this.source && head === this.sink)) continue;
        const to = head === this.sink ? endOf(departure, places[tail]) : places[head];
        const distance = travel.distance(places[tail], to);
        const duration = (tail === this.source ? 0 : tasks.service[tail]) + travel.duration(places[tail], to);
        if (distance + duration === Infinity || earliest + duration > latest || duration > this.maxDuration) continue;
        if (this.load[tail] + this.load[head] > this.capacity) continue;
        if (maxTasks < 2 && tail !== this.source && head !== this.sink) continue;
        this.tails.push(tail);
        this.heads.push(head);
        this.distances.push(distance);
        this.times.push(duration);
        this.durations.push(this.maxDuration < Infinity ? duration : 0);
      }
    }

    // An ng-route may go round in circles. Unless load or time soon ends that, the count of stops must.
    const quickest = this.times.reduce(
      (least, time, arc) => (this.isInner(arc) ? Math.min(least, time) : least),
      Infinity,
    );
    const horizon = usable.reduce((last, { latest }) => Math.max(last, latest), -Infinity) - departure.ready;
    const soonEnds =
      Math.min(horizon, this.maxDuration) < 3 * count * quickest || this.capacity < 3 * count * heaviest[0];
    const stopsBind = departure.maxTasks <= maxTasks && departure.maxTasks < usable.length;
    this.maxStops = stopsBind || !soonEnds ? maxTasks : Infinity;
    if (this.timed) this.orderByClock(departure, usable, maxTasks);
    else this.orderByResource(maxTasks);
  }

  private isInner(arc: number): boolean {
    return this.tails[arc] !== this.source && this.heads[arc] !== this.sink;
  }

  private orderByClock({ ready, deadline }: Departure, usable: UsableTask[], maxTasks: number): void {
    const lastOpening = usable.reduce((last, { earliest }) => Math.max(last, earliest), ready);
    const longest = this.times.reduce((most, time) => Math.max(most, time), 0);
    const end = Math.min(deadline, lastOpening + (maxTasks + 1) * longest + 1);
    for (const { task, earliest, latest } of usable) {
      this.earliest[task] = earliest;
      this.latest[task] = Math.min(latest, end);
    }
    this.earliest.fill(ready, this.source);
    this.latest.fill(end, this.source);
  }

  private orderByResource(maxTasks: number): void {
    if (this.maxDuration < Infinity) this.latest.fill(this.maxDuration);
    else {
      const byLoad = this.capacity < Infinity;
      for (const [arc, head] of this.heads.entries())
        this.times[arc] = byLoad ? this.load[head] : Number(head !== this.sink);
      this.latest.fill(byLoad ? this.capacity : maxTasks);
    }
  }
}

interface UsableTask {
  task: number;
  earliest: number;
  latest: number;
}

/** The tasks that the departure might serve, with their windows narrowed by the quickest ways there and back. */
function usableWindows(network: Network, departure: Departure): UsableTask[] {
  const { tasks } = network;
  const out = shortestTimes(network, departure.start, 'from');
  const home = departure.end === NOWHERE ? new Float64Array(tasks.count) : shortestTimes(network, departure.end, 'to');
  return [...tasks.load.keys()].flatMap((task) => {
    const earliest = Math.max(tasks.earliest[task], departure.ready + out[task]);
    const latest = Math.min(tasks.latest[task] + SLACK, departure.deadline - tasks.service[task] - home[task]);
    const fits = network.stocks(departure.depot, task) && tasks.load[task] <= departure.capacity;
    return fits && out[task] + home[task] < Infinity && earliest <= latest ? { task, earliest, latest } : [];
  });
}
