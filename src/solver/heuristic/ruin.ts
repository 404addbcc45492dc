import type { Random } from '../documents/random.ts';
import type { Neighbours } from './neighbours.ts';
import { UNROUTED, type WorkingSolution } from './working-solution.ts';

const MEAN_REMOVED = 10;
const MAX_STRING = 10;
/** The share of steps that may cut strings three times as long. */
const LONG_SHARE = 0.15;
const MAX_UNROUTED_RETRIED = 10;
const SPLIT_SHARE = 0.5;

/** String removal (Christiaens and Vanden Berghe): cuts a run of stops out of each of a few routes that pass near a seed. */
export class StringRemoval {
  private readonly solution: WorkingSolution;
  private readonly neighbours: Neighbours;
  private readonly random: Random;
  /** The ruin in which each slot was last cut, and each task last listed. */
  private readonly cutIn: number[] = [];
  private readonly listedIn: Float64Array;
  private ruins = 0;

  constructor(solution: WorkingSolution, neighbours: Neighbours, random: Random) {
    this.solution = solution;
    this.neighbours = neighbours;
    this.random = random;
    this.listedIn = new Float64Array(solution.network.tasks.count);
  }

  drawSeed(): number {
    const { tasks, network } = this.solution;
    const task = tasks[Math.floor(this.random() * tasks.length)];
    const pickup = network.stops.pickupOf[task];
    return pickup >= 0 && this.random() < 0.5 ? pickup : task;
  }

  /** Adds to `loose` the tasks to place again, with some that were on no route. */
  ruin(seed: number, loose: number[]): void {
    const { solution, random, cutIn, listedIn } = this;
    const { subjects } = solution.network.stops;
    const ruin = ++this.ruins;
    const meanStops = (solution.tasks.length - solution.unrouted.size) / Math.max(1, solution.driven.size);
    const maxString = Math.max(1, Math.min(random() < LONG_SHARE ? 3 * MAX_STRING : MAX_STRING, meanStops));
    let strings = Math.floor(1 + random() * Math.max(2, (4 * MEAN_REMOVED) / (1 + maxString) - 1));
    let retries = MAX_UNROUTED_RETRIED;
    let listed = 0;
    while (cutIn.length < solution.routes.length) cutIn.push(0);
    const near = this.neighbours.stopsNear(seed);
    for (let rank = 0; rank < near.length; rank++) {
      for (; listed < loose.length; listed++) listedIn[loose[listed]] = ruin;
      const task = subjects[near[rank]];
      const slot = solution.slotOf[task];
      if (slot === UNROUTED) {
        if (listedIn[task] !== ruin && retries-- > 0) loose.push(task);
      } else if (slot >= 0 && cutIn[slot] !== ruin) {
        if (strings-- === 0) break;
        cutIn[slot] = ruin;
        this.removeString(slot, near[rank], maxString, loose);
      }
    }
    // A route that was cut here may now have room for a task anywhere along it.
    for (let draw = Math.min(2, solution.unrouted.size - loose.length); draw > 0; draw--) {
      const task = solution.unrouted.draw(random);
      if (!loose.includes(task)) loose.push(task);
    }
  }

  private removeString(slot: number, stop: number, maxString: number, loose: number[]): void {
    const { solution, random } = this;
    const { tasksAt, subjects } = solution.network.stops;
    const route = solution.routes[slot];
    const start = route.depot < 0 ? 1 : 2;
    const length = route.size + 1 - start;
    const count = Math.min(length, 1 + Math.floor(random() * Math.min(length, maxString + 1)));
    // Half the time a run in the middle of the string stays.
    const kept =
      count > 1 && count < length && random() < SPLIT_SHARE ? 1 + Math.floor(random() * (length - count)) : 0;
    const span = count + kept;
    let position = route.positionOf(stop);
    if (position < 0) position = 1 + route.slice().findIndex((other) => tasksAt[other].includes(subjects[stop]));
    const first = Math.max(start, position - span + 1);
    const from = first + Math.floor(random() * (Math.min(position, route.size + 1 - span) - first + 1));
    const keepFrom = from + 1 + Math.floor(random() * (count - 1));
    solution.remove(slot, from, from + span, keepFrom, keepFrom + kept, loose);
  }
}
