import type { Prices } from '../../../formulation/pricer.ts';

/** The subset-row cuts as labels follow them, one bit each. */
export interface CutBits {
  words: number;
  /** `words` numbers for each item: the cuts that it is a member of, and those that keep their state there. */
  members: Int32Array;
  memories: Int32Array;
  penalties: number[];
}

export function cutBitsOf({ task, cuts, penalties }: Prices): CutBits {
  const rows = cuts.flatMap((cut, at) => (cut.kind === 'subset-row' ? { ...cut, penalty: penalties[at] } : []));
  // The dearest first, so that a failing dominance test fails soon.
  rows.sort((a, b) => b.penalty - a.penalty);
  const words = Math.ceil(rows.length / 32);
  const members = new Int32Array(words * task.length);
  const memories = new Int32Array(words * task.length);
  for (const [at, row] of rows.entries()) {
    for (const member of row.members) members[member * words + (at >> 5)] |= 1 << (at & 31);
    for (const kept of row.memory ?? task.keys()) memories[kept * words + (at >> 5)] |= 1 << (at & 31);
  }
  return { words, members, memories, penalties: rows.map(({ penalty }) => penalty) };
}
