import type { Random } from '../documents/random.ts';
import { type Network, SLACK } from '../model/network.ts';
import type { ServiceOption } from '../model/stops.ts';
import { BLINK, Tour } from './tour.ts';

/** Stops in a row, seen as one. Service at the first starts by `latest`, and the last ends `span` after `earliest` or that. */
interface Block {
  entry: number;
  exit: number;
  earliest: number;
  latest: number;
  span: number;
  /** Its driving and service, without waiting. */
  busy: number;
  distance: number;
}

interface Pair {
  loading: Block;
  unloading: Block;
  load: number;
  toll: number;
}

/** A parcel is placed to ride past at most this many stops, which keeps insertion linear on a very long route. */
const MAX_RIDE = 60;

const pairs = new WeakMap<ServiceOption, Pair>();

/** A tour on which parcels are loaded along the way. A way goes in as two blocks: its loading and its unloading. */
export class PairedTour extends Tour {
  /** The load aboard on each leg. */
  private aboard: Float64Array = new Float64Array(0);

  override refresh(): void {
    const { stops } = this;
    const { network } = this.formulation;
    if (this.vehicle.type === network.crowd) {
      this.cost = stops.length > 0 ? network.visitCosts[stops[0]] : 0;
      return;
    }
    super.refresh();
    if (this.aboard.length <= stops.length) this.aboard = new Float64Array(2 * stops.length + 8);
    this.taskCount = 0;
    for (let at = 0; at < stops.length; at++) {
      this.aboard[at + 1] = this.aboard[at] + network.stops.load[stops[at]];
      this.taskCount += network.tasksAt[stops[at]].length / 2;
    }
  }

  override insertionCost(way: ServiceOption, random?: Random): number {
    const { vehicle, stops, places, leaves, lengths, dues, aboard } = this;
    const { network } = this.formulation;
    const { travel, stops: table } = network;
    if (way.loading === 0 || this.taskCount + way.tasks.length > vehicle.maxTasks) return Infinity;
    const { loading, unloading, load, toll } = pairOf(network, way);
    const count = stops.length;
    const room = vehicle.capacity - load;
    const spare = vehicle.maxDuration - this.duration - loading.busy - unloading.busy;
    let least = Infinity;
    for (let first = 0; first <= count && leaves[first] <= loading.latest; first++) {
      if (aboard[first] > room || loading.earliest + loading.span > dues[first]) continue;
      const inward = travel.duration(places[first], loading.entry);
      if (leaves[first] + inward > loading.latest) continue;
      let here = loading.exit;
      let clock = Math.max(leaves[first] + inward, loading.earliest) + loading.span;
      // What has been added so far, with the leg that the unloading would go into taken out.
      let added = travel.distance(places[first], loading.entry) - lengths[first];
      let slower = spare < Infinity ? inward - this.drive(first) : 0;
      for (let second = first; clock <= unloading.latest; second++) {
        const next = second < count ? places[second + 1] : vehicle.end;
        const whole = added + travel.distance(here, unloading.entry) + travel.distance(unloading.exit, next);
        if (whole < least) {
          const there = travel.duration(here, unloading.entry);
          const onward = travel.duration(unloading.exit, next);
          const arrival = Math.max(clock + there, unloading.earliest) + unloading.span + onward;
          const fits = clock + there <= unloading.latest && arrival <= dues[second] && arrival < Infinity;
          if (fits && slower + there + onward <= spare && !(random !== undefined && random() < BLINK)) {
            least = whole;
            this.bestPosition = first * (count + 1) + second;
          }
        }
        if (second === count || second === first + MAX_RIDE || aboard[second + 1] > room) break;
        const stop = stops[second];
        const drive = travel.duration(here, next);
        added += travel.distance(here, next);
        if (clock + drive > table.latest[stop] + SLACK || added >= least) break;
        clock = Math.max(clock + drive, table.earliest[stop]) + table.service[stop];
        added -= lengths[second + 1];
        if (spare < Infinity) slower += drive - this.drive(second + 1);
        here = next;
      }
    }
    const extra = least + loading.distance + unloading.distance;
    return extra === Infinity ? Infinity : this.costIfLonger(extra) + toll - this.cost;
  }

  override insert({ stops, loading }: ServiceOption, position: number): void {
    const legs = this.stops.length + 1;
    this.stops.splice(position % legs, 0, ...stops.slice(loading));
    this.stops.splice(Math.floor(position / legs), 0, ...stops.slice(0, loading));
  }

  override isInTimeFor(count: number, other: Tour, from: number): boolean {
    return this.aboard[count] < SLACK && super.isInTimeFor(count, other, from);
  }

  private drive(leg: number): number {
    const next = leg < this.stops.length ? this.places[leg + 1] : this.vehicle.end;
    return this.formulation.network.travel.duration(this.places[leg], next);
  }
}

function pairOf(network: Network, way: ServiceOption): Pair {
  let pair = pairs.get(way);
  if (!pair) {
    pair = {
      loading: blockOf(network, way.stops.slice(0, way.loading)),
      unloading: blockOf(network, way.stops.slice(way.loading)),
      load: way.tasks.reduce((sum, task) => sum + network.tasks.load[task], 0),
      toll: way.stops.reduce((sum, stop) => sum + network.visitCosts[stop], 0),
    };
    pairs.set(way, pair);
  }
  return pair;
}

function blockOf({ travel, stops: table }: Network, stops: number[]): Block {
  const entry = table.place[stops[0]];
  const block = { entry, exit: entry, earliest: -Infinity, latest: Infinity, span: 0, busy: 0, distance: 0 };
  for (const [at, stop] of stops.entries()) {
    const drive = at > 0 ? travel.duration(block.exit, table.place[stop]) : 0;
    const lead = block.span + drive;
    block.latest = Math.min(block.latest, table.latest[stop] + SLACK - lead);
    if (lead === Infinity || block.earliest > block.latest) return { ...block, latest: -Infinity };
    // A wait inside the block is the same as a later start, except that it does not count against `latest`.
    const earliest = Math.max(block.earliest, table.earliest[stop] - lead);
    const wait = Math.max(0, earliest - block.latest);
    block.earliest = earliest - wait;
    block.span = lead + wait + table.service[stop];
    block.busy += drive + table.service[stop];
    block.distance += at > 0 ? travel.distance(block.exit, table.place[stop]) : 0;
    block.exit = table.place[stop];
  }
  return block;
}
