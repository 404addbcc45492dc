import type { Random } from '../documents/random.ts';
import type { Column } from '../formulation/column.ts';
import { type Formulation, sumTraits } from '../formulation/formulation.ts';
import { endOf, SLACK, type VehicleAtDepot } from '../model/network.ts';
import type { ServiceOption } from '../model/stops.ts';

/** The chance of overlooking a good position, which keeps greedy insertion from repeating itself. */
export const BLINK = 0.01;

/** A route being edited. It keeps running times, so that each position is checked for an insertion in constant time. */
export class Tour {
  vehicle: VehicleAtDepot;
  stops: number[] = [];
  taskCount = 0;
  distance = 0;
  load = 0;
  cost = 0;
  /** The part of the cost that a penalty evaluator adds. */
  surcharge = 0;
  /** Where `insertionCost` last found room. */
  bestPosition = 0;
  /** Positions that `insertionCost` must not use. */
  protected readonly passedOver: number[] = [];
  protected duration = 0;
  protected readonly formulation: Formulation;
  private readonly totals: Float64Array;
  private readonly trialTotals: Float64Array;
  /** For each leg: the place and time it starts from, its length, and the latest time it may arrive. */
  protected places: Int32Array = new Int32Array(0);
  protected leaves: Float64Array = new Float64Array(0);
  protected lengths: Float64Array = new Float64Array(0);
  protected dues: Float64Array = new Float64Array(0);

  constructor(formulation: Formulation, vehicle: VehicleAtDepot) {
    this.formulation = formulation;
    this.vehicle = vehicle;
    this.totals = new Float64Array(formulation.valuation.traitCount);
    this.trialTotals = new Float64Array(formulation.valuation.traitCount);
  }

  /** Brings the running figures up to date with `stops`. The cost is Infinity if the route breaks a rule. */
  refresh(): void {
    const { vehicle, stops } = this;
    const { network, valuation } = this.formulation;
    const { travel, stops: table } = network;
    const count = stops.length;
    this.cost = 0;
    this.taskCount = count;
    if (count === 0) return;
    if (this.places.length <= count) this.reserve(2 * count + 8);
    const { places, leaves, lengths, dues } = this;
    let here = vehicle.start;
    let clock = vehicle.ready;
    let distance = vehicle.approach;
    let duration = 0;
    let load = 0;
    let late = false;
    for (let leg = 0; leg <= count; leg++) {
      const next = leg < count ? table.place[stops[leg]] : endOf(vehicle, here);
      const drive = travel.duration(here, next);
      places[leg] = here;
      leaves[leg] = clock;
      lengths[leg] = travel.distance(here, next);
      dues[leg] = drive;
      distance += lengths[leg];
      duration += drive;
      clock += drive;
      if (leg === count) break;
      const stop = stops[leg];
      clock = Math.max(clock, table.earliest[stop]);
      late ||= clock > table.latest[stop] + SLACK;
      clock += table.service[stop];
      duration += table.service[stop];
      load += table.load[stop];
      here = next;
    }
    // `dues` holds each leg's driving time until this backward pass replaces it.
    let due = vehicle.deadline;
    for (let leg = count; leg >= 0; leg--) {
      const drive = dues[leg];
      dues[leg] = due;
      if (leg > 0) due = Math.min(due - drive - table.service[stops[leg - 1]], table.latest[stops[leg - 1]] + SLACK);
    }
    this.distance = distance;
    this.duration = duration;
    this.load = load;
    const broken =
      late || clock > vehicle.deadline || duration > vehicle.maxDuration || distance + duration === Infinity;
    this.cost = broken
      ? Infinity
      : valuation.cost(vehicle, distance, count, sumTraits(valuation, stops, count, this.totals));
  }

  /** How much more the route costs with the way at its best position; Infinity if it fits nowhere, and maybe from `enough` up. */
  insertionCost(way: ServiceOption, random?: Random, _enough?: number): number {
    const task = way.stops[0];
    const { vehicle, places, leaves, lengths, dues } = this;
    const { network, valuation } = this.formulation;
    const { travel, tasks } = network;
    const count = this.stops.length;
    if (count >= vehicle.maxTasks || this.load + tasks.load[task] > vehicle.capacity) return Infinity;
    if (!network.mayLoad(vehicle, task)) return Infinity;
    const place = tasks.place[task];
    const earliest = tasks.earliest[task];
    const latest = tasks.latest[task] + SLACK;
    const service = tasks.service[task];
    const spare = vehicle.maxDuration - this.duration - service;
    let least = Infinity;
    for (let leg = 0; leg <= count && leaves[leg] <= latest; leg++) {
      if (earliest + service > dues[leg]) continue;
      const from = places[leg];
      const to = leg < count ? places[leg + 1] : endOf(vehicle, place);
      const added = travel.distance(from, place) + travel.distance(place, to) - lengths[leg];
      if (added >= least) continue;
      const inward = travel.duration(from, place);
      const onward = travel.duration(place, to);
      const start = Math.max(leaves[leg] + inward, earliest);
      if (start > latest || start + service + onward > dues[leg] || inward + onward === Infinity) continue;
      if (
        spare < Infinity &&
        inward + onward - travel.duration(from, leg < count ? to : endOf(vehicle, from)) > spare
      ) {
        continue;
      }
      if ((random !== undefined && random() < BLINK) || this.passedOver.includes(leg)) continue;
      least = added;
      this.bestPosition = leg;
    }
    if (least === Infinity) return Infinity;
    const { traitCount, traits } = valuation;
    for (let trait = 0; trait < traitCount; trait++) {
      this.trialTotals[trait] = this.totals[trait] + traits[task * traitCount + trait];
    }
    return valuation.cost(vehicle, this.distance + least, count + 1, this.trialTotals) - this.cost;
  }

  /** `position` is a `bestPosition`. The running figures are out of date until `refresh`. */
  insert(way: ServiceOption, position: number): void {
    const { stops } = this;
    for (let at = stops.length; at > position; at--) stops[at] = stops[at - 1];
    stops[position] = way.stops[0];
  }

  /** A quick test of whether the first `count` stops leave time for another tour's, from position `from` on. */
  isInTimeFor(count: number, other: Tour, from: number): boolean {
    if (from === other.stops.length) return true;
    const drive = this.formulation.network.travel.duration(this.places[count], other.places[from + 1]);
    return this.leaves[count] + drive <= other.dues[from];
  }

  /** What these stops would cost under another vehicle; Infinity if they would break a rule. */
  costUnder(vehicle: VehicleAtDepot): number {
    if (this.load > vehicle.capacity) return Infinity;
    const distance = this.formulation.network.length(vehicle, this.stops);
    if (distance === Infinity) return Infinity;
    return this.formulation.valuation.cost(vehicle, distance, this.stops.length, this.totals);
  }

  /** What the route would cost if it were this much longer. */
  costIfLonger(extra: number): number {
    return (
      this.formulation.valuation.cost(this.vehicle, this.distance + extra, this.stops.length, this.totals) +
      this.surcharge
    );
  }

  toColumn(): Column {
    return this.formulation.network.toColumn(this.vehicle, this.stops.slice(), this.cost);
  }

  private reserve(legs: number): void {
    this.places = new Int32Array(legs);
    this.leaves = new Float64Array(legs);
    this.lengths = new Float64Array(legs);
    this.dues = new Float64Array(legs);
  }
}
