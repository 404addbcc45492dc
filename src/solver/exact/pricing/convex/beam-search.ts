import type { Clock } from '../../../formulation/clock.ts';
import { scatter } from '../../../formulation/column.ts';
import type { CutIndex } from '../../../formulation/cut.ts';
import { allowsArc, type FollowsDecision } from '../../../formulation/decision.ts';
import type { Network, VehicleAtDepot } from '../../../model/network.ts';
import { latestStart, SLACK } from '../../../model/windows.ts';
import { NONE, Suffixes } from '../suffixes.ts';
import type { CompletionBound } from './completion-bound.ts';
import type { DetourGraph } from './detour-graph.ts';
import type { RoomGrid } from './room-grid.ts';
import type { Chord, ConvexValue } from './value.ts';

const MAX_LABELS = 2_000_000;

/** What the searches of one group of vehicle types from one depot share under one set of duals. */
export interface PricingContext {
  graph: DetourGraph;
  grid: RoomGrid;
  value: ConvexValue;
  chords: Chord[];
  /** One for each chord. */
  bounds: CompletionBound[];
  ceilingBound: CompletionBound;
  /** Each task's dual less its visit cost, and the greatest of those in size. */
  taskPrices: Float64Array;
  dearest: number;
  cuts: CutIndex;
  penalties: number[];
  clock: Clock;
}

/** One vehicle type's search. A route's profit is its reduced cost, negated. */
export interface Subproblem {
  vehicle: VehicleAtDepot;
  maxTasks: number;
  intercept: number;
  typeDual: number;
  /** 1 for each task that is out of bounds. */
  barred: Uint8Array;
  /** The decisions on arcs. Each is enforced as a label grows, so that dominance among orders stays sound. */
  follows: FollowsDecision[];
  /** Only routes of more profit than this are sought. `found` may raise it. */
  threshold: number;
  /** Hears of each route that may pass the threshold, with what it owes in duals and penalties. */
  found(stops: number[], price: number, hash: number): void;
}

/**
 * Builds routes backwards from the vehicle type's destination, one stop a layer, keeping the `width` labels with the best
 * bounds. A narrow beam is a quick heuristic; one that never overflows is exact; either way it proves a limit on profit.
 */
export class BeamSearch {
  work = 0;
  private readonly network: Network;
  private readonly labels: Suffixes;
  private readonly hasOtherLimits: boolean;
  /** The chords still alive for the label being extended, and the profit each promises before its completion. */
  private readonly alive: Int32Array = new Int32Array(32);
  private readonly bases: Float64Array = new Float64Array(32);
  private aliveCount = 0;
  private room = 0;
  private ceilingBase = 0;
  /** The bound that a new label must beat. */
  private bar = 0;

  constructor(network: Network) {
    this.network = network;
    this.hasOtherLimits = network.hasReleases || network.stops.dimensionCount > 1;
    this.labels = new Suffixes(network.tasks.count);
  }

  /** Gives the best bound among the labels it had no room for; -Infinity if none, Infinity if out of work. */
  run(context: PricingContext, subproblem: Subproblem, width: number, workLimit: number): number {
    const { labels } = this;
    let dropped = -Infinity;
    this.plantRoot(context, subproblem);
    for (let first = 0, count = 0; first < labels.size && count < subproblem.maxTasks; count++) {
      const next = labels.size;
      const keep = Math.max(1, Math.min(width, (MAX_LABELS - next) >> 2));
      this.bar = -Infinity;
      for (let label = first; label < next; label++) {
        if ((label & 1023) === 1023) context.clock.check();
        if (this.work > workLimit) return Infinity;
        this.bar = Math.max(this.bar, subproblem.threshold);
        if (-labels.rank[label] > this.bar) this.extend(context, subproblem, label, count);
        if (labels.size - next < 3 * keep && label < next - 1) continue;
        if (!context.value.rewardsDetours) labels.dropDominated(next);
        if (labels.size - next <= keep) continue;
        this.bar = Math.max(this.bar, labels.keepBest(next, keep));
        dropped = Math.max(dropped, this.bar);
      }
      for (let label = next; label < labels.size; label++) this.close(context, subproblem, label);
      first = next;
    }
    return dropped;
  }

  private plantRoot({ chords, value }: PricingContext, { vehicle, intercept, typeDual }: Subproblem): void {
    const { labels } = this;
    labels.size = 0;
    const root = labels.add();
    labels.parent[root] = NONE;
    labels.task[root] = this.network.tasks.count;
    labels.hash[root] = 0;
    labels.tag[root] = 2 ** chords.length - 1;
    labels.rank[root] = -Infinity;
    labels.detour[root] = vehicle.approach - vehicle.direct;
    labels.score[root] = intercept;
    labels.ceiling[root] = value.ceiling?.offset ?? 0;
    labels.price[root] = typeDual;
    labels.load[root] = 0;
    labels.duration[root] = 0;
    labels.due[root] = vehicle.deadline;
  }

  private extend(context: PricingContext, subproblem: Subproblem, label: number, count: number): void {
    const { labels } = this;
    const { graph, cuts } = context;
    const { barred, vehicle } = subproblem;
    const { tasks, itemCount } = this.network;
    const { travel } = vehicle;
    this.room = context.grid.roomFor(subproblem.maxTasks - count, vehicle.capacity - labels.load[label]);
    const reach = this.reachOf(context, label);
    if (reach === -Infinity) return;
    cuts.enter(itemCount + vehicle.type);
    for (let at = label; at > 0; at = labels.parent[at]) {
      barred[labels.task[at]] = 1;
      cuts.enter(labels.task[at]);
    }
    if (label === 0) {
      for (const task of graph.tasks) {
        const home = travel.distanceToEnd(tasks.place[task], vehicle.end);
        if (!barred[task] && home < Infinity) this.prepend(context, subproblem, label, task, graph.radius[task] + home);
      }
    } else {
      const { starts, tails, detours } = graph;
      const head = labels.task[label];
      let arc = starts[head];
      for (const end = starts[head + 1]; arc < end && detours[arc] < reach; arc++) {
        if (!barred[tails[arc]]) this.prepend(context, subproblem, label, tails[arc], detours[arc]);
      }
      this.work += 10 + arc - starts[head];
    }
    cuts.clear(itemCount + vehicle.type);
    for (let at = label; at > 0; at = labels.parent[at]) {
      barred[labels.task[at]] = 0;
      cuts.clear(labels.task[at]);
    }
  }

  /** Detour pruning: how much detour the next arc may add before even the best completion is not enough. */
  private reachOf({ chords, bounds, value }: PricingContext, label: number): number {
    const { labels } = this;
    const score = labels.score[label] + value.score.perDetour * labels.detour[label];
    let reach = -Infinity;
    this.aliveCount = 0;
    for (let bits = labels.tag[label]; bits !== 0; bits &= bits - 1) {
      const chord = 31 - Math.clz32(bits & -bits);
      const base = chords[chord].offset + chords[chord].slope * score - labels.price[label];
      const { peaks, perDetour } = bounds[chord];
      const surplus = base + peaks[this.room] - this.bar;
      if (perDetour < 0) reach = Math.max(reach, surplus / -perDetour);
      else if (surplus > 0) reach = Infinity;
      this.alive[this.aliveCount] = chord;
      this.bases[this.aliveCount++] = base;
    }
    if (value.ceiling) {
      this.ceilingBase = labels.ceiling[label] + value.ceiling.perDetour * labels.detour[label] - labels.price[label];
    }
    return reach;
  }

  private prepend(context: PricingContext, subproblem: Subproblem, label: number, task: number, detour: number): void {
    const { labels, alive, bases, room } = this;
    const { bounds, value, ceilingBound } = context;
    const next = labels.task[label];
    let bound = -Infinity;
    let chords = 0;
    for (let at = 0; at < this.aliveCount; at++) {
      const table = bounds[alive[at]];
      const promise = bases[at] + table.perDetour * detour + table.gain(room, task, next);
      if (promise > subproblem.threshold) chords |= 1 << alive[at];
      if (promise > bound) bound = promise;
    }
    if (bound <= this.bar) return;
    if (value.ceiling) {
      bound = Math.min(bound, this.ceilingBase + ceilingBound.perDetour * detour + ceilingBound.gain(room, task, next));
    }
    const { follows } = subproblem;
    if (follows.length > 0 && !follows.every((decision) => allowsArc(decision, task, label === 0 ? -1 : next))) return;
    const penalty = context.cuts.penaltyOfEntering(task, context.penalties);
    const { vehicle } = subproblem;
    const { tasks } = this.network;
    const { travel } = vehicle;
    const load = labels.load[label] + tasks.load[task];
    if (bound - penalty <= this.bar || load > vehicle.capacity) return;

    const place = tasks.place[task];
    const time = tasks.service[task] + travel.durationToEnd(place, label === 0 ? vehicle.end : tasks.place[next]);
    const { hasSeveralWindows, windows } = this.network.stops;
    const due = hasSeveralWindows
      ? latestStart(windows[task], labels.due[label] - time)
      : Math.min(labels.due[label] - time, tasks.latest[task] + SLACK);
    // A duration that is neither limited nor paid for stays 0, so that it does not stand in the way of dominance.
    const duration = vehicle.maxDuration < Infinity || value.paysTime ? labels.duration[label] + time : 0;
    const quickest = context.graph.quickest[task];
    if (time === Infinity || duration + quickest > vehicle.maxDuration) return;
    if (due < Math.max(tasks.earliest[task], vehicle.ready + quickest)) return;

    if (this.hasOtherLimits && !this.keepsOtherLimits(vehicle, label, task, due - quickest)) return;

    const child = labels.add();
    labels.parent[child] = label;
    labels.task[child] = task;
    labels.hash[child] = labels.hash[label] + scatter(task);
    labels.tag[child] = chords;
    labels.rank[child] = penalty - bound;
    labels.detour[child] = labels.detour[label] + detour;
    labels.score[child] = labels.score[label] + value.score.perTask[task];
    labels.ceiling[child] = value.ceiling ? labels.ceiling[label] + value.ceiling.perTask[task] : 0;
    labels.price[child] = labels.price[label] - context.taskPrices[task] + penalty;
    labels.load[child] = load;
    labels.duration[child] = duration;
    labels.due[child] = due;
    this.work += 10;
  }

  /** Whether the task can join a label's tasks in the other dimensions of load, and all be released in time to leave by `leaveBy`. */
  private keepsOtherLimits({ type, depot }: VehicleAtDepot, label: number, task: number, leaveBy: number): boolean {
    const { stops, types, depots } = this.network;
    const tasks = [task, ...this.labels.stopsOf(label)];
    const loadOf = (dimension: number): number =>
      tasks.reduce((sum, stop) => sum + stops.depotLoads[stop * stops.dimensionCount + dimension], 0);
    return (
      tasks.every((stop) => stops.releases[stop] + depots[depot].service <= leaveBy + SLACK) &&
      types[type].capacities.every((capacity, dimension) => loadOf(dimension) <= capacity)
    );
  }

  private close({ graph, chords, value }: PricingContext, subproblem: Subproblem, label: number): void {
    const { labels } = this;
    if (graph.fromDepot[labels.task[label]] === Infinity) return;
    const score = labels.score[label] + value.score.perDetour * labels.detour[label];
    for (let bits = labels.tag[label]; bits !== 0; bits &= bits - 1) {
      const { offset, slope } = chords[31 - Math.clz32(bits & -bits)];
      if (offset + slope * score - labels.price[label] <= subproblem.threshold) continue;
      subproblem.found(labels.stopsOf(label), labels.price[label], labels.hash[label]);
      return;
    }
  }
}
