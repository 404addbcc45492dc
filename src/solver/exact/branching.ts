import type { Carrier } from '../core/carrier.ts';
import type { Decision } from '../core/decision.ts';
import type { Network } from '../core/network.ts';
import type { Pricer } from '../core/pricer.ts';
import { INTEGRALITY, type Master, type Share } from './master.ts';

const PROBE_ITERATIONS = 40;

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
  for (const { column, value } of shares) tally(routes, column.carrier, value);
  const sums = new Map(sets.map((set, at) => [at, set.reduce((sum, carrier) => sum + (routes.get(carrier) ?? 0), 0)]));
  return splitsOf(sums, (at, value, atLeast) => ({
    kind: 'count',
    carriers: sets[at],
    atLeast,
    routes: atLeast ? Math.ceil(value) : Math.floor(value),
  }));
}

/** Splits on the number of routes: of all carriers, of each type of vehicle, of the drivers and of the pool. */
export function findCountSplits({ carriers }: Network, shares: Share[]): Split[] {
  const all = [...carriers.keys()];
  const withField = (field: keyof Carrier['identity']): number[] => all.filter((at) => field in carriers[at].identity);
  const sets = [all, withField('driverId'), withField('priority'), ...withField('fleetId').map((type) => [type])];
  return countSplits(
    sets.filter((set, at) => set.length > 0 && (at === 0 || set.length < all.length)),
    shares,
  );
}

/** The ways to branch, in groups of one kind, each with the most fractional first. */
export function findSplits(network: Network, shares: Share[], sees: Pricer['sees']): Split[][] {
  const taskCount = network.tasks.count;
  const [served, assigned, pairs] = [0, 1, 2].map(() => new Map<number, number>());
  for (const { column, value } of shares) {
    for (const [at, task] of column.stops.entries()) {
      tally(served, task, value);
      tally(assigned, column.carrier * taskCount + task, value);
      const partners =
        sees === 'arcs' ? column.stops.slice(at + 1, at + 2) : column.stops.filter((other) => other > task);
      for (const other of partners) tally(pairs, other * taskCount + task, value);
    }
  }
  const kind = sees === 'arcs' ? 'follows' : 'together';
  const used = new Set(shares.map(({ column }) => column.carrier));
  const singles = [...used].filter((carrier) => !('fleetId' in network.carriers[carrier].identity));
  const pairSplits = splitsOf(pairs, (key, _, holds) => ({
    kind,
    task: key % taskCount,
    other: Math.floor(key / taskCount),
    holds,
  }));
  return [
    findCountSplits(network, shares),
    countSplits(
      singles.map((carrier) => [carrier]),
      shares,
    ),
    splitsOf(served, (task, _, holds) => ({ kind: 'served', task, holds })),
    pairSplits,
    splitsOf(assigned, (key, _, holds) => ({
      kind: 'assigned',
      task: key % taskCount,
      carrier: Math.floor(key / taskCount),
      holds,
    })),
  ].filter((group) => group.length > 0);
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

/** Strong branching: tries up to `trials` splits, drawn evenly from the groups, and takes the one that gains most. */
export function chooseSplit(
  master: Master,
  groups: Split[][],
  inForce: Decision[],
  gap: number,
  trials: number,
): Split {
  const candidates: Split[] = [];
  for (let rank = 0; rank < trials && candidates.length < trials; rank++) {
    for (const group of groups) if (rank < group.length) candidates.push(group[rank]);
  }
  if (candidates.length === 1) return candidates[0];
  const { objective } = master;
  const gains = master
    .probe(
      candidates.flatMap(({ branches }) => branches),
      inForce,
      PROBE_ITERATIONS,
    )
    .map((estimate) => Math.min(Math.max(estimate - objective, 1e-3 * gap), gap));
  const scores = candidates.map((_, at) => gains[2 * at] * gains[2 * at + 1]);
  return candidates[Math.max(0, scores.indexOf(Math.max(...scores)))];
}
