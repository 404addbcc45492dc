import type { CapacityCut } from '../formulation/cut.ts';
import type { Network } from '../model/network.ts';
import type { Share } from './master.ts';

const MIN_VIOLATION = 0.05;
const MAX_CUTS = 20;

/** Grows a set from each task along the solution's arcs, and keeps those that too few routes enter for their load. */
export function separateCapacityCuts({ tasks, types }: Network, shares: Share[]): CapacityCut[] {
  const capacity = types.reduce((most, type) => Math.max(most, type.capacities[0] + 1e-6), 0);
  const maxTasks = types.reduce((most, type) => Math.max(most, type.maxTasks), 0);
  const flows = Array.from(tasks.load, () => new Map<number, number>());
  for (const { column, value } of shares) {
    for (let at = 1; at < column.stops.length; at++) {
      const [a, b] = [column.stops[at - 1], column.stops[at]];
      flows[a].set(b, (flows[a].get(b) ?? 0) + value);
      flows[b].set(a, (flows[b].get(a) ?? 0) + value);
    }
  }

  const violated = new Map<string, { cut: CapacityCut; violation: number }>();
  for (const seed of flows.keys()) {
    // A task that no vehicle type can lift would call for more routes than it can have.
    if (flows[seed].size === 0) continue;
    const members = new Set<number>();
    const pulls = new Map([[seed, 0]]);
    let [inside, load, worst] = [0, 0, MIN_VIOLATION];
    let best: CapacityCut | undefined;
    while (pulls.size > 0) {
      let [task, pull] = [seed, -1];
      for (const [candidate, value] of pulls) if (value > pull) [task, pull] = [candidate, value];
      pulls.delete(task);
      members.add(task);
      for (const [other, flow] of flows[task])
        if (!members.has(other)) pulls.set(other, (pulls.get(other) ?? 0) + flow);
      inside += pull;
      load += tasks.load[task];
      const maxArcs = members.size - Math.max(1, Math.ceil(load / capacity - 1e-9), Math.ceil(members.size / maxTasks));
      if (inside - maxArcs <= worst + 1e-6) continue;
      worst = inside - maxArcs;
      best = { kind: 'capacity', members: [...members].sort((a, b) => a - b), maxArcs };
    }
    if (best) violated.set(best.members.join(), { cut: best, violation: worst });
  }
  return [...violated.values()]
    .sort((a, b) => b.violation - a.violation || a.cut.members.length - b.cut.members.length)
    .slice(0, MAX_CUTS)
    .map(({ cut }) => cut);
}
