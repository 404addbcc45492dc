import type { Clock } from '../../../formulation/clock.ts';
import type { Network, VehicleAtDepot } from '../../../model/network.ts';
import { smallest } from '../../../model/select.ts';
import { shortestPaths } from '../../../model/shortest-paths.ts';
import { SLACK } from '../../../model/windows.ts';

/**
 * The arcs among one depot's tasks, each measured by the detour it adds to a trip from the depot to its head. Most arcs
 * add a lot, so listing them by detour lets every scan stop early. A route's arcs sum to its length less `radius` of
 * its last task, whatever the matrix.
 */
export class DetourGraph {
  readonly tasks: number[] = [];
  /** Each task's distance from the depot; 0 where there is no direct way. */
  readonly radius: Float64Array;
  /** The detour of the arc from the depot: 0, or Infinity where there is none. */
  readonly fromDepot: Float64Array;
  /** The least driving time from the depot. */
  readonly quickest: Float64Array;
  /** The arcs into task `t` are those from `starts[t]` to `starts[t + 1]`. */
  readonly starts: Int32Array;
  readonly tails: Int32Array;
  readonly detours: Float64Array;

  constructor(
    network: Network,
    { depot, travel, ready }: Pick<VehicleAtDepot, 'depot' | 'travel' | 'ready'>,
    clock: Clock,
  ) {
    const { tasks, stops } = network;
    const start = network.depots[depot].place;
    const direct = Float64Array.from(tasks.place, (place) => travel.distance(start, place));
    this.radius = direct.map((distance) => (distance < Infinity ? distance : 0));
    this.fromDepot = direct.map((distance) => (distance < Infinity ? 0 : Infinity));
    this.quickest = shortestPaths(travel, stops, start, 'from').subarray(0, tasks.count);
    const leaves = this.quickest.map(
      (time, task) => Math.max(ready + time, tasks.earliest[task]) + tasks.service[task],
    );
    for (let task = 0; task < tasks.count; task++) {
      const inTime = this.quickest[task] < Infinity && ready + this.quickest[task] <= tasks.latest[task] + SLACK;
      if (inTime && stops.isStocked(task, depot)) this.tasks.push(task);
    }

    this.starts = new Int32Array(tasks.count + 1);
    this.tails = new Int32Array(this.tasks.length ** 2);
    this.detours = new Float64Array(this.tasks.length ** 2);
    const detours = new Float64Array(this.tasks.length);
    let arcs = 0;
    for (const head of this.tasks) {
      clock.check();
      let usable = 0;
      for (const [at, tail] of this.tasks.entries()) {
        const distance = travel.distance(tasks.place[tail], tasks.place[head]);
        const arrival = leaves[tail] + travel.duration(tasks.place[tail], tasks.place[head]);
        const exists = tail !== head && distance + arrival < Infinity && arrival <= tasks.latest[head] + SLACK;
        detours[at] = exists ? this.radius[tail] + distance - this.radius[head] : Number.MAX_VALUE;
        if (exists) usable++;
      }
      for (const at of smallest(detours, usable)) {
        this.tails[arcs] = this.tasks[at];
        this.detours[arcs++] = detours[at];
      }
      this.starts[head + 1] = arcs;
    }
    for (let task = 1; task <= tasks.count; task++)
      this.starts[task] = Math.max(this.starts[task], this.starts[task - 1]);
  }
}
