import { columnKey, itemsAtStops } from '../formulation/column.ts';
import type { Decision } from '../formulation/decision.ts';
import type { Pricer } from '../formulation/pricer.ts';
import type { Network } from '../model/network.ts';
import type { VehicleType } from '../model/vehicle-types.ts';
import { INTEGRALITY, type Share } from './master.ts';

/** Two decisions that between them keep every plan and both exclude the relaxation's solution. */
export interface Split {
  branches: [Decision, Decision];
  /** How far from a whole number the quantity is, up to 0.5. */
  fraction: number;
}

function tally(sums: Map<number, number>, key: number, value: number): void {
  sums.set(key, (sums.get(key) ?? 0) + value);
}

function countSplits(sets: number[][], shares: Share[]): Split[] {
  const routes = new Map<number, number>();
  for (const { column, value } of shares) tally(routes, column.type, value);
  const sums = new Map(sets.map((set, at) => [at, set.reduce((sum, type) => sum + (routes.get(type) ?? 0), 0)]));
  return splitsOf(sums, (at, value, atLeast) => ({
    kind: 'count',
    types: sets[at],
    atLeast,
    routes: atLeast ? Math.ceil(value) : Math.floor(value),
  }));
}

/** Splits on the number of routes: of all vehicle types, of each type of vehicle, of the drivers and of the pool. */
export function findCountSplits({ types, crowd }: Network, shares: Share[]): Split[] {
  const all = [...types.keys()].filter((type) => type !== crowd);
  const withField = (field: keyof VehicleType['identity']): number[] => all.filter((at) => field in types[at].identity);
  const sets = [all, withField('driverId'), withField('priority'), ...withField('fleetId').map((type) => [type])];
  return countSplits(
    sets.filter((set, at) => set.length > 0 && (at === 0 || set.length < all.length)),
    shares,
  );
}

/** The ways to branch, in groups of one kind, each with the most fractional first. */
export function findSplits(network: Network, shares: Share[], sees: Pricer['sees']): Split[][] {
  const { itemCount, customerCount, tasksAt } = network.stops;
  const [served, assigned, visits] = [0, 1, 2].map(() => new Map<number, number>());
  for (const { column, value } of shares) {
    for (const stop of column.stops) tally(visits, stop, value);
    for (const item of itemsAtStops(network, column)) {
      tally(served, item, value);
      tally(assigned, column.type * itemCount + item, value);
    }
  }
  const used = new Set(shares.map(({ column }) => column.type));
  const singles = [...used].filter((type) => !('fleetId' in network.types[type].identity));
  const bids = new Map([...visits].filter(([stop]) => stop >= customerCount));
  return [
    findCountSplits(network, shares),
    countSplits(
      singles.map((type) => [type]),
      shares,
    ),
    splitsOf(served, (task, _, holds) => ({ kind: 'served', task, holds })),
    splitsOf(bids, (stop, _, holds) => ({
      kind: 'won',
      stop,
      tasks: tasksAt[stop],
      rivals: rivalsOf(network, stop),
      holds,
    })),
    sees === 'sets' ? pairSplits(network, shares) : arcSplits(network, shares, visits),
    splitsOf(assigned, (key, _, holds) => ({
      kind: 'assigned',
      task: key % itemCount,
      type: Math.floor(key / itemCount),
      holds,
    })),
  ].filter((group) => group.length > 0);
}

/**
 * The last resort under a limit on spending. Two orders of the same tasks can then share them, and a solution that is
 * whole but for rounding can still be worth much less than it seems.
 */
export function findRouteSplits(shares: Share[], inForce: Decision[]): Split[][] {
  const decided = new Set(
    inForce.flatMap((decision) => (decision.kind === 'driven' ? columnKey(decision.column) : [])),
  );
  const splits = shares
    .filter(({ column }) => !decided.has(columnKey(column)))
    .map(
      ({ column, value }): Split => ({
        branches: [
          { kind: 'driven', column, holds: true },
          { kind: 'driven', column, holds: false },
        ],
        fraction: Math.min(value, 1 - value),
      }),
    );
  return splits.length > 0 ? [splits.sort((a, b) => b.fraction - a.fraction)] : [];
}

/** The stops of the other ways to serve a bid's tasks, but for those that the bid needs too. */
function rivalsOf({ stops: { options, tasksAt } }: Network, bid: number): number[] {
  const all = tasksAt[bid].flatMap((task) => options[task]);
  const own = all.find(({ stops }) => stops.includes(bid))?.stops ?? [];
  const isRival = (stop: number): boolean =>
    !own.includes(stop) && tasksAt[stop].some((task) => tasksAt[bid].includes(task));
  return [...new Set(all.flatMap(({ stops }) => stops))].filter(isRival);
}

function arcSplits({ stops: { count, tasksAt } }: Network, shares: Share[], visits: Map<number, number>): Split[] {
  const flows = new Map<number, number>();
  for (const { column, value } of shares) {
    for (let at = 1; at < column.stops.length; at++)
      tally(flows, column.stops[at] * count + column.stops[at - 1], value);
  }
  const ends = (key: number): number[] => [key % count, Math.floor(key / count)];
  // Where both stops are made only by this arc, forcing it would change nothing.
  const contested = [...flows].filter(([key, flow]) =>
    ends(key).some((stop) => (visits.get(stop) ?? 0) > flow + INTEGRALITY),
  );
  return splitsOf(new Map(contested), (key, _, holds) => {
    const [stop, next] = ends(key);
    return { kind: 'follows', stop, next, tasks: [...new Set([...tasksAt[stop], ...tasksAt[next]])], holds };
  });
}

function pairSplits(network: Network, shares: Share[]): Split[] {
  const { itemCount } = network;
  const pairs = new Map<number, number>();
  for (const { column, value } of shares) {
    const items = itemsAtStops(network, column);
    for (const item of items)
      for (const other of items) if (other > item) tally(pairs, other * itemCount + item, value);
  }
  return splitsOf(pairs, (key, _, holds) => ({
    kind: 'together',
    task: key % itemCount,
    other: Math.floor(key / itemCount),
    holds,
  }));
}

function splitsOf(
  sums: Map<number, number>,
  decide: (key: number, value: number, holds: boolean) => Decision,
): Split[] {
  const splits: Split[] = [];
  for (const [key, value] of sums) {
    const fraction = Math.abs(value - Math.round(value));
    if (fraction > 10 * INTEGRALITY)
      splits.push({ branches: [decide(key, value, true), decide(key, value, false)], fraction });
  }
  return splits.sort((a, b) => b.fraction - a.fraction);
}
