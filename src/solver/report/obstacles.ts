import type { Network } from '../model/network.ts';
import { shortestPaths } from '../model/shortest-paths.ts';
import type { ServiceOption } from '../model/stops.ts';
import { NOWHERE, type TravelTable } from '../model/travel-table.ts';
import { NO_DEPOT } from '../model/vehicle-types.ts';
import { SLACK } from '../model/windows.ts';
import { Insertion } from '../route/insertion.ts';
import type { Costing } from '../route/route.ts';
import { type Call, timetable } from '../route/timetable.ts';

/** From the most basic to the least: a task's obstacle is the last one that any vehicle type gets as far as. */
const OBSTACLES = ['no-capacity', 'no-skill', 'too-heavy', 'unreachable', 'too-far', 'window'] as const;
const [NO_VEHICLE, NO_SKILL, TOO_HEAVY, UNREACHABLE, TOO_FAR, WINDOW, NO_OBSTACLE] = [0, 1, 2, 3, 4, 5, 6];
/** Arcs that shortest paths may look at in all. Past it a weaker limit on a leg is used, which is still true. */
const MAX_PATH_WORK = 3e7;

export type Obstacle = (typeof OBSTACLES)[number];
type Measure = 'distance' | 'duration';

/** Finds what keeps a task off every route there could be. It names an obstacle only where it can prove one. */
export class Obstacles {
  /** In steps of some five nanoseconds. */
  work = 0;
  private readonly network: Network;
  private readonly costing: Costing;
  private insertion: Insertion | undefined;
  private readonly known = new Map<number, Obstacle | undefined>();
  private readonly paths = new Map<string, Float64Array>();
  private readonly nearest = new Map<string, number>();
  private readonly places: number[];
  private pathWork = 0;

  constructor(costing: Costing) {
    this.costing = costing;
    this.network = costing.network;
    this.places = [...new Set(costing.network.stops.place)];
  }

  isKnown(task: number): boolean {
    return this.known.has(task);
  }

  of(task: number): Obstacle | undefined {
    if (!this.known.has(task)) {
      let furthest = NO_VEHICLE;
      const { crowd, types, stops } = this.network;
      if (crowd >= 0 && stops.options[task].some((option) => this.network.mayVisit(crowd, option.stops[0])))
        furthest = NO_OBSTACLE;
      for (let type = 0; type < types.length && furthest < NO_OBSTACLE; type++) {
        if (type !== crowd) furthest = Math.max(furthest, this.stageOf(type, task));
      }
      this.known.set(task, OBSTACLES[furthest]);
    }
    return this.known.get(task);
  }

  private stageOf(type: number, task: number): number {
    const { network } = this;
    const { loadChanges, dimensionCount, options, needsLoad } = network.stops;
    const { count, maxTasks, maxLoads, capacities, depots, origin } = network.types[type];
    this.work += 4;
    const cannotLoad = maxLoads === 0 && needsLoad[task] === 1 && options[task].length === 1;
    if (count === 0 || maxTasks === 0 || cannotLoad || network.isWithheld(type, task)) return NO_VEHICLE;
    if (!network.hasSkillsFor(type, task)) return NO_SKILL;
    if (capacities.some((capacity, at) => -loadChanges[task * dimensionCount + at] > capacity)) return TOO_HEAVY;
    this.insertion ??= new Insertion(this.costing);
    let furthest = UNREACHABLE;
    for (const option of options[task]) {
      if (!option.stops.every((stop) => network.mayVisit(type, stop))) continue;
      this.work += 200 * depots.length;
      if (this.insertion.alone(type, option) < Infinity) return NO_OBSTACLE;
      const loads = origin === NOWHERE || option.stops.some((stop) => needsLoad[stop] === 1);
      for (const depot of loads ? (maxLoads > 0 ? depots : []) : [NO_DEPOT]) {
        furthest = Math.max(furthest, this.stageFrom(type, depot, option, task));
      }
    }
    return furthest;
  }

  /** Follows the task's own stops by the shortest and the quickest ways that any route could take between them. */
  private stageFrom(type: number, depot: number, option: ServiceOption, task: number): number {
    const { network } = this;
    const { stops } = network;
    const rules = network.types[type];
    const travel = network.travelOf(type);
    const own = option.stops.filter((stop) => stops.tasksAt[stop].includes(task));
    const last = own[own.length - 1];
    const loadsFirst = network.isDepotOnly && rules.maxLoads === 1;
    if (depot !== NO_DEPOT && !stops.isStocked(last, depot)) return UNREACHABLE;
    // Where a load may come later, the task's pickup may come before it.
    const passesDepot = depot !== NO_DEPOT && (rules.origin === NOWHERE || stops.needsLoad[own[0]] === 1);
    const visits = passesDepot ? [stops.loadAt(depot), ...own] : own;
    const origin = rules.origin === NOWHERE ? stops.place[visits[0]] : rules.origin;
    const leg = (at: number, measure: Measure): number => {
      if (at === visits.length)
        return rules.destination === NOWHERE ? 0 : this.least(travel, rules.destination, last, 'to', measure);
      if (at === 0 && loadsFirst) return travel[measure](origin, stops.place[visits[0]]);
      if (at === 0 && rules.origin === NOWHERE) return 0;
      return this.least(travel, at === 0 ? origin : stops.place[visits[at - 1]], visits[at], 'from', measure);
    };
    const calls = visits.map((stop, at): Call => {
      const [opens, closes] = stops.windows[stop][0];
      const windows =
        stop < stops.firstLoad ? stops.windows[stop] : [[Math.max(opens, stops.releases[last]), closes] as const];
      return { drive: leg(at, 'duration'), windows, service: stops.service[stop] };
    });
    calls.push({ drive: leg(visits.length, 'duration'), windows: [[0, rules.until - SLACK]], service: 0 });
    const busy = calls.reduce((sum, { drive, service }) => sum + drive + service, 0);
    const hasDirectWay =
      rules.identity.driverId === undefined || travel.distanceToEnd(origin, rules.destination) < Infinity;
    if (busy === Infinity || (!hasDirectWay && (loadsFirst || rules.origin !== NOWHERE))) return UNREACHABLE;
    if (rules.maxDistance < Infinity || travel.data.durations) {
      const distance = calls.reduce((sum, _, at) => sum + leg(at, 'distance'), 0);
      if (distance > Math.min(rules.maxDistance, Number.MAX_VALUE)) return distance < Infinity ? TOO_FAR : UNREACHABLE;
    }
    const isLate = timetable(rules.from, calls).some(({ delay }) => delay > SLACK);
    // With no short cuts and no breaks to place, company cannot help a task that fails alone.
    const isHopeless =
      travel.isMetric &&
      rules.breaks.length === 0 &&
      option.tasks.length === 1 &&
      !network.aboardLoadOf(type) &&
      rules.origin !== NOWHERE;
    return isLate || isHopeless || busy > Math.min(rules.maxDuration, rules.maxSpan) ? WINDOW : NO_OBSTACLE;
  }

  /** At most the least distance or driving time between a place and a stop. */
  private least(travel: TravelTable, place: number, stop: number, direction: 'from' | 'to', measure: Measure): number {
    const { stops, travels } = this.network;
    const here = stops.place[stop];
    const leg = (other: number): number =>
      direction === 'from' ? travel[measure](other, here) : travel[measure](here, other);
    if (travel.isMetric) return leg(place);
    const kind = `${travels.indexOf(travel)} ${direction} ${measure}`;
    const key = `${kind} ${place}`;
    if (!this.paths.has(key) && this.pathWork + this.places.length ** 2 <= MAX_PATH_WORK) {
      this.pathWork += this.places.length ** 2;
      this.paths.set(key, shortestPaths(travel, stops, place, direction, measure));
    }
    const shortest = this.paths.get(key)?.[stop];
    if (shortest !== undefined) return shortest;
    if (!this.nearest.has(`${kind} ${here}`)) {
      this.work += this.places.length;
      const nearest = this.places.reduce(
        (least, other) => (other === here ? least : Math.min(least, leg(other))),
        Infinity,
      );
      this.nearest.set(`${kind} ${here}`, nearest);
    }
    return Math.min(leg(place), this.nearest.get(`${kind} ${here}`) ?? 0);
  }
}
