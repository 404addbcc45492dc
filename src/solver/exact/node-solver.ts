import type { Clock } from '../core/clock.ts';
import type { Column } from '../core/column.ts';
import { admits } from '../core/decision.ts';
import type { Formulation } from '../core/formulation.ts';
import type { Pricer } from '../core/pricer.ts';
import { chooseSplit, findSplits } from './branching.ts';
import { type Convergence, generateColumns } from './column-generation.ts';
import type { Host } from './host.ts';
import type { LinearProgram } from './linear-program.ts';
import { Master } from './master.ts';
import type { TreeNode } from './node.ts';
import { Pool } from './pool.ts';
import { reducedCostUnder } from './reduced-cost.ts';
import { round } from './rounding.ts';
import { separate } from './separation.ts';

const E = (k: string, d: number): number => Number(process.env[k] ?? d);
/** Half the 1e-6 that `optimal` promises, so that rounding in the plan's own sums cannot use up the rest. */
const CLOSED_GAP = 5e-7;
const MAX_POOL = E('MP', 200_000);
const CUTS_A_ROUND = E('CR', 50);
const MAX_CUTS = E('MC', 400);
/** A round of cuts that closes less of the gap than this counts as a stall. */
const MIN_CUT_GAIN = E('CG', 0.04);
const TRIALS = E('TR', 12);

/** Works on one node at a time: columns, cuts and enumeration while they raise its bound, then a split in two. */
export class NodeSolver {
  private readonly formulation: Formulation;
  private readonly pricer: Pricer;
  private readonly lp: LinearProgram;
  private readonly master: Master;
  private readonly host: Host;
  private readonly clock: Clock;
  private poolWork = 0;

  constructor(formulation: Formulation, pricer: Pricer, lp: LinearProgram, host: Host, clock: Clock) {
    const { columns } = host.incumbent;
    const typicalCost = columns.reduce((sum, { cost }) => sum + Math.abs(cost), 0) / Math.max(1, columns.length);
    this.formulation = formulation;
    this.pricer = pricer;
    this.lp = lp;
    this.master = new Master(formulation, lp, typicalCost);
    this.host = host;
    this.clock = clock;
  }

  isClosed({ bound }: TreeNode): boolean {
    const { cost } = this.host.incumbent;
    return bound >= cost - CLOSED_GAP * Math.max(1, Math.abs(cost));
  }

  /** Raises the node's bound, calling `onBound` as it goes. Gives its children; none if it cannot or need not split. */
  solve(node: TreeNode, onBound: () => void): TreeNode[] {
    const { master, host } = this;
    const { network } = this.formulation;
    const admitted = (column: Column): boolean => node.decisions.every((decision) => admits(decision, column));
    node.pool = node.pool?.filter(admitted);
    master.load(node.state, node.decisions, 1 + Math.abs(host.incumbent.cost));
    const atRoot = node.decisions.length === 0;
    for (let stalls = 0, lastBound = -Infinity; ; lastBound = node.bound) {
      const convergence = this.converge(node, onBound);
      if (this.isClosed(node)) return [];
      host.offer(round(this.formulation, master.shares));
      if (this.isClosed(node)) return [];
      const gap = host.incumbent.cost - convergence.bound;
      if (convergence.complete) this.enumerate(node, convergence, gap);
      if (process.env.LOG)
        console.error(
          `d${node.decisions.length} bound ${node.bound.toFixed(4)} ub ${host.incumbent.cost.toFixed(4)} cuts ${master.rows.cuts.length} cols ${master.columns.length} pool ${node.pool?.length} t ${(performance.now() / 1000).toFixed(2)}`,
        );

      const { shares } = master;
      const reducedCost = reducedCostUnder(convergence.prices);
      master.dropColumns(
        E('KEEP', 300) + 2 * network.tasks.count,
        (column) => admitted(column) && reducedCost(column, gap) < gap,
      );
      master.dropSlackCuts();
      if (node.bound - lastBound < MIN_CUT_GAIN * gap * (atRoot ? 1 : E('NG', 3))) stalls++;
      const room = Math.min(CUTS_A_ROUND, MAX_CUTS - master.rows.cuts.length);
      if (stalls >= (atRoot ? 3 : 1) || room <= 0) break;
      const cuts = separate(network, shares, room, E('LG', 1) > 0);
      if (cuts.length === 0) break;
      master.addCuts(cuts);
    }
    return this.split(node);
  }

  private converge(node: TreeNode, onBound: () => void): Convergence {
    const { master, host } = this;
    const pool = node.pool && new Pool(node.pool);
    const convergence = generateColumns(master, {
      pricer: pool ?? this.pricer,
      decisions: node.decisions,
      clock: this.clock,
      smooth: !pool,
      onRound: (bound: number): boolean => {
        node.bound = Math.max(node.bound, bound);
        onBound();
        host.pause(this.lp.work + this.pricer.work + this.poolWork + (pool?.work ?? 0));
        return this.isClosed(node);
      },
    });
    this.poolWork += pool?.work ?? 0;
    return convergence;
  }

  /** A route whose reduced cost is the gap or more cannot be in a better plan. If the rest are few, list them. */
  private enumerate(node: TreeNode, { prices }: Convergence, gap: number): void {
    const request = { prices, decisions: node.decisions, clock: this.clock };
    if (node.pool) node.pool = new Pool(node.pool).enumerate(request, gap);
    else if (gap < 0.75 * node.failedGap) {
      node.pool = this.pricer.enumerate(request, gap, MAX_POOL);
      if (!node.pool) node.failedGap = gap;
    }
  }

  private split(node: TreeNode): TreeNode[] {
    const { master } = this;
    const { shares } = master;
    const groups = findSplits(this.formulation.network, shares);
    if (groups.length === 0) {
      this.host.offer(round(this.formulation, shares));
      return [];
    }
    const state = master.save();
    const gap = this.host.incumbent.cost - node.bound;
    const { branches } = chooseSplit(master, groups, node.decisions, gap, TRIALS);
    if (process.env.LOG) console.error('split', JSON.stringify(branches[0]).slice(0, 80));
    return branches.map((decision) => ({ ...node, state, decisions: [...node.decisions, decision] }));
  }
}
