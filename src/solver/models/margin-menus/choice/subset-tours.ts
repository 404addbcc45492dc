import type { Clock } from '../../../formulation/clock.ts';
import type { PayFloor } from '../../../model/cost-function.ts';
import { leastPay } from '../../../model/pay-floor.ts';
import { widened } from '../../../model/widened.ts';
import type { Menu } from './menu.ts';
import { Paths } from './paths.ts';
import { highBit, lowBit, MAX_POINTS, SetIndex } from './set-index.ts';

/** Orders whose costs to a driver differ by no more than this are the same to them. */
const TIE = 1e-9;

/** Of the orders that cost a driver least at `rate`, the platform shows the one with the lowest pay floor. */
export interface TieBreak {
  rate: number;
  payFloor: PayFloor;
}

/** The shortest route through every part of a menu that can be driven, by the dynamic program of Held and Karp. */
export class SubsetTours {
  readonly menu: Menu;
  readonly sets = new SetIndex();
  /** For each set: its least detour or Infinity, and a smaller set with the one point that this adds to it. */
  detours: Float64Array = new Float64Array(16);
  parents: Int32Array = new Int32Array(16);
  added: Int32Array = new Int32Array(16);
  /** For each set that can be driven, the pay floor of its best order; 0 without a `TieBreak`. */
  payFloors: Float64Array = new Float64Array(16);
  pathCount = 1;
  private bestPaths: Int32Array = new Int32Array(16);
  /** For each set, its first path in `Paths`. */
  private heads: Int32Array = new Int32Array(16);
  /** The `steps` of the paths of each length. */
  private readonly steps: { first: number; steps: Int32Array }[] = [];
  private readonly home: number[];
  private readonly timed: boolean;
  private readonly isWeighed: boolean;
  private readonly tieBreak: TieBreak | undefined;

  constructor(menu: Menu, tieBreak?: TieBreak) {
    this.menu = menu;
    this.tieBreak = tieBreak;
    this.home = quickestHome(menu);
    this.isWeighed = menu.roomWith([]).some((room) => room < Infinity);
    this.timed = menu.latest.some((time) => time < Infinity);
  }

  /** False if that takes more than `maxPaths`, or is on course to. */
  build(maxPaths: number, clock?: Clock): boolean {
    const { sets, menu, tieBreak } = this;
    // Where no limit counts the minutes, they only break ties.
    const decisiveLead = tieBreak && menu.vehicle.maxDuration === Infinity ? TIE / tieBreak.rate : Infinity;
    let paths = new Paths(0, decisiveLead);
    paths.offer(0, 0, menu.vehicle.ready, 0, 0);
    paths.next[0] = -1;
    for (let firstSet = 0, length = 0; paths.size > 0 && length < menu.vehicle.maxTasks; length++) {
      const longer = new Paths(this.pathCount, decisiveLead);
      const nextSet = sets.count;
      for (let set = firstSet; set < nextSet; set++) {
        if ((set & 1023) === 0) clock?.check();
        if (this.pathCount + longer.size > maxPaths) return false;
        this.extend(set, paths, longer);
      }
      this.pathCount += longer.size;
      this.steps.push({ first: longer.first, steps: longer.steps.slice(0, longer.size) });
      if (length + 1 < menu.vehicle.maxTasks && longer.size ** 2 / paths.size > 2 * maxPaths) return false;
      [paths, firstSet] = [longer, nextSet];
    }
    return true;
  }

  /** The points of a set that can be driven, in their best order. */
  orderOf(set: number): number[] {
    const points = this.sets.pointsOf(set);
    for (let at = points.length - 1, path = this.bestPaths[set]; at >= 0; at--) {
      const step = this.steps[at].steps[path - this.steps[at].first];
      [points[at], path] = [step % MAX_POINTS, Math.floor(step / MAX_POINTS)];
    }
    return points;
  }

  private extend(set: number, paths: Paths, longer: Paths): void {
    const { menu, sets, timed } = this;
    const { size, distances, times, earliest, latest, vehicle } = menu;
    const [low, high] = [sets.low[set], sets.high[set]];
    const tracksBusy = vehicle.maxDuration < Infinity || (this.tieBreak?.payFloor.perMinute ?? 0) > 0;
    const own: number[] = [];
    for (let path = this.heads[set]; path >= 0; path = paths.next[path]) own.push(path);
    const room = this.isWeighed ? menu.roomWith(sets.pointsOf(set)) : undefined;
    for (let point = 0; point < menu.start; point++) {
      if (
        low & lowBit(point) ||
        high & highBit(point) ||
        room?.some((left, dimension) => menu.loadOf(point, dimension) > left)
      )
        continue;
      const due = Math.min(latest[point], vehicle.deadline - this.home[point] + 1e-9);
      const maxBusy = vehicle.maxDuration - this.home[point] + 1e-9;
      if (this.home[point] === Infinity) continue;
      const first = longer.size;
      for (const path of own) {
        const leg = (set === 0 ? menu.start : paths.steps[path] % MAX_POINTS) * size + point;
        const clock = timed ? Math.max(paths.clock[path] + times[leg], earliest[point]) : 0;
        const busy = tracksBusy ? paths.busy[path] + times[leg] : 0;
        if (times[leg] === Infinity || (timed && clock > due) || busy > maxBusy) continue;
        longer.offer(
          first,
          paths.distance[path] + distances[leg],
          clock,
          busy,
          (paths.first + path) * MAX_POINTS + point,
        );
      }
      if (longer.size > first) this.file(set, point, longer, first);
    }
  }

  /** Files the paths from `first` on, which end at `point`, under their set, and tries each as a whole route. */
  private file(parent: number, point: number, paths: Paths, first: number): void {
    const { menu, sets, tieBreak } = this;
    const known = sets.count;
    const set = sets.add(sets.low[parent] | lowBit(point), sets.high[parent] | highBit(point));
    if (set === this.heads.length) {
      for (const field of ['detours', 'payFloors'] as const) this[field] = widened(this[field], 2 * set);
      for (const field of ['parents', 'added', 'bestPaths', 'heads'] as const)
        this[field] = widened(this[field], 2 * set);
    }
    if (set === known)
      [this.detours[set], this.parents[set], this.added[set], this.heads[set]] = [Infinity, parent, point, -1];
    const leg = point * menu.size + menu.end;
    const { deadline, maxDuration } = menu.vehicle;
    for (let path = first; path < paths.size; path++) {
      paths.next[path] = this.heads[set];
      this.heads[set] = path;
      const detour = paths.distance[path] + menu.distances[leg];
      const busy = paths.busy[path] + menu.times[leg];
      if (detour === Infinity || paths.clock[path] + menu.times[leg] > deadline || busy > maxDuration) continue;
      if (tieBreak) {
        const totals = { taskCount: this.steps.length + 1, detour, extraMinutes: busy + menu.minutesOffset };
        const payFloor = leastPay(tieBreak.payFloor, totals);
        const saving = this.detours[set] === Infinity ? Infinity : tieBreak.rate * (this.detours[set] - detour);
        if (saving < -TIE || (saving <= TIE && payFloor >= this.payFloors[set])) continue;
        this.payFloors[set] = payFloor;
      } else if (detour >= this.detours[set]) continue;
      this.detours[set] = detour;
      this.bestPaths[set] = paths.first + path;
    }
  }
}

/** The least time from each point to the end, by way of any others. */
function quickestHome({ size, times, start, end }: Menu): number[] {
  const home = Array.from({ length: start }, (_, point) => times[point * size + end]);
  for (let changed = true; changed; ) {
    changed = false;
    for (let from = 0; from < start; from++) {
      for (let via = 0; via < start; via++) {
        if (times[from * size + via] + home[via] >= home[from]) continue;
        home[from] = times[from * size + via] + home[via];
        changed = true;
      }
    }
  }
  return home;
}
