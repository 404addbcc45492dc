import type { Column } from '../core/column.ts';
import type { Decision } from '../core/decision.ts';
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
