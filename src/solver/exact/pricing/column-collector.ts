import { type Column, itemsOf } from '../../formulation/column.ts';

interface Find {
  column: Column;
  reducedCost: number;
}

function isAsGood(a: Column, b: Column): boolean {
  return a.cost <= b.cost && (a.risk ?? 0) <= (b.risk ?? 0);
}

/** One vehicle type's routes, with only the best for each set of items: the cheapest, and any dearer one that is safer. */
export class ColumnCollector {
  readonly finds: Find[] = [];
  private readonly byHash = new Map<number, Find[]>();

  /** Gives 1 if that makes one route more, else 0. */
  add(column: Column, reducedCost: number, setHash: number): number {
    const alike = this.byHash.get(setHash);
    const items = itemsOf(column);
    const rivals = (alike ?? []).filter(
      ({ column: other }) =>
        itemsOf(other).length === items.length && items.every((item) => itemsOf(other).includes(item)),
    );
    if (rivals.some((rival) => isAsGood(rival.column, column))) return 0;
    const beaten = rivals.find((rival) => isAsGood(column, rival.column));
    if (beaten) {
      Object.assign(beaten, { column, reducedCost });
      return 0;
    }
    const find = { column, reducedCost };
    this.finds.push(find);
    if (alike) alike.push(find);
    else this.byHash.set(setHash, [find]);
    return 1;
  }

  best(count: number): Column[] {
    return this.finds
      .sort((a, b) => a.reducedCost - b.reducedCost)
      .slice(0, count)
      .map(({ column }) => column);
  }
}
