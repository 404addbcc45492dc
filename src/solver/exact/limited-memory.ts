import { itemsOf } from '../formulation/column.ts';
import type { Cut, SubsetRow } from '../formulation/cut.ts';
import type { Share } from './master.ts';

/**
 * Gives a cut on pairs of visits the least memory under which the solution still violates it as much: the stops
 * between each pair. It adds what an earlier cut on the same tasks remembered, so that the two do not take turns.
 */
export function withLimitedMemory(cut: SubsetRow, shares: Share[], earlier: Cut[]): SubsetRow {
  const { members } = cut;
  const memory = new Set(members);
  for (const { column } of shares) {
    const items = itemsOf(column);
    let unpaired = -1;
    for (const [at, task] of items.entries()) {
      if (!members.includes(task)) continue;
      if (unpaired >= 0) for (const between of items.slice(unpaired, at)) memory.add(between);
      unpaired = unpaired < 0 ? at : -1;
    }
  }
  for (const other of earlier) {
    if (other.kind !== 'subset-row' || other.members.length !== members.length) continue;
    if (other.members.every((member) => members.includes(member)))
      for (const task of other.memory ?? []) memory.add(task);
  }
  return { ...cut, memory: [...memory] };
}

/** Over a pool, memory costs nothing, and the whole cut is stronger. */
export function withFullMemory(cut: Cut): Cut {
  return cut.kind === 'subset-row' ? { ...cut, memory: undefined } : cut;
}
