import type { Column } from '../formulation/column.ts';
import { admits } from '../formulation/decision.ts';
import type { Pricer, PricingRequest, PricingResult } from '../formulation/pricer.ts';
import { smallest } from '../model/select.ts';
import { reducedCostUnder } from './reduced-cost.ts';

const MAX_COLUMNS_A_ROUND = 150;

/** Every route that could still be in a better plan. Pricing is then a scan, whatever the cuts and decisions. */
export class Pool implements Pricer {
  readonly sees = 'sets';
  readonly efforts = 1;
  readonly columns: Column[];
  work = 0;

  constructor(columns: Column[]) {
    this.columns = columns;
  }

  price({ prices, decisions }: PricingRequest): PricingResult {
    const reducedCost = reducedCostUnder(prices);
    const floors = new Float64Array(prices.type.length);
    const found: Column[] = [];
    const costs: number[] = [];
    for (const column of this.columns) {
      const reduced = reducedCost(column, 0);
      if (reduced >= 0 || !decisions.every((decision) => admits(decision, column))) continue;
      floors[column.type] = Math.min(floors[column.type], reduced);
      if (reduced > -1e-9) continue;
      found.push(column);
      costs.push(reduced);
    }
    this.work += 10 * this.columns.length;
    const best = smallest(Float64Array.from(costs), MAX_COLUMNS_A_ROUND);
    return { columns: Array.from(best, (at) => found[at]), floors, exhaustive: true };
  }

  sample(request: PricingRequest, gap: number): Column[] {
    return this.enumerate(request, gap);
  }

  enumerate({ prices }: PricingRequest, gap: number): Column[] {
    const reducedCost = reducedCostUnder(prices);
    return this.columns.filter((column) => reducedCost(column, gap) < gap);
  }
}
