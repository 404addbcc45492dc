import type { Random } from '../documents/random.ts';
import type { StopTable } from '../model/stops.ts';
import type { Route } from '../route/route.ts';
import type { Neighbours } from './neighbours.ts';
import type { Inserter } from './recreate.ts';
import type { WorkingSolution } from './working-solution.ts';

const TRIES = 16;
const NEIGHBOURS_TRIED = 30;
/** A route is split at the best of this many positions. */
const SPLIT_DRAWS = 6;
/** A move may add up to this many of the route's mean legs. */
const MAX_ADDED_LEGS = 2;

/**
 * Lets a route go on from a stop to one of its neighbours: by 2-opt* between two routes, which trade their tails, and by
 * 2-opt within one. Short strings cannot rejoin long routes in these ways. A move is made even at some loss, for ruin
 * and recreate to build on.
 */
export class Reconnector {
  private readonly solution: WorkingSolution;
  private readonly neighbours: Neighbours;
  private readonly inserter: Inserter;
  private readonly random: Random;

  constructor(solution: WorkingSolution, neighbours: Neighbours, inserter: Inserter, random: Random) {
    this.solution = solution;
    this.neighbours = neighbours;
    this.inserter = inserter;
    this.random = random;
  }

  /** Gives the stop at a seam, or -1 if no move that was tried keeps the rules. */
  reconnect(): number {
    const { solution, random } = this;
    for (let attempt = 0; attempt < TRIES; attempt++) {
      const stop = solution.tasks[Math.floor(random() * solution.tasks.length)];
      const near = this.neighbours.stopsNear(stop);
      const next = near[1 + Math.floor(random() * random() * Math.min(near.length - 1, NEIGHBOURS_TRIED))] ?? stop;
      const slot = solution.slotOf[stop];
      const otherSlot = solution.slotAt(next);
      if (!solution.driven.has(slot) || !solution.driven.has(otherSlot)) continue;
      const cut = solution.routes[slot].positionOf(stop);
      const otherCut = solution.routes[otherSlot].positionOf(next);
      if (cut < 0 || otherCut < 0) continue;
      const seam =
        slot === otherSlot ? this.reverse(slot, cut, otherCut) : this.swapTails(slot, cut, otherSlot, otherCut - 1);
      if (seam >= 0) return seam;
    }
    return -1;
  }

  /** Hands a route's tail to a free vehicle, where the way by the depot adds least. Gives the stop at the seam, or -1. */
  split(): number {
    const { solution, random } = this;
    const { costs } = this.inserter;
    if (solution.free.size === 0 || solution.driven.size === 0) return -1;
    const slot = solution.driven.draw(random);
    const route = solution.routes[slot];
    const { places, legs, travel, size } = route;
    if (route.depot < 0 || size < 4) return -1;
    const detour = (at: number): number =>
      travel.distance(places[at], places[1]) + travel.distance(places[1], places[at + 1]) - legs[at + 1];
    let cut = 2;
    for (let draw = 0; draw < SPLIT_DRAWS; draw++) {
      const at = 2 + Math.floor(random() * (size - 2));
      if (draw === 0 || detour(at) < detour(cut)) cut = at;
    }
    const type = solution.free.has(route.type) && random() < 0.5 ? route.type : solution.free.draw(random);
    const head = route.slice(1, cut + 1);
    const tail = route.slice(cut + 1);
    if (tail[0] < solution.network.stops.firstLoad) tail.unshift(route.stops[1]);
    if (costs.ofVisits(route.type, head) === Infinity || costs.ofVisits(type, tail) === Infinity) return -1;
    solution.replace(slot, route.type, head);
    solution.open(type, tail);
    return random() < 0.5 ? head[cut - 1] : tail[1];
  }

  /** Whether trading the tails after these two positions adds little length. */
  private isPromising(route: Route, cut: number, other: Route, otherCut: number): boolean {
    const { travel, places, legs } = route;
    const joined =
      travel.distanceToEnd(places[cut], other.places[otherCut + 1]) +
      travel.distanceToEnd(other.places[otherCut], places[cut + 1]);
    return joined - legs[cut + 1] - other.legs[otherCut + 1] <= this.drawAllowance(route);
  }

  private drawAllowance({ distance, size }: Route): number {
    return (MAX_ADDED_LEGS * this.random() * distance) / size;
  }

  private swapTails(slot: number, cut: number, otherSlot: number, otherCut: number): number {
    const { solution } = this;
    const route = solution.routes[slot];
    const other = solution.routes[otherSlot];
    if (!this.isPromising(route, cut, other, otherCut)) return -1;
    if (!isInTime(route, cut, other, otherCut + 1) || !isInTime(other, otherCut, route, cut + 1)) return -1;
    const visits = route.slice(1, cut + 1).concat(other.slice(otherCut + 1));
    const type = this.sizeFor(route, visits, -1, other.type);
    if (type < 0) return -1;
    const otherVisits = other.slice(1, otherCut + 1).concat(route.slice(cut + 1));
    const isEmptied = otherVisits.every((stop) => stop >= solution.network.stops.firstLoad);
    const otherType = isEmptied ? other.type : this.sizeFor(other, otherVisits, type, route.type);
    if (otherType < 0) return -1;
    const seam = this.random() < 0.5 || cut === route.size ? route.stops[cut] : route.stops[cut + 1];
    solution.replace(otherSlot, otherType, isEmptied ? [] : otherVisits);
    solution.replace(slot, type, visits);
    return seam;
  }

  /** The route's own type if that can make these stops, or else its cheapest other size that is free or `released`; -1 if none can. */
  private sizeFor(route: Route, visits: number[], taken: number, released: number): number {
    const { costs, sizes } = this.inserter;
    const { solution } = this;
    const isLeft = (type: number): boolean =>
      solution.spareOf(type) + Number(type === route.type) + Number(type === released) - Number(type === taken) > 0;
    if (isLeft(route.type) && costs.ofVisits(route.type, visits) < Infinity) return route.type;
    if (!sizes.exist || !route.cargo.isSingleTrip) return -1;
    const type = sizes.cheapestHolding(route, costs.insertion.evaluator.route, isLeft);
    return type >= 0 && costs.ofVisits(type, visits) < Infinity ? type : -1;
  }

  /** Reverses the stops after the earlier position up to the later one. */
  private reverse(slot: number, one: number, other: number): number {
    const route = this.solution.routes[slot];
    const { places, legs, travel } = route;
    const back = Number(this.random() < 0.5);
    const from = Math.min(one, other) - back;
    const to = Math.max(one, other) - back;
    if (to - from < 3 || from < 1 || !isInTimeReversed(route, from, to, this.solution.network.stops)) return -1;
    const added = travel.distance(places[from], places[to]) + travel.distanceToEnd(places[from + 1], places[to + 1]);
    if (added - legs[from + 1] - legs[to + 1] > this.drawAllowance(route)) return -1;
    const visits = route.slice(1, from + 1).concat(route.slice(from + 1, to + 1).reverse(), route.slice(to + 1));
    if (this.inserter.costs.ofVisits(route.type, visits) === Infinity) return -1;
    const seam = route.stops[back ? to : from + 1];
    this.solution.replace(slot, route.type, visits);
    return seam;
  }
}

/** A quick test of whether a route's stops up to `last` leave time for another's from position `next` on. */
function isInTime(route: Route, last: number, other: Route, next: number): boolean {
  if (next > other.size || !route.schedule.isTimed || !other.schedule.isTimed) return true;
  return (
    route.schedule.leaves[last] + route.travel.duration(route.places[last], other.places[next]) <=
    other.schedule.dues[next]
  );
}

/** The same for the stops after `from` up to `to`, made in reverse. */
function isInTimeReversed(
  { schedule, stops, places, travel }: Route,
  from: number,
  to: number,
  { segments }: StopTable,
): boolean {
  if (!schedule.isTimed) return true;
  let clock = schedule.leaves[from];
  for (let at = to, here = places[from]; at > from; here = places[at--]) {
    const cell = 3 * stops[at];
    clock += travel.duration(here, places[at]);
    if (clock > segments[cell + 2]) return false;
    clock = Math.max(clock + segments[cell], segments[cell + 1]);
  }
  return clock <= schedule.dues[to + 1];
}
