import type { Network } from '../core/network.ts';
import { NOWHERE } from '../problem/instance.ts';
import { type NearestFinder, nearestFinder } from './nearest.ts';

const NEAR_TASKS = 100;
const NEAR_CARRIERS = 24;

/** What lies near each task, worked out when first asked for. */
export class Neighbours {
  private readonly places: Int32Array;
  private readonly findTasks: NearestFinder;
  private readonly findCarriers: NearestFinder;
  private readonly nearTasks: (Int32Array | undefined)[];
  private readonly nearCarriers: (Int32Array | undefined)[];

  constructor({ travel, tasks, carriers, depots }: Network) {
    const ends = Int32Array.from(carriers, ({ destination, origin }) => {
      if (destination !== NOWHERE) return destination;
      return origin === NOWHERE ? depots[0].place : origin;
    });
    this.places = tasks.place;
    this.findTasks = nearestFinder(travel, tasks.place);
    this.findCarriers = nearestFinder(travel, ends);
    this.nearTasks = Array.from(tasks.place, () => undefined);
    this.nearCarriers = Array.from(tasks.place, () => undefined);
  }

  /** Nearest first, starting with the task itself. */
  tasksNear(task: number): Int32Array {
    if (this.nearTasks[task] === undefined) {
      const near = this.findTasks(this.places[task], NEAR_TASKS);
      // Among many tasks at one address, this one may have come late or not at all.
      const at = near.indexOf(task);
      near[at < 0 ? near.length - 1 : at] = near[0];
      near[0] = task;
      this.nearTasks[task] = near;
    }
    return this.nearTasks[task];
  }

  /** The carriers whose trips end nearest to the task. */
  carriersNear(task: number): Int32Array {
    this.nearCarriers[task] ??= this.findCarriers(this.places[task], NEAR_CARRIERS);
    return this.nearCarriers[task];
  }
}
