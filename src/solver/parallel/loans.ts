// How nodes of the search tree go to another thread and come back.

import type { Subtree, TreeNode } from '../exact/node.ts';
import type { Column, Solution } from '../formulation/column.ts';

export interface Loan {
  node: TreeNode;
  /** The leader raises this flag when it has run out of nodes. */
  recall: Int32Array;
}

/** Pools come back as positions in the one that was lent, so that nodes go on sharing their routes. */
type ReturnedNode = Omit<TreeNode, 'pool'> & { pool: Column[] | Int32Array | undefined };

export interface Repayment {
  open: ReturnedNode[];
  leastOfLeaves: number;
  /** Nodes were closed and narrowed against this plan. */
  incumbent: Solution;
}

/** A node's pool is its parent's with some routes left out, in the same order. */
function positionsIn(lent: Column[], pool: Column[]): Int32Array {
  let at = 0;
  return Int32Array.from(pool, (column) => {
    at = lent.indexOf(column, at);
    return at;
  });
}

export function packNodes(lent: Column[] | undefined, nodes: TreeNode[]): ReturnedNode[] {
  return nodes.map((node) => (lent && node.pool ? { ...node, pool: positionsIn(lent, node.pool) } : node));
}

export function unpackSubtree(lent: Column[] = [], { open, leastOfLeaves }: Repayment): Subtree {
  const poolOf = ({ pool }: ReturnedNode): Column[] | undefined =>
    pool instanceof Int32Array ? Array.from(pool, (at) => lent[at]) : pool;
  return { open: open.map((node) => ({ ...node, pool: poolOf(node) })), leastOfLeaves };
}
