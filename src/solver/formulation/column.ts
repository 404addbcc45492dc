import type { Network } from '../model/network.ts';

/** A route as the engine sees it. */
export interface Column {
  type: number;
  /** That of the load it begins with, or NO_DEPOT. */
  depot: number;
  /** The rest, later loads included. Its breaks and its departure follow from these. */
  stops: number[];
  cost: number;
  /** Its tasks and bidders in the order that it takes them on, where those are not simply its stops. */
  items?: number[];
  /** Under a budget: its share of the objective. */
  risk?: number;
  /** What it uses of a formulation's `maxSpend`. */
  spend?: number;
  /** In a menu: the pay at each stop. */
  pays?: number[];
}

export function toColumn(
  network: Network,
  { type, depot }: Pick<Column, 'type' | 'depot'>,
  stops: number[],
  cost: number,
): Column {
  const driver = network.itemOfType[type];
  if (driver < 0 && stops.every((stop) => stop < network.tasks.count)) return { type, depot, stops, cost };
  const items: number[] = [];
  for (const stop of stops) for (const item of network.stops.itemsAt[stop]) items.push(item);
  if (driver >= 0) items.push(driver);
  return { type, depot, stops, cost, items };
}

export function itemsOf({ items, stops }: Column): number[] {
  return items ?? stops;
}

/** Without any bidder who could drive a route instead. Such a route takes that item at no stop, so pricers cannot follow it. */
export function itemsAtStops({ typeOfItem }: Network, column: Column): number[] {
  return column.items?.filter((item) => typeOfItem[item] < 0) ?? column.stops;
}

/** Routes that share no item. Its cost includes that of the tasks it leaves. */
export interface Solution {
  columns: Column[];
  cost: number;
  /** Under a budget: the objective, or Infinity if it costs too much or leaves a required task. */
  risk?: number;
}

export type Score = Omit<Solution, 'columns'>;

/** Risk comes first, where there is any, and cost decides between equals. */
export function isBetter({ cost, risk = 0 }: Score, other: Score): boolean {
  const otherRisk = other.risk ?? 0;
  const equal = risk === otherRisk || Math.abs(risk - otherRisk) <= 1e-9 * Math.min(risk, otherRisk);
  return equal ? cost < other.cost - 1e-12 * Math.abs(cost) : risk < otherRisk;
}

/** Scatters the bits of a small number. The sum over a set of tasks is a hash of that set. */
export function scatter(value: number): number {
  let bits = Math.imul(value + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** A pricer's relaxed route may have an item twice. Such a route is in no plan. */
export function hasCycle(column: Column): boolean {
  return itemsOf(column).some((item, at, items) => items.indexOf(item) < at);
}

export function columnKey({ type, depot, stops, pays }: Column): string {
  return `${type} ${depot} ${stops} ${pays ?? ''}`;
}
