import type { Column, Solution } from '../core/column.ts';
import { type Formulation, toSolution } from '../core/formulation.ts';
import type { Share } from './master.ts';

/** Takes routes in order of their share for as long as they fit together. A whole-numbered solution stays as it is. */
export function round(formulation: Formulation, shares: Share[]): Solution {
  const { tasks, carriers } = formulation.network;
  const served = new Uint8Array(tasks.count);
  const used = new Int32Array(carriers.length);
  const columns: Column[] = [];
  for (const { column } of shares.toSorted((a, b) => b.value - a.value)) {
    const { carrier, stops } = column;
    if (used[carrier] >= carriers[carrier].count) continue;
    if (stops.some((task, at) => served[task] || stops.indexOf(task) < at)) continue;
    used[carrier]++;
    for (const task of stops) served[task] = 1;
    columns.push(column);
  }
  return toSolution(formulation, columns);
}
