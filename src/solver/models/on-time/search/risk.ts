import type { Instance } from '../../../model/instance.ts';
import type { VehicleAtDepot } from '../../../model/network.ts';
import type { VehicleType } from '../../../model/vehicle-types.ts';
import { SLACK } from '../../../model/windows.ts';
import { Itinerary } from './itinerary.ts';
import { addRisks, type Measure, riskOver } from './measure.ts';
import type { Scenarios } from './scenarios.ts';

/** Measures the lateness of routes over the samples. */
export class RiskMeter {
  readonly itinerary: Itinerary;
  readonly scenarios: Scenarios;
  readonly measure: Measure;
  private readonly starts: Float64Array;
  private readonly loadSamples: (number[] | undefined)[];
  private readonly loads: Float64Array;
  private readonly totals: Float64Array;

  constructor(instance: Instance, types: VehicleType[], scenarios: Scenarios, measure: Measure) {
    this.itinerary = new Itinerary(instance, types);
    this.scenarios = scenarios;
    this.measure = measure;
    this.starts = new Float64Array(scenarios.count);
    this.loadSamples = instance.source.tasks.map(({ loadSamples }) => loadSamples);
    this.loads = instance.tasks.load;
    this.totals = new Float64Array(this.loadSamples.find(Boolean)?.length ?? 0);
  }

  /**
   * Infinity if the route is not allowed. One clock follows the worst case. The samples are played only up to a point
   * where that is late, and only from the last point where even that had to wait.
   */
  riskOf(vehicle: VehicleAtDepot, stops: number[]): number {
    const { itinerary, scenarios, starts } = this;
    const { places, earliest, latest, services } = itinerary;
    itinerary.follow(vehicle, stops);
    if (itinerary.isTooLong) return Infinity;
    let risk = this.overloadOf(stops);
    let worst = itinerary.type.from;
    let [played, allAt] = [-1, worst];
    for (let point = 0; point < itinerary.size && risk < Infinity; point++) {
      worst += services[point] + scenarios.worst(places[point], places[point + 1]);
      if (worst <= earliest[point]) {
        played = point;
        allAt = worst = earliest[point];
      }
      if (worst <= latest[point] + SLACK) continue;
      if (!Number.isNaN(allAt)) starts.fill(allAt);
      allAt = Number.NaN;
      while (played < point) this.advance(starts, ++played, starts);
      risk = addRisks(risk, riskOver(starts, latest[point], this.measure));
    }
    return risk;
  }

  /** Moves the samples on to a point of the itinerary. */
  advance(before: Float64Array, point: number, after: Float64Array): void {
    const { places, services, earliest } = this.itinerary;
    this.scenarios.advance(before, services[point], places[point], places[point + 1], earliest[point], after);
  }

  /** The load of the stops in each sample; undefined if the itinerary's vehicle type runs no risk of overload. */
  loadsOf(stops: number[]): Float64Array | undefined {
    const { totals } = this;
    if (totals.length === 0 || this.itinerary.capacity === Infinity) return undefined;
    totals.fill(0);
    for (const task of stops) {
      const samples = this.loadSamples[task];
      for (let sample = 0; sample < totals.length; sample++)
        totals[sample] += samples ? samples[sample] : this.loads[task];
    }
    return totals;
  }

  overloadOf(stops: number[]): number {
    const loads = this.loadsOf(stops);
    return loads ? riskOver(loads, this.itinerary.capacity, this.measure) : 0;
  }
}
