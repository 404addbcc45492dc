import type { Random } from '../documents/random.ts';
import type { Tariff } from '../model/cost-function.ts';
import type { Block } from './block.ts';
import type { Route } from './route.ts';

/** The chance of overlooking a good position, which keeps greedy insertion from repeating itself. */
const BLINK = 0.01;
/** A parcel is placed to ride past at most this many stops, which keeps insertion linear on a very long route. */
const MAX_RIDE = 60;

/** Tries blocks in a route's gaps, each in constant time, and remembers the best since `reset`. A gap is known by the position before it. */
export class GapScan {
  /** What the best adds in distance and in driving and service, and the route's span with it. */
  distance = 0;
  duration = 0;
  span = 0;
  /** Its gap; for a pair, that of the loading and that of the unloading. */
  first = 0;
  second = 0;
  /** Gaps that a single block must not use. */
  readonly passedOver: number[] = [];
  /** Without it no position is overlooked. */
  private readonly random: Random | undefined;
  /** Only less added distance than this can beat the best. */
  private limit = 0;
  private least = 0;
  private perDistance = 1;
  private perMinute = 0;
  /** By position, the distance to the block in hand and from it. */
  private inwards: Float64Array = new Float64Array(0);
  private onwards: Float64Array = new Float64Array(0);

  constructor(random: Random | undefined) {
    this.random = random;
  }

  get hasFound(): boolean {
    return this.least < Infinity;
  }

  /** Under a tariff, it passes over whatever adds more than `enough` to the cost. */
  reset(route: Route, tariff: Tariff | undefined, enough: number): void {
    const paysSpan = tariff !== undefined && tariff.perMinute > 0;
    this.perDistance = paysSpan ? tariff.perDistance : 1;
    this.perMinute = paysSpan ? tariff.perMinute : 0;
    this.limit = Math.min(route.rules.maxDistance - route.distance, Number.MAX_VALUE);
    this.least = Infinity;
    if (tariff === undefined || tariff.perDistance === 0) return;
    // A change can at best do away with the route's waiting.
    const waiting = paysSpan ? tariff.perMinute * (route.span - route.duration) : 0;
    this.limit = Math.min(this.limit, (enough + waiting) / tariff.perDistance);
  }

  /** True if one of these gaps is the best so far. No position is left before `lag` plus its `elapsed` minutes. */
  single(route: Route, block: Block, first: number, last: number, lag: number): boolean {
    const { places, legs, travel, schedule } = route;
    let from = first;
    let to = last;
    if (schedule.isTimed) {
      from = firstAtLeast(schedule.dues, first + 1, last + 2, block.end) - 1;
      to = firstAtLeast(schedule.leaves, from, last + 1, block.latest + 1e-9) - 1;
      if (to < from) return false;
    }
    if (this.onwards.length < places.length) {
      this.inwards = new Float64Array(2 * places.length);
      this.onwards = new Float64Array(2 * places.length);
    }
    const { onwards } = this;
    const isMirrored = travel.isSymmetric && block.entry === block.exit;
    const inwards = isMirrored ? onwards : this.inwards;
    travel.measureAlong(block.exit, false, places, isMirrored ? from : from + 1, to + 1, onwards);
    if (!isMirrored) travel.measureAlong(block.entry, true, places, from, to, inwards);
    let shortest = -1;
    let least = this.limit - block.distance;
    for (let at = from; at <= to; at++) {
      const added = inwards[at] + onwards[at + 1] - legs[at + 1];
      if (!(added <= least)) continue;
      least = added;
      shortest = at;
    }
    if (shortest < 0) return false;
    // The shortest detour is usually allowed, and unless time is paid for no other can then beat it.
    let isBest = this.tryGap(route, block, shortest, inwards, lag);
    for (let at = from; at <= to && !(isBest && this.perMinute === 0 && this.first === shortest); at++) {
      const isShort = inwards[at] + onwards[at + 1] - legs[at + 1] <= this.limit - block.distance;
      if (isShort && at !== shortest && this.tryGap(route, block, at, inwards, lag)) isBest = true;
    }
    return isBest;
  }

  private tryGap(route: Route, block: Block, at: number, inwards: Float64Array, lag: number): boolean {
    const { places, legs, drives, travel, schedule } = route;
    const { minutes, latest } = block;
    const inward = inwards[at];
    const onward = this.onwards[at + 1];
    const driveIn = travel.durationOver(inward, places[at], block.entry);
    const driveOn = travel.durationOver(onward, block.exit, places[at + 1]);
    const slower = driveIn + minutes + driveOn - drives[at + 1];
    let span = 0;
    if (schedule.isTimed) {
      const { leaves, elapsed } = schedule;
      const arrival = (lag > -Infinity ? Math.max(leaves[at], lag + elapsed[at]) : leaves[at]) + driveIn;
      const next = Math.max(arrival + minutes, block.end) + driveOn;
      if (arrival > latest || next > schedule.dues[at + 1]) return false;
      if (schedule.tracksSpan) {
        span = spanWith(route, at, next, slower, Math.min(schedule.lastDepartures[at], latest - driveIn - elapsed[at]));
      }
    }
    if (this.passedOver.length > 0 && this.passedOver.includes(at)) return false;
    if (!this.keeps(route, inward + block.distance + onward - legs[at + 1], slower, span)) return false;
    this.first = at;
    return true;
  }

  /** The same for a block that puts `amounts` on, and one that takes them off in that gap or a later one. */
  pair(route: Route, loading: Block, unloading: Block, amounts: Float64Array): boolean {
    const { stops, places, legs, drives, size, travel, schedule, cargo } = route;
    const { leaves, dues, segments, tracksSpan, elapsed } = schedule;
    let isBest = false;
    const from = firstAtLeast(dues, route.firstGap + 1, size + 2, loading.end) - 1;
    for (let first = from; first <= size && leaves[first] <= loading.latest; first++) {
      if (!cargo.hasRoomAt(first, amounts)) continue;
      const inward = travel.distanceInto(places[first], loading.entry);
      const driveIn = travel.durationOver(inward, places[first], loading.entry);
      if (leaves[first] + driveIn > loading.latest || leaves[first] + driveIn + loading.minutes > dues[first + 1])
        continue;
      let here = loading.exit;
      let clock = Math.max(leaves[first] + driveIn + loading.minutes, loading.end);
      let lastDeparture = tracksSpan
        ? Math.min(schedule.lastDepartures[first], loading.latest - driveIn - elapsed[first])
        : 0;
      // What has been added up to `here`, with the leg of the gap in hand still counted.
      let longer = inward + loading.distance;
      let slower = driveIn + loading.minutes;
      for (let second = first; clock <= unloading.latest; second++) {
        const after = places[second + 1];
        const there = travel.distanceInto(here, unloading.entry);
        const onward = travel.distanceToEnd(unloading.exit, after);
        const added = longer + there + unloading.distance + onward - legs[second + 1];
        if (added <= this.limit) {
          const driveThere = travel.durationOver(there, here, unloading.entry);
          const driveOn = travel.durationOver(onward, unloading.exit, after);
          const next = Math.max(clock + driveThere + unloading.minutes, unloading.end) + driveOn;
          if (clock + driveThere <= unloading.latest && next <= dues[second + 1]) {
            const whole = slower + driveThere + unloading.minutes + driveOn - drives[second + 1];
            const leaveBy = tracksSpan
              ? Math.min(lastDeparture, unloading.latest - driveThere - slower - elapsed[second])
              : 0;
            if (this.keeps(route, added, whole, tracksSpan ? spanWith(route, second, next, whole, leaveBy) : 0)) {
              this.first = first;
              this.second = second;
              isBest = true;
            }
          }
        }
        if (second === size || second === first + MAX_RIDE || !cargo.hasRoomAt(second + 1, amounts)) break;
        const leg = second === first ? travel.distance(here, after) : legs[second + 1];
        const drive = second === first ? travel.durationOver(leg, here, after) : drives[second + 1];
        const cell = schedule.cellOf(stops, second + 1);
        longer += leg - legs[second + 1];
        if (clock + drive > dues[second + 1] || longer > this.limit) break;
        if (tracksSpan) lastDeparture = Math.min(lastDeparture, segments[cell + 2] - drive - slower - elapsed[second]);
        slower += drive - drives[second + 1];
        clock = Math.max(clock + drive + segments[cell], segments[cell + 1]);
        here = after;
      }
    }
    return isBest;
  }

  /** Takes a change that is on time if it is within the route's limits and the best so far. */
  private keeps(route: Route, distance: number, duration: number, span: number): boolean {
    const { rules } = route;
    const measure = this.perDistance * distance + this.perMinute * span;
    if (!(measure < this.least) || span > rules.maxSpan || duration === Infinity) return false;
    if (route.duration + duration > rules.maxDuration || (this.random !== undefined && this.random() < BLINK))
      return false;
    this.least = measure;
    this.distance = distance;
    this.duration = duration;
    this.span = span;
    // A span is at least the driving and service, which off the triangle inequality may shrink: then this prunes a little.
    if (this.perDistance > 0)
      this.limit = Math.min(this.limit, (measure - this.perMinute * route.duration) / this.perDistance);
    return true;
  }
}

/** The first position from `from` on, and before `to`, whose number is at least `least`; `to` if none is. They ascend. */
export function firstAtLeast(numbers: Float64Array, from: number, to: number, least: number): number {
  let low = from;
  let high = to;
  while (high - low > 4) {
    const middle = (low + high) >> 1;
    if (numbers[middle] < least) low = middle + 1;
    else high = middle;
  }
  while (low < high && numbers[low] < least) low++;
  return low;
}

/** The span once the position after `gap` is reached at `arrival`, `slower` minutes further into the route. */
function spanWith(
  { schedule, size, drives }: Route,
  gap: number,
  arrival: number,
  slower: number,
  lastDeparture: number,
): number {
  const { elapsed, finishes, dues } = schedule;
  const reached = elapsed[gap] + drives[gap + 1];
  const end = Math.max(arrival + elapsed[size + 1] - reached, finishes[gap + 1]);
  return schedule.spanOf(elapsed[size + 1] + slower, end, Math.min(lastDeparture, dues[gap + 1] - reached - slower));
}
