import { createRandom, type Random } from '../documents/random.ts';
import type { Clock } from '../formulation/clock.ts';
import { isBetter, type Solution } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import { makeRoomForBid } from './bid-move.ts';
import { construct } from './construct.ts';
import { Cooling } from './cooling.ts';
import { Draft } from './draft.ts';
import { Neighbours } from './neighbours.ts';
import { Reassigner } from './reassign.ts';
import { Inserter } from './recreate.ts';
import { ruin } from './ruin.ts';
import { Squeezer } from './squeezer.ts';
import { swapTails } from './tail-swap.ts';

const STEPS_PER_SLICE = 64;
const TAIL_SWAP_SHARE = 0.3;
const BID_SHARE = 0.1;
const SQUEEZE_SHARE = 0.4;
/** With more required tasks missing than this, squeezing will not fit them all, and annealing does more good. */
const MAX_SQUEEZED_TASKS = 50;
const MAX_SQUEEZE_STEPS = 100_000;

/** The heuristic: ruin and recreate under simulated annealing, in slices, so that its thread can do other work too. */
export class Annealer {
  readonly cooling: Cooling;
  private readonly draft: Draft;
  private readonly neighbours: Neighbours;
  private readonly inserter: Inserter;
  private readonly reassigner: Reassigner | undefined;
  private readonly random: Random;
  private readonly clock: Clock;
  private record: Solution;
  private cost: number;
  /** What one leg of a route typically costs: the unit of temperature. */
  private legCost = 0;
  private readonly squeezer: Squeezer;
  private squeezeSteps = 0;
  /** When the clock has a say, a squeeze ends with this many seconds left, so that annealing gets its turn. */
  private squeezeEnd = 0;
  private squeezed: Solution;
  private maxTours = Infinity;

  constructor(formulation: Formulation, start: Solution, seed: number, clock: Clock) {
    const { network } = formulation;
    this.random = createRandom(seed);
    this.clock = clock;
    this.cooling = new Cooling(network.tasks.count, clock);
    this.draft = new Draft(formulation);
    this.neighbours = new Neighbours(network);
    this.inserter = new Inserter(this.draft, this.neighbours, this.random);
    if (network.hasChoiceOfVehicle) {
      this.reassigner = new Reassigner(this.draft, this.neighbours, this.random);
    }
    this.squeezer = new Squeezer(this.draft, this.neighbours, this.inserter, this.random);
    this.squeezed = start;
    this.record = start;
    this.draft.load(start);
    this.cost = this.draft.cost;
  }

  get best(): Solution {
    return this.record;
  }

  /** Completes the start to a first plan. */
  construct(): void {
    const { draft } = this;
    construct(draft, this.neighbours, this.inserter, this.clock);
    this.cost = draft.cost;
    this.adopt(draft.toSolution());
    this.retune();
    this.legCost = this.measureLegCost();
    this.planSqueeze();
  }

  /** Takes a plan found elsewhere. If it is the best so far, the next run starts from it. */
  adopt(solution: Solution): void {
    if (isBetter(solution, this.record)) this.record = solution;
  }

  /** Spends all the time on one run. Without `squeezes`, only missing tasks are a reason to squeeze. */
  runOnce(heat: number, squeezes: boolean): void {
    this.cooling.runOnce(heat);
    if (!squeezes && this.squeezer.missing.length === 0) this.squeezeSteps = 0;
  }

  /** Works for about a millisecond. */
  advance(): void {
    const { draft, random, cooling } = this;
    if (cooling.runEnded) this.restart();
    if (this.squeezeSteps > 0) {
      this.squeeze();
      return;
    }
    const temperature = this.legCost * cooling.advance(STEPS_PER_SLICE);
    // Copying out a large plan costs more than a step, so it waits for the end of the slice.
    const watchful = draft.slotOf.length <= 300 || draft.formulation.penalties !== undefined;
    for (let step = 0; step < STEPS_PER_SLICE; step++) {
      this.change();
      const moved = this.settle(-temperature * Math.log(1 - random()));
      if (watchful && moved) this.keepIfBest();
    }
    this.keepIfBest();
    if (draft.formulation.penalties) this.retune();
  }

  private change(): void {
    const { draft, neighbours, random } = this;
    const { stops, customerStopCount } = draft.formulation.network;
    const seam = random() < TAIL_SWAP_SHARE ? swapTails(draft, neighbours, random) : undefined;
    const evicted: number[] = [];
    const bid =
      stops.count > customerStopCount && random() < BID_SHARE ? makeRoomForBid(draft, random, evicted) : undefined;
    const loose = ruin(draft, neighbours, random, bid?.stops[Math.floor(random() * bid.stops.length)] ?? seam);
    for (const task of evicted) if (!loose.includes(task)) loose.push(task);
    if (bid) this.inserter.force(bid);
    if (random() < 0.1) this.reassigner?.shake();
    this.inserter.recreate(loose, Infinity);
    this.reassigner?.improve();
    this.reorder();
  }

  private reorder(): void {
    const { draft } = this;
    const { penalties } = draft.formulation;
    if (!penalties?.reorder) return;
    for (const slot of draft.touched.items) {
      const { vehicle, stops } = draft.tours[slot];
      const better = stops.length > 1 && penalties.reorder(vehicle, stops);
      if (better) draft.replace(slot, better);
    }
  }

  /** Keeps the changes or undoes them. True if that changed the cost. */
  private settle(maxLoss: number): boolean {
    const { change } = this.draft;
    if (change <= maxLoss) {
      this.cost += change;
      this.draft.commit();
    } else this.draft.undo();
    return change <= maxLoss && change !== 0;
  }

  private keepIfBest(): void {
    const { draft, record } = this;
    const { penalties } = draft.formulation;
    const promising = penalties
      ? penalties.isPromising(draft.routes, this.cost, record)
      : this.cost < record.cost - 1e-10 * (1 + Math.abs(this.cost));
    if (!promising) return;
    this.cost = draft.cost;
    this.adopt(draft.toSolution());
  }

  private retune(): void {
    const { draft } = this;
    const { penalties } = draft.formulation;
    if (penalties?.retune) {
      penalties.retune(draft.routes, this.cost, this.record);
      for (const tour of draft.routes) tour.refresh();
    }
    this.cost = draft.cost;
  }

  private restart(): void {
    this.cooling.nextRun(this.record);
    this.resume(this.record);
    this.planSqueeze();
  }

  private resume(solution: Solution): void {
    this.draft.load(solution);
    this.cost = this.draft.cost;
    this.legCost = this.measureLegCost();
  }

  /** A run starts by squeezing where required tasks are missing, or where each route has a fixed cost. */
  private planSqueeze(): void {
    const { formulation, driven } = this.draft;
    const missing = this.squeezer.missing.length;
    const worthwhile = missing > 0 ? missing <= MAX_SQUEEZED_TASKS : formulation.hasFixedCosts && driven.size > 1;
    this.squeezeSteps = worthwhile ? Math.min(SQUEEZE_SHARE * this.cooling.runSteps, MAX_SQUEEZE_STEPS) : 0;
    this.squeezeEnd = (1 - SQUEEZE_SHARE) * this.clock.secondsLeft;
    this.squeezed = this.record;
    this.maxTours = Infinity;
  }

  /** Takes a route away each time all required tasks fit. The run then goes on from the last plan in which they did. */
  private squeeze(): void {
    const { draft, squeezer } = this;
    for (let step = 0; step < STEPS_PER_SLICE && this.squeezeSteps-- > 0; step++) {
      if (squeezer.step(this.maxTours) > 0) continue;
      this.squeezed = draft.toSolution();
      this.adopt(this.squeezed);
      if (draft.formulation.hasFixedCosts && draft.driven.size > 1) this.maxTours = squeezer.dissolveTour();
      // Where the route's tasks were all optional, nothing had to be squeezed in.
      if (squeezer.missing.length === 0) this.squeezeSteps = 0;
    }
    if (this.cooling.paced && this.clock.secondsLeft < this.squeezeEnd) this.squeezeSteps = 0;
    if (this.squeezeSteps <= 0) this.resume(this.squeezed);
  }

  private measureLegCost(): number {
    const { driven, outsourced, tours } = this.draft;
    let [lengthening, whole, stops] = [0, 0, 0];
    for (const slot of driven.items) {
      const tour = tours[slot];
      const count = tour.stops.length;
      lengthening += count * (tour.costIfLonger((tour.distance - tour.vehicle.approach) / (count + 1)) - tour.cost);
      whole += Math.abs(tour.cost);
      stops += count;
    }
    for (const slot of outsourced.items) whole += tours[slot].cost;
    // Where length costs little or nothing, what is at stake is which tasks go together.
    return Math.max(lengthening, 0.05 * whole) / Math.max(1, stops + outsourced.size);
  }
}
