import type { Decision } from '../core/decision.ts';
import type { Network } from '../core/network.ts';
import { INTEGRALITY, type Master, type Share } from './master.ts';

const PROBE_ITERATIONS = 40;

/** Two decisions that between them keep every plan and both exclude the relaxation's solution. */
export interface Split {
  branches: [Decision, Decision];
  /** How far from a whole number the quantity is, up to 0.5. */
  fraction: number;
}

/** The ways to branch, in groups of one kind, each with the most fractional first. */
export function findSplits(network: Network, shares: Share[]): Split[][] {
  const taskCount = network.tasks.count;
  const routes = new Map<number, number>();
  const served = new Map<number, number>();
  const assigned = new Map<number, number>();
  const together = new Map<number, number>();
  for (const { column, value } of shares) {
    const add = (sums: Map<number, number>, key: number): unknown => sums.set(key, (sums.get(key) ?? 0) + value);
    add(routes, column.carrier);
    for (const task of column.stops) {
      add(served, task);
      add(assigned, column.carrier * taskCount + task);
      for (const other of column.stops) if (other > task) add(together, other * taskCount + task);
    }
  }
  const everyCarrier = [...network.carriers.keys()];
  const allRoutes = new Map([[0, shares.reduce((sum, { value }) => sum + value, 0)]]);
  const count = (carriers: number[], value: number, atLeast: boolean): Decision => ({
    kind: 'count',
    carriers,
    atLeast,
    routes: atLeast ? Math.ceil(value) : Math.floor(value),
  });
  const unpack = (key: number): [number, number] => [key % taskCount, Math.floor(key / taskCount)];
  return [
    splitsOf(allRoutes, (_, value, holds) => count(everyCarrier, value, holds)),
    splitsOf(routes, (carrier, value, holds) => count([carrier], value, holds)),
    splitsOf(served, (task, _, holds) => ({ kind: 'served', task, holds })),
    splitsOf(together, (key, _, holds) => ({ kind: 'together', task: unpack(key)[0], other: unpack(key)[1], holds })),
    splitsOf(assigned, (key, _, holds) => ({ kind: 'assigned', task: unpack(key)[0], carrier: unpack(key)[1], holds })),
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
