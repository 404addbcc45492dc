import type { Seeker } from './join.ts';
import type { Rate } from './priced-graph.ts';

export interface Joined {
  label: number;
  mate: number;
  carrier: number;
  reducedCost: number;
  distance: number;
}

/** Keeps the joins of least reduced cost, and lowers its threshold as it fills. Nothing under that is passed over. */
export class BestJoins implements Seeker {
  threshold: number;
  private readonly joins: Joined[] = [];
  private readonly rates: Rate[];
  private readonly count: number;

  constructor(rates: Rate[], threshold: number, count: number) {
    this.rates = rates;
    this.threshold = threshold;
    this.count = count;
  }

  found(label: number, mate: number, cost: number, distance: number): boolean {
    for (const { carrier, offset, surcharge } of this.rates) {
      const reducedCost = cost + offset + surcharge * distance;
      if (reducedCost < this.threshold) this.joins.push({ label, mate, carrier, reducedCost, distance });
    }
    if (this.joins.length >= 2 * this.count) this.best();
    return false;
  }

  best(): Joined[] {
    const [firstDropped] = this.joins.sort((a, b) => a.reducedCost - b.reducedCost).splice(this.count);
    if (firstDropped) this.threshold = firstDropped.reducedCost;
    return this.joins;
  }
}
