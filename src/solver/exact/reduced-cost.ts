import { type Column, itemsOf } from '../formulation/column.ts';
import { CutIndex } from '../formulation/cut.ts';
import type { Prices } from '../formulation/pricer.ts';

/** Gives a route's reduced cost, or, once that is sure to be at least `enough`, any number that is too. */
export type ReducedCost = (column: Column, enough: number) => number;

export function reducedCostUnder({ task, type, cuts, penalties, spend = 0 }: Prices): ReducedCost {
  const index = new CutIndex(cuts, task.length, type.length);
  const hits: number[] = [];
  return (column: Column, enough: number): number => {
    const items = itemsOf(column);
    let reduced = column.cost - type[column.type];
    if (spend > 0) reduced += spend * (column.spend ?? 0);
    for (let at = 0; at < items.length; at++) reduced -= task[items[at]];
    if (reduced >= enough || cuts.length === 0) return reduced;
    index.collect(column, hits);
    for (let cut = hits.pop(); cut !== undefined; cut = hits.pop()) reduced += penalties[cut];
    return reduced;
  };
}
