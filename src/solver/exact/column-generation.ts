import type { Column } from '../formulation/column.ts';
import type { ColumnSource, Prices, PricingRequest } from '../formulation/pricer.ts';
import type { Master } from './master.ts';
import { reducedCostUnder } from './reduced-cost.ts';

/** How far the duals that are priced lean towards the best ones so far (Wentges smoothing). */
const SMOOTHING = 0.6;

/** A round that finds fewer routes than this calls for more effort. */
const FEW_COLUMNS = 15;

/** Duals together with the bound that they prove. */
export interface Certificate {
  prices: Prices;
  bound: number;
}

export interface GenerationTask extends Omit<PricingRequest, 'prices'> {
  pricer: ColumnSource;
  smooth: boolean;
  /** Duals to start from, where the master's own mean little yet. */
  guess?: Float64Array;
  /** Routes found by other means, which join the master before each round. */
  suggest?(): Column[];
  /** The effort to start at. */
  effort: number;
  /** Hears each round's best bound, and says whether that is enough to stop. */
  onRound(bound: number): boolean;
}

/** The quickest effort proves nothing, and a long solve should not go without a bound, so every fourth round takes more. */
export function effortOfRound({ boundingEffort = 0 }: ColumnSource, effort: number, round: number): number {
  return round % 4 === 0 ? Math.max(effort, boundingEffort) : effort;
}

/** Adds routes to the master until none has a negative reduced cost, with the quickest pricer that finds any. */
export function generateColumns(master: Master, task: GenerationTask): Certificate {
  const { pricer, decisions, liveArcs, clock } = task;
  let best: Certificate | undefined;
  let centre = task.guess;
  let { effort } = task;
  let missed = false;
  for (let round = 0; ; round++) {
    if (task.suggest) master.add(task.suggest());
    const current = master.duals;
    const weight = task.smooth && centre && !missed ? (round === 0 ? 1 : SMOOTHING) : 0;
    const duals = centre && weight > 0 ? blend(centre, current, weight) : current;
    const prices = master.rows.prices(duals);
    const spent = effortOfRound(pricer, effort, round);
    const { columns, floors, exhaustive } = pricer.price({ prices, decisions, liveArcs, clock }, spent);
    const bound = master.rows.bound(duals, floors);
    if (!best || bound >= best.bound) best = { prices, bound };
    centre = duals;
    if (task.onRound(best.bound)) return best;

    const reducedCost = reducedCostUnder(master.rows.prices(current));
    const improving = columns.filter((column) => reducedCost(column, 0) < -1e-9);
    const crowd = 2000 + 4 * master.rows.lower.length;
    if (improving.length > 0 && master.columns.length > crowd) master.dropColumns(crowd / 2);
    const added = master.add(improving);
    missed = added === 0;
    if (added < FEW_COLUMNS && !exhaustive && effort + 1 < pricer.efforts) effort++;
    else if (missed && weight === 0 && !master.discourageArtificials()) return best;
  }
}

function blend(centre: Float64Array, current: Float64Array, weight: number): Float64Array {
  return current.map((dual, row) => weight * centre[row] + (1 - weight) * dual);
}
