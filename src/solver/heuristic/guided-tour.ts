import type { Random } from '../documents/random.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { PenaltyEvaluator } from '../formulation/penalty-evaluator.ts';
import type { VehicleAtDepot } from '../model/network.ts';
import type { ServiceOption } from '../model/stops.ts';
import { Tour } from './tour.ts';

/** A tour whose cost includes a penalty evaluator's surcharge. That is slow to work out, so only the best positions get one. */
export class GuidedTour extends Tour {
  private readonly penalties: PenaltyEvaluator;

  constructor(formulation: Formulation, vehicle: VehicleAtDepot, penalties: PenaltyEvaluator) {
    super(formulation, vehicle);
    this.penalties = penalties;
  }

  override refresh(): void {
    super.refresh();
    const judged = this.stops.length > 0 && this.cost < Infinity;
    this.surcharge = judged ? this.penalties.surcharge(this.vehicle, this.stops) : 0;
    this.cost += this.surcharge;
  }

  override insertionCost(way: ServiceOption, random?: Random, enough: number = Infinity): number {
    const { passedOver, penalties } = this;
    let [least, position] = [Infinity, 0];
    while (passedOver.length < penalties.positions) {
      const floor = super.insertionCost(way, random);
      if (floor >= Math.min(least, enough)) break;
      const cost = floor + penalties.surcharge(this.vehicle, this.stops.toSpliced(this.bestPosition, 0, way.stops[0]));
      if (cost < least) [least, position] = [cost, this.bestPosition];
      if (cost <= floor + this.surcharge + 1e-9) break;
      passedOver.push(this.bestPosition);
    }
    passedOver.length = 0;
    this.bestPosition = position;
    return least;
  }

  override costUnder(vehicle: VehicleAtDepot): number {
    const cost = super.costUnder(vehicle);
    return cost < Infinity ? cost + this.penalties.surcharge(vehicle, this.stops) : cost;
  }
}
