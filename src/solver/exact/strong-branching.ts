import { type CountDecision, type Decision, tasksRequiredBy } from '../formulation/decision.ts';
import type { Split } from './branching.ts';
import { SparseVectors } from './linear-program.ts';
import type { Master } from './master.ts';

const PROBE_ITERATIONS = 40;

/** Tries up to `trials` splits, drawn evenly from the groups, and takes the one that gains most. */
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
  const decisions = candidates.flatMap(({ branches }) => branches);
  const gains = probe(master, decisions, inForce).map((estimate) =>
    Math.min(Math.max(estimate - objective, 1e-3 * gap), gap),
  );
  const scores = candidates.map((_, at) => gains[2 * at] * gains[2 * at + 1]);
  return candidates[Math.max(0, scores.indexOf(Math.max(...scores)))];
}

/** Estimates a solved master's objective under each further decision, from the routes at hand, and leaves it as it was. */
function probe(master: Master, decisions: Decision[], inForce: Decision[]): number[] {
  const { lp } = master;
  const { basis } = lp;
  const held = new Set(master.ruledOutBy(inForce));
  return decisions.map((decision) => {
    const columns = [...tasksRequiredBy(decision), ...master.ruledOutBy([decision])].filter((at) => !held.has(at));
    columns.sort((a, b) => a - b);
    lp.setBounds(columns, 0, 0);
    if (decision.kind === 'count') addCountRow(master, decision);
    const estimate = lp.probe(PROBE_ITERATIONS) * master.scale;
    if (decision.kind === 'count') lp.deleteRows([master.rows.lower.length]);
    lp.setBounds(columns, 0, Infinity);
    lp.basis = basis;
    return estimate;
  });
}

function addCountRow(master: Master, { types, atLeast, routes }: CountDecision): void {
  const row = new SparseVectors();
  for (const index of master.indicesOf(({ type }) => types.includes(type))) row.put(index, 1);
  row.close();
  master.lp.addRows([atLeast ? routes : -Infinity], [atLeast ? Infinity : routes], row);
}
