import type { Bid } from '../documents/problem.ts';
import { type Instance, namedNumber } from './instance.ts';
import { NOWHERE } from './travel-table.ts';
import { SLACK, type TimeWindow, windowsOf } from './windows.ts';

/** A `request` stands for a bid that needs no vehicle. */
export type StopKind = 'delivery' | 'pickup' | 'collect' | 'drop' | 'request' | 'load';

const KIND_OF_BID = { pickup: 'collect', delivery: 'drop', request: 'request' } as const;
const NOTHING: number[] = [];

/** One way to serve some tasks: by a vehicle alone, or with a bid. The heuristic places an option as a whole. */
export interface ServiceOption {
  stops: number[];
  /** How many of those, from the first, put parcels on. 0 where a depot does, or they are aboard. */
  loading: number;
  tasks: number[];
  items: number[];
}

interface NewStop {
  kind: StopKind;
  subject: number;
  place: number;
  windows: readonly TimeWindow[];
  service: number;
  tasks: number[];
  items: number[];
}

/**
 * Everything that a route can stop for, one array a field. Stop `i` delivers task `i`. Pickups follow, then bids, then
 * deliveries of depot tasks that a bidder has brought, and last one load for each depot. An item is what at most one
 * route may have: each task, and after those each bidder who has several bids, or could drive a route instead.
 */
export class StopTable {
  readonly count: number;
  /** Deliveries and pickups. */
  readonly customerCount: number;
  readonly firstLoad: number;
  readonly itemCount: number;
  readonly dimensionCount: number;
  readonly kinds: StopKind[];
  /** The position in the problem of its task, bid or depot. */
  readonly subjects: Int32Array;
  readonly place: Int32Array;
  readonly service: Float64Array;
  readonly windows: (readonly TimeWindow[])[];
  readonly hasSeveralWindows: boolean;
  /** When its first window opens, and its last one closes. */
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  /** Each stop's time segment, three numbers: its service, its earliest end and its latest start. */
  readonly segments: Float64Array;
  /** The tasks that each stop handles. */
  readonly tasksAt: number[][];
  /** The items that a route takes on with each stop. A task counts at one of its stops only. */
  readonly itemsAt: number[][];
  /** How many tasks leave the vehicle there. */
  readonly unloaded: Int32Array;
  /** For each stop and dimension: what the stop adds to the load, and what the load before it must put on for it. */
  readonly loadChanges: Float64Array;
  readonly depotLoads: Float64Array;
  /** 1 where a stop takes off a task that comes from a depot. */
  readonly needsLoad: Uint8Array;
  /** For such a stop: the earliest start of that load, and the depots that will do, if not all. */
  readonly releases: Float64Array;
  readonly stockedAt: (number[] | undefined)[];
  /** What each stop costs, whoever makes it. */
  readonly visitCosts: Float64Array;
  /** Each task's pickup stop, or -1. */
  readonly pickupOf: Int32Array;
  /** For each task, the ways to serve it. The first needs no bid. */
  readonly options: ServiceOption[][];

  /** The item of each bidder who has one. */
  readonly bidderItems: Map<string | undefined, number>;

  constructor(instance: Instance, bids: Bid[], driverIds: string[]) {
    const { source, tasks, pickups, depots, dimensions } = instance;
    const list: NewStop[] = source.tasks.map((task, at) => {
      const own = [at];
      const [place, service] = [tasks.place[at], tasks.service[at]];
      const items = task.pickup ? NOTHING : own;
      return { kind: 'delivery', subject: at, place, windows: windowsOf(task), service, tasks: own, items };
    });
    this.pickupOf = Int32Array.from(source.tasks, ({ pickup }, at) => {
      if (!pickup) return -1;
      const { tasks: own } = list[at];
      const [windows, service] = [windowsOf(pickup), pickup.service ?? 0];
      return (
        list.push({ kind: 'pickup', subject: at, place: pickups[at], windows, service, tasks: own, items: own }) - 1
      );
    });
    this.customerCount = list.length;
    this.options = source.tasks.map((_, task) => {
      const [own, pickup] = [list[task].tasks, this.pickupOf[task]];
      return [{ stops: pickup < 0 ? own : [pickup, task], loading: Number(pickup >= 0), tasks: own, items: own }];
    });
    this.bidderItems = bidderItemsOf(bids, driverIds, tasks.count);
    this.itemCount = tasks.count + this.bidderItems.size;
    this.addBids(instance, bids, list);
    this.firstLoad = list.length;
    for (const [subject, { place, opens, closes, service }] of depots.entries()) {
      list.push({ kind: 'load', subject, place, windows: [[opens, closes]], service, tasks: NOTHING, items: NOTHING });
    }

    const count = list.length;
    this.count = count;
    this.dimensionCount = 1 + dimensions.length;
    this.kinds = list.map(({ kind }) => kind);
    this.subjects = Int32Array.from(list, ({ subject }) => subject);
    this.place = Int32Array.from(list, ({ place }) => place);
    this.service = Float64Array.from(list, ({ service }) => service);
    this.windows = list.map(({ windows }) => windows);
    this.hasSeveralWindows = this.windows.some(({ length }) => length > 1);
    this.earliest = Float64Array.from(this.windows, ([first]) => first[0]);
    this.latest = Float64Array.from(this.windows, (all) => all[all.length - 1][1]);
    this.tasksAt = list.map((stop) => stop.tasks);
    this.itemsAt = list.map((stop) => stop.items);
    this.segments = new Float64Array(3 * count);
    this.unloaded = new Int32Array(count);
    this.loadChanges = new Float64Array(count * this.dimensionCount);
    this.depotLoads = new Float64Array(count * this.dimensionCount);
    this.needsLoad = new Uint8Array(count);
    this.releases = new Float64Array(count).fill(-Infinity);
    this.stockedAt = list.map(() => undefined);
    this.visitCosts = new Float64Array(count);
    for (const [stop, { kind, subject, service }] of list.entries()) {
      this.segments[3 * stop] = service;
      this.segments[3 * stop + 1] = this.earliest[stop] + service;
      this.segments[3 * stop + 2] = this.latest[stop] + SLACK;
      if (kind === 'collect' || kind === 'drop' || kind === 'request') this.visitCosts[stop] = bids[subject].price;
      if (kind !== 'request') this.weigh(instance, stop);
    }
  }

  loadAt(depot: number): number {
    return this.firstLoad + depot;
  }

  /** Whether a load at this depot can put on what the stop takes off. */
  isStocked(stop: number, depot: number): boolean {
    const depots = this.stockedAt[stop];
    return depots === undefined || depots[0] === depot || (depots.length > 1 && depots.includes(depot));
  }

  private weigh({ source, tasks, dimensions }: Instance, stop: number): void {
    const kind = this.kinds[stop];
    const unloads = kind === 'delivery' || kind === 'drop';
    for (const task of this.tasksAt[stop]) {
      const { loads, pickup, aboard, release = 0 } = source.tasks[task];
      const fromDepot = !pickup && !aboard && (kind === 'drop' || stop === task);
      for (let dimension = 0; dimension < this.dimensionCount; dimension++) {
        const amount = dimension === 0 ? tasks.load[task] : namedNumber(loads, dimensions[dimension - 1], 0);
        this.loadChanges[stop * this.dimensionCount + dimension] += unloads ? -amount : amount;
        if (fromDepot) this.depotLoads[stop * this.dimensionCount + dimension] += amount;
      }
      if (unloads) this.unloaded[stop]++;
      if (!fromDepot) continue;
      const depots = tasks.depots[task];
      this.needsLoad[stop] = 1;
      this.releases[stop] = Math.max(this.releases[stop], release);
      if (depots) this.stockedAt[stop] = depots.filter((depot) => this.isStocked(stop, depot));
    }
  }

  /** Adds the stops and options of the bids that could win. */
  private addBids({ source, tasks, facilities }: Instance, bids: Bid[], list: NewStop[]): void {
    if (bids.length === 0) return;
    const taskAt = new Map(source.tasks.map(({ id }, task) => [id, task]));
    const facilityAt = new Map(source.facilities?.map(({ id }, at) => [id, facilities[at]]));
    const { bidderItems } = this;
    const firstBid = list.length;
    for (const [subject, { kind, taskIds, driverId, facilityId = '', time = 0 }] of bids.entries()) {
      const carried = taskIds.map((id) => taskAt.get(id) as number);
      if (carried.some((task) => source.tasks[task].aboard)) continue;
      const own = carried.filter((task) => kind !== 'delivery' || this.pickupOf[task] < 0);
      list.push({
        kind: KIND_OF_BID[kind],
        subject,
        place: kind === 'request' ? tasks.place[carried[0]] : (facilityAt.get(facilityId) ?? NOWHERE),
        windows: [[kind === 'pickup' ? time : 0, kind === 'delivery' ? time : Infinity]],
        service: 0,
        tasks: carried,
        items: bidderItems.has(driverId) ? [...own, bidderItems.get(driverId) as number] : own,
      });
    }

    const afterCollect = new Map<number, number>();
    /** A depot task that a bidder has brought needs no load, so its delivery is a stop of its own. */
    const deliveryAfterCollect = (task: number): number => {
      if (this.pickupOf[task] >= 0) return task;
      if (!afterCollect.has(task)) afterCollect.set(task, list.push({ ...list[task], items: NOTHING }) - 1);
      return afterCollect.get(task) as number;
    };
    const closes = (stop: number): number => Math.min(list[stop].windows.at(-1)?.[1] ?? 0, Number.MAX_VALUE);
    for (const [at, { kind, tasks: carried, items: own }] of list.slice(firstBid).entries()) {
      const stop = firstBid + at;
      const pickups = carried.map((task) => this.pickupOf[task]).filter((pickup) => pickup >= 0);
      const others = kind === 'request' ? [] : kind === 'collect' ? carried.map(deliveryAfterCollect) : pickups;
      others.sort((a, b) => closes(a) - closes(b) || list[a].windows[0][0] - list[b].windows[0][0]);
      const items = [...new Set([...carried, ...own])];
      for (const order of others.length > 1 ? [others, others.toReversed()] : [others]) {
        const option =
          kind === 'collect'
            ? { stops: [stop, ...order], loading: 1, tasks: carried, items }
            : { stops: [...order, stop], loading: order.length, tasks: carried, items };
        for (const task of carried) this.options[task].push(option);
      }
    }
  }
}

function bidderItemsOf(bids: Bid[], driverIds: string[], firstItem: number): Map<string | undefined, number> {
  const seen = new Set(driverIds);
  const items = new Map<string | undefined, number>();
  for (const { driverId } of bids) {
    if (driverId === undefined || items.has(driverId)) continue;
    if (seen.has(driverId)) items.set(driverId, firstItem + items.size);
    seen.add(driverId);
  }
  return items;
}

/** The part of an option's cost that falls to one task, such that it beats leaving that task if the option beats leaving all. */
export function shareOf({ tasks }: ServiceOption, task: number, leaveCosts: Float64Array): number {
  if (tasks.length === 1) return 1;
  const total = tasks.reduce((sum, other) => sum + leaveCosts[other], 0);
  return leaveCosts[task] > 0 ? leaveCosts[task] / total : 1;
}
