import type { Column } from '../core/column.ts';

interface Find {
  column: Column;
  reducedCost: number;
}

/** One carrier's routes, with only the best for each set of tasks. */
export class Harvest {
  readonly finds: Find[] = [];
  private readonly byHash = new Map<number, Find[]>();

  /** Gives 1 for a new set of tasks, else 0. */
  add(column: Column, reducedCost: number, setHash: number): number {
    const alike = this.byHash.get(setHash);
    const { stops } = column;
    const rival = alike?.find(
      ({ column: other }) => other.stops.length === stops.length && stops.every((task) => other.stops.includes(task)),
    );
    if (rival) {
      if (column.cost < rival.column.cost) Object.assign(rival, { column, reducedCost });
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
