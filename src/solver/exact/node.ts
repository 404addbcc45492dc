import type { Clock } from '../formulation/clock.ts';
import type { Column, Solution } from '../formulation/column.ts';
import type { Decision } from '../formulation/decision.ts';
import type { MasterState } from './master.ts';

/** The plans that satisfy some decisions. */
export interface TreeNode {
  decisions: Decision[];
  /** No plan in it that beats the incumbent costs less. */
  bound: number;
  state: MasterState;
  /** Once enumerated: every route that such a plan may need. */
  pool: Column[] | undefined;
  /** The arcs that such a plan may use, and the gap at which they were last thinned out. */
  liveArcs: Uint8Array[] | undefined;
  fixedAtGap: number;
  /** The last enumeration on the way here that was too large. */
  overflow: { gap: number; work: number };
}

export interface Subtree {
  open: TreeNode[];
  leastOfLeaves: number;
}

/** Other threads, which explore below the nodes that they are lent. */
export interface Team {
  readonly hasIdle: boolean;
  /** Whether any node is away. */
  readonly isBusy: boolean;
  /** The least bound of the nodes that are away. */
  readonly bound: number;
  lend(node: TreeNode): void;
  /** What has come back. The host has by then heard of the plans that its bounds rest on. */
  collect(): Subtree[];
  /** Asks for the nodes that are away, and waits a moment. */
  recall(clock: Clock): void;
}

export function rootOf({ columns }: Solution): TreeNode {
  return {
    decisions: [],
    bound: -Infinity,
    state: { columns, counts: [], cuts: [] },
    pool: undefined,
    liveArcs: undefined,
    fixedAtGap: Infinity,
    overflow: { gap: Infinity, work: 0 },
  };
}
