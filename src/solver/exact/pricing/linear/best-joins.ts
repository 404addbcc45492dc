import type { Rate } from './priced-graph.ts';

export interface Joined {
  label: number;
  mate: number;
  type: number;
  reducedCost: number;
  distance: number;
}

/** Keeps the joins of least reduced cost, and lowers its threshold as it fills. Nothing under that is passed over. */
export class BestJoins {
  threshold: number;
  private readonly joins: Joined[] = [];
  private readonly rates: Rate[];
  private readonly count: number;

  constructor(rates: Rate[], threshold: number, count: number) {
    this.rates = rates;
    this.threshold = threshold;
    this.count = count;
  }

  /** Hears of two labels that join into a route with this label cost and length, and gives the threshold from now on. */
  found(label: number, mate: number, cost: number, distance: number): number {
    for (const { type, offset, surcharge } of this.rates) {
      const reducedCost = cost + offset + surcharge * distance;
      if (reducedCost < this.threshold) this.joins.push({ label, mate, type, reducedCost, distance });
    }
    if (this.joins.length >= 2 * this.count) this.best();
    return this.threshold;
  }

  best(): Joined[] {
    const [firstDropped] = this.joins.sort((a, b) => a.reducedCost - b.reducedCost).splice(this.count);
    if (firstDropped) this.threshold = firstDropped.reducedCost;
    return this.joins;
  }
}
