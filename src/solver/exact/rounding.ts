import { type Column, hasCycle, itemsOf, type Solution } from '../formulation/column.ts';
import { type Formulation, toSolution } from '../formulation/formulation.ts';
import type { Network } from '../model/network.ts';
import type { Share } from './master.ts';

/** Routes that can stand in one plan. */
export class Packing {
  private readonly served: Uint8Array;
  private readonly spare: number[];

  constructor({ itemCount, types }: Network) {
    this.served = new Uint8Array(itemCount);
    this.spare = types.map(({ count }) => count);
  }

  fits(column: Column): boolean {
    return this.spare[column.type] > 0 && itemsOf(column).every((item) => !this.served[item]) && !hasCycle(column);
  }

  tryAdd(column: Column): boolean {
    if (!this.fits(column)) return false;
    this.spare[column.type]--;
    for (const item of itemsOf(column)) this.served[item] = 1;
    return true;
  }
}

/** Takes routes in order of their share for as long as they fit together. A whole-numbered solution stays as it is. */
export function round(formulation: Formulation, shares: Share[]): Solution {
  const packing = new Packing(formulation.network);
  const columns = shares.toSorted((a, b) => b.value - a.value).map(({ column }) => column);
  return toSolution(
    formulation,
    columns.filter((column) => packing.tryAdd(column)),
  );
}
