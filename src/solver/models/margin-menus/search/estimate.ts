import type { VehicleAtDepot } from '../../../model/network.ts';
import type { Terms } from '../terms.ts';

/** Of what a run of stops still lacks at the highest pays, this share is charged, to lead towards runs that pay. */
const LACK_WEIGHT = 0.5;

/**
 * Estimates what a route must be paid, from a condition that is necessary and cheap: each run of consecutive stops pays
 * at least what skipping it would save. A run that cannot loses its margins. The whole route must also meet
 * the pay floor.
 */
export class PayEstimator {
  private readonly terms: Terms;
  /** For the depot, each stop and the end: its place, the cost of driving there, and its pay and level among its options. */
  private readonly places: number[] = [];
  private readonly reached: number[] = [];
  private readonly pays: number[] = [];
  private readonly levels: number[] = [];
  /** The least, from each stop on, of the lowest pays so far less the cost of going on to the next point. */
  private readonly troughs: number[] = [];
  private readonly paidBefore: number[] = [];

  constructor(terms: Terms) {
    this.terms = terms;
  }

  /** What the route costs the platform beyond the least pays that any driver could get. */
  extraOf(vehicle: VehicleAtDepot, stops: number[]): number {
    const { terms, places, reached, pays, troughs, paidBefore } = this;
    const { travel } = terms.network;
    const count = stops.length;
    const rate = terms.rates[vehicle.type];
    let extra = this.layOut(vehicle, stops);
    for (let first = count; terms.foresight && first >= 1; first--) {
      let paid = 0;
      for (let last = first; last <= count && troughs[last] < paidBefore[first] - reached[first - 1]; last++) {
        paid += pays[last];
        const onward = places[last + 1];
        const lack =
          reached[last + 1] - reached[first - 1] - rate * travel.distanceToEnd(places[first - 1], onward) - paid;
        if (!(lack > 1e-7)) continue;
        extra += this.raise(vehicle, stops, first, last, lack);
        paid = 0;
        for (let at = first; at <= last; at++) paid += pays[at];
      }
    }
    let lack = reached[count + 1] + rate * (vehicle.approach - vehicle.direct);
    if (terms.payFloor) lack = Math.max(lack, terms.payFloorFor(vehicle, stops));
    for (let at = 1; at <= count; at++) lack -= pays[at];
    return lack > 1e-7 ? extra + this.raise(vehicle, stops, 1, count, lack) : extra;
  }

  private layOut(vehicle: VehicleAtDepot, stops: number[]): number {
    const { terms, places, reached, pays, levels, troughs, paidBefore } = this;
    const { travel, tasks } = terms.network;
    const count = stops.length;
    const rate = terms.rates[vehicle.type];
    let extra = 0;
    [places[0], reached[0], pays[0], levels[0], paidBefore[0], troughs[0]] = [vehicle.start, 0, 0, 0, 0, 0];
    for (let at = 1; at <= count + 1; at++) {
      places[at] = at <= count ? tasks.place[stops[at - 1]] : vehicle.end;
      reached[at] = reached[at - 1] + rate * travel.distanceToEnd(places[at - 1], places[at]);
      paidBefore[at] = paidBefore[at - 1] + pays[at - 1];
      troughs[at] = Infinity;
      if (at > count) break;
      const options = terms.paysFor(vehicle.type, stops[at - 1]);
      const task = stops[at - 1];
      pays[at] = options[0] ?? 0;
      levels[at] = options.length > 0 ? 0 : Infinity;
      // A task that no pay would get taken earns nothing, and is in the way.
      extra +=
        options.length > 0
          ? options[0] - terms.leastPays[task]
          : Math.abs(terms.topMargins[task]) + 1e-3 * terms.prices[task];
    }
    for (let at = count; at >= 1; at--) troughs[at] = Math.min(troughs[at + 1], paidBefore[at + 1] - reached[at + 1]);
    return extra;
  }

  /** Raises pays in the run, each time by the step that wastes least, and gives what that costs. */
  private raise({ type }: VehicleAtDepot, stops: number[], first: number, last: number, lack: number): number {
    const { terms, pays, levels } = this;
    let [extra, left] = [0, lack];
    while (left > 1e-7) {
      let [chosen, step, waste] = [-1, 0, Infinity];
      for (let at = first; at <= last; at++) {
        const options = terms.paysFor(type, stops[at - 1]);
        if (levels[at] + 1 >= options.length) continue;
        const rise = options[levels[at] + 1] - options[levels[at]];
        const unused = rise >= left ? rise - left : 0.3 * (left - rise);
        if (unused < waste) [chosen, step, waste] = [at, rise, unused];
      }
      if (chosen < 0) return extra + this.forfeit(stops, first, last, left);
      levels[chosen]++;
      pays[chosen] += step;
      extra += step;
      left -= step;
    }
    return extra;
  }

  private forfeit(stops: number[], first: number, last: number, lack: number): number {
    const { terms, pays, levels } = this;
    let lost = LACK_WEIGHT * lack;
    for (let at = first; at <= last; at++) {
      if (levels[at] < Infinity) lost += Math.max(0, terms.prices[stops[at - 1]] - pays[at]);
      levels[at] = Infinity;
    }
    pays[last] += lack;
    return lost;
  }
}
