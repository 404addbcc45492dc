// Drivers have seen the current routes, so a change to those has to be worth the trouble.
import { type Column, itemsOf, type Solution } from '../formulation/column.ts';
import { type Formulation, toSolution } from '../formulation/formulation.ts';

/** Routes of two solutions that share tasks or vehicles with each other alone, so that either side can stand. */
interface Change {
  before: Column[];
  after: Column[];
}

function changesBetween({ network }: Formulation, before: Column[], after: Column[]): Change[] {
  const { itemCount, types } = network;
  const parents = Array.from({ length: itemCount + types.length }, (_, node) => node);
  function rootOf(start: number): number {
    let node = start;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  }
  for (const column of [...before, ...after]) {
    const [first, ...others] = itemsOf(column);
    if (types[column.type].count < Infinity) others.push(itemCount + column.type);
    for (const node of others) parents[rootOf(node)] = rootOf(first);
  }
  const changes = new Map<number, Change>();
  for (const [side, columns] of [
    ['before', before],
    ['after', after],
  ] as const) {
    for (const column of columns) {
      const root = rootOf(itemsOf(column)[0]);
      const change = changes.get(root) ?? { before: [], after: [] };
      change[side].push(column);
      changes.set(root, change);
    }
  }
  return [...changes.values()];
}

/**
 * Takes from `found` each change that saves at least `minSaving`, or that only adds stops to the `current` routes.
 * Elsewhere it keeps `completed`, which is those routes with the new tasks put in.
 */
export function withoutSmallChanges(
  formulation: Formulation,
  { current, completed, found }: Record<'current' | 'completed' | 'found', Solution>,
  minSaving: number,
): Solution {
  const { leaveCosts, network } = formulation;
  const published = new Set(
    current.columns.flatMap(({ stops }) => stops).filter((stop) => stop < network.stops.firstLoad),
  );
  const publishedOrder = (columns: Column[]): string =>
    columns
      .flatMap(({ type, stops }) => {
        const kept = stops.filter((stop) => published.has(stop));
        return kept.length > 0 ? `${type}: ${kept}` : [];
      })
      .sort()
      .join(' ');
  const netCost = (columns: Column[]): number =>
    columns.reduce(
      (sum, column) => itemsOf(column).reduce((net, item) => net - leaveCosts[item], sum + column.cost),
      0,
    );
  const columns = changesBetween(formulation, completed.columns, found.columns).flatMap(({ before, after }) => {
    const needed = publishedOrder(before) === publishedOrder(after) ? 0 : minSaving;
    return netCost(before) - netCost(after) >= needed ? after : before;
  });
  return toSolution(formulation, columns);
}
