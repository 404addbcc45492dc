import type { Random } from '../documents/random.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Guide } from '../formulation/penalty-evaluator.ts';
import type { Departure } from '../model/network.ts';
import type { Way } from '../model/stops.ts';
import { Tour } from './tour.ts';

/** A tour whose cost includes a guide's surcharge. That is slow to work out, so only the best positions get one. */
export class GuidedTour extends Tour {
  private readonly guide: Guide;

  constructor(formulation: Formulation, departure: Departure, guide: Guide) {
    super(formulation, departure);
    this.guide = guide;
  }

  override refresh(): void {
    super.refresh();
    const judged = this.stops.length > 0 && this.cost < Infinity;
    this.surcharge = judged ? this.guide.surcharge(this.departure, this.stops) : 0;
    this.cost += this.surcharge;
  }

  override insertionCost(way: Way, random?: Random, enough: number = Infinity): number {
    const { passedOver, guide } = this;
    let [least, position] = [Infinity, 0];
    while (passedOver.length < guide.positions) {
      const floor = super.insertionCost(way, random);
      if (floor >= Math.min(least, enough)) break;
      const cost = floor + guide.surcharge(this.departure, this.stops.toSpliced(this.bestPosition, 0, way.stops[0]));
      if (cost < least) [least, position] = [cost, this.bestPosition];
      if (cost <= floor + this.surcharge + 1e-9) break;
      passedOver.push(this.bestPosition);
    }
    passedOver.length = 0;
    this.bestPosition = position;
    return least;
  }

  override costUnder(departure: Departure): number {
    const cost = super.costUnder(departure);
    return cost < Infinity ? cost + this.guide.surcharge(departure, this.stops) : cost;
  }
}
