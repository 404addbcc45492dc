import type { Pricer, Prices, PricingRequest } from '../core/pricer.ts';
import type { Master } from './master.ts';
import { reducedCostUnder } from './reduced-cost.ts';

/** How far the duals that are priced lean towards the best ones so far (Wentges smoothing). */
const SMOOTHING = Number(process.env.SM ?? 0.6);

/** Duals together with the bound that they prove. */
export interface Certificate {
  prices: Prices;
  bound: number;
}

export interface Convergence extends Certificate {
  /** Whether the master's solution is optimal over all routes, or the bound was enough to stop. */
  complete: boolean;
}

export interface GenerationTask extends Omit<PricingRequest, 'prices'> {
  pricer: Pricer;
  smooth: boolean;
  /** Hears each round's best bound, and says whether that is enough to stop. */
  onRound(bound: number): boolean;
}

/** Adds routes to the master until none has a negative reduced cost, with the quickest pricer that finds any. */
export function generateColumns(master: Master, task: GenerationTask): Convergence {
  const { pricer, decisions, clock } = task;
  let best: Certificate | undefined;
  let centre: Float64Array | undefined;
  let effort = 0;
  let misses = 0;
  for (;;) {
    const current = master.duals;
    const weight = task.smooth && centre ? Math.max(0, 1 - (misses + 1) * (1 - SMOOTHING)) : 0;
    const duals = centre && weight > 0 ? blend(centre, current, weight) : current;
    const prices = master.rows.prices(duals);
    const { columns, floors, exhaustive } = pricer.price({ prices, decisions, clock }, effort);
    const bound = master.rows.bound(duals, floors);
    if (!best || bound > best.bound) best = { prices, bound };
    centre = duals;
    if (process.env.LOG === '2')
      console.error(
        `  cg eff ${effort} w ${weight.toFixed(2)} lp ${master.objective.toFixed(4)} bound ${bound.toFixed(4)} cols ${columns.length}/${master.columns.length} t ${(performance.now() / 1000).toFixed(2)}`,
      );
    if (task.onRound(best.bound)) return { ...best, complete: true };

    const reducedCost = reducedCostUnder(master.rows.prices(current));
    const improving = columns.filter((column) => reducedCost(column, 0) < -1e-9);
    const crowd = 2000 + 4 * master.rows.lower.length;
    if (improving.length > 0 && master.columns.length > crowd) master.dropColumns(crowd / 2);
    if (master.add(improving) > 0) misses = 0;
    else if (weight > 0) misses++;
    else if (!exhaustive && effort + 1 < pricer.efforts) effort++;
    else if (!master.discourageArtificials()) return { ...best, complete: exhaustive };
  }
}

function blend(centre: Float64Array, current: Float64Array, weight: number): Float64Array {
  return current.map((dual, row) => weight * centre[row] + (1 - weight) * dual);
}
