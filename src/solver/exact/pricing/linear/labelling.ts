import type { Clock } from '../../../formulation/clock.ts';
import type { Network } from '../../../model/network.ts';
import type { BestJoins } from './best-joins.ts';
import { type Address, type Kernel, kernelHost, sharedKernel, write } from './kernel.ts';
import type { PricedGraph, Rate } from './priced-graph.ts';

/** In the order of their numbers in `kernel/pass.ts`. */
const DOMINANCES = ['exact', 'loose', 'crude'] as const;
const WORK_TO_START = 1000;

/** `exact` dominance compares everything. The quicker ones overlook memories and cuts, and then loads too. */
export type Dominance = (typeof DOMINANCES)[number];

export type Direction = 'forward' | 'backward';

/** Bidirectional labelling, which the kernel carries out. `meet` or `finish` starts a pass, and the rest go on with it. */
export class Labelling {
  readonly kernel: Kernel = sharedKernel();
  readonly network: Network;
  work = 0;
  private readonly itemStarts: Int32Array;
  private readonly items: Int32Array;
  /** The part of the kernel's work in this pass that `work` includes. */
  private counted = 0;

  constructor(network: Network) {
    const { itemsAt } = network.stops;
    this.network = network;
    this.items = Int32Array.from(itemsAt.flat());
    this.itemStarts = new Int32Array(itemsAt.length + 3).fill(this.items.length, 1);
    for (const [stop, items] of itemsAt.entries()) this.itemStarts[stop + 1] = this.itemStarts[stop] + items.length;
  }

  /** Runs both directions until they pass each other. False if it ran out of work or room first. */
  meet(priced: PricedGraph, dominance: Dominance, workLimit: number, clock: Clock): boolean {
    return this.start(priced, dominance, workLimit, clock, false);
  }

  /** Joins each route at the arc where it leaves the forward half. */
  joinHalves(joins: BestJoins): void {
    kernelHost.found = joins.found.bind(joins);
    this.kernel.joinHalves(joins.threshold);
    this.countWork();
  }

  /** Meets exactly, and then runs these directions to their ends, keeping only what is on a route under the gap. */
  finish(priced: PricedGraph, directions: Direction[], gap: number, workLimit: number, clock: Clock): boolean {
    const finishes = (direction: Direction): boolean => {
      const finished = this.kernel.finish(direction === 'forward', gap, this.counted + workLimit - this.work);
      this.countWork();
      return finished !== 0;
    };
    return this.start(priced, 'exact', workLimit, clock, true) && directions.every(finishes);
  }

  /** After both have finished: 1 for each arc that lies on some route under the gap. */
  markArcsUnder(gap: number, live: Uint8Array): void {
    const { kernel } = this;
    const marks = write(kernel, Uint8Array, live);
    kernel.markArcsUnder(gap, marks);
    live.set(new Uint8Array(kernel.memory.buffer, marks, live.length));
    this.countWork();
  }

  /** From the label's own stop back to its root, without the root. */
  stopsOf(label: Address): number[] {
    const { kernel } = this;
    const stops: number[] = [];
    for (let at = label; kernel.parentOf(at) !== 0; at = kernel.parentOf(at)) stops.push(kernel.stopOf(at));
    return stops;
  }

  setRates(rates: Rate[]): void {
    const numbers = rates.flatMap(({ offset, surcharge }) => [offset, surcharge]);
    const spread = Math.max(...rates.map(({ surcharge }) => surcharge));
    this.kernel.setRates(write(this.kernel, Float64Array, numbers), rates.length, spread);
  }

  /** Brings `work` up to date with the kernel. */
  countWork(): void {
    const done = this.kernel.work();
    this.work += done - this.counted;
    this.counted = done;
  }

  private start(
    priced: PricedGraph,
    dominance: Dominance,
    workLimit: number,
    clock: Clock,
    mayFinish: boolean,
  ): boolean {
    const { kernel } = this;
    const { graph, horizons } = priced;
    kernelHost.checkClock = (): void => clock.check();
    kernel.startPass(DOMINANCES.indexOf(dominance), graph.capacity, graph.maxDuration, graph.maxTasks);
    this.counted = 0;
    this.work += WORK_TO_START + graph.tails.length;
    this.load(priced);
    const [forward, backward] = [horizons.forward, horizons.backward].map((cells) =>
      write(kernel, Float32Array, cells),
    );
    const met = kernel.meet(forward, backward, workLimit - this.work, mayFinish);
    this.countWork();
    return met !== 0;
  }

  private load({ graph, neighbourhoods, cuts, rates, costs }: PricedGraph): void {
    const { kernel } = this;
    const integers = (numbers: ArrayLike<number>): Address => write(kernel, Int32Array, numbers);
    const reals = (numbers: ArrayLike<number>): Address => write(kernel, Float64Array, numbers);
    const { stopOf, earliest, latest, load, tasks, tails, heads, times, distances, durations } = graph;
    this.setRates(rates);
    kernel.setOtherLimits(graph.maxDistance, reals(graph.otherCapacities), graph.otherCapacities.length);
    kernel.setItems(integers(this.itemStarts), integers(this.items), this.network.itemCount);
    kernel.setCuts(cuts.words, integers(cuts.members), integers(cuts.memories), reals(cuts.penalties));
    kernel.setNeighbourhoods(integers(neighbourhoods.members), write(kernel, Uint8Array, neighbourhoods.ranks));
    kernel.setVertices(
      stopOf.length,
      integers(stopOf),
      ...[earliest, latest, load, tasks, graph.otherLoads].map(reals),
    );
    kernel.setArcs(tails.length, integers(tails), integers(heads), ...[costs, times, distances, durations].map(reals));
  }
}
