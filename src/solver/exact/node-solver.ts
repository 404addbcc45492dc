import type { Clock } from '../core/clock.ts';
import type { Column } from '../core/column.ts';
import { admits } from '../core/decision.ts';
import type { Formulation } from '../core/formulation.ts';
import type { Pricer } from '../core/pricer.ts';
import { chooseSplit, findSplits } from './branching.ts';
import { type Certificate, generateColumns } from './column-generation.ts';
import type { Diver } from './diver.ts';
import type { Host } from './host.ts';
import type { LinearProgram } from './linear-program.ts';
import { Master } from './master.ts';
import type { TreeNode } from './node.ts';
import { Pool } from './pool.ts';
import { reducedCostUnder } from './reduced-cost.ts';
import { round } from './rounding.ts';
import { separate } from './separation.ts';

/** Half the 1e-6 that `optimal` promises, so that rounding in the plan's own sums cannot use up the rest. */
const CLOSED_GAP = 5e-7;
const MAX_ENUMERATION_WORK = 1e9;
const CUTS_A_ROUND = 50;
const MAX_CUTS = 400;
/** A round of cuts that closes less of the gap than this counts as a stall. */
const MIN_CUT_GAIN = 0.04;
const DIVING_SHARE = 0.2;
const TRIALS = 12;

/** Works on one node at a time: columns, cuts and enumeration while they raise its bound, then a split in two. */
export class NodeSolver {
  private readonly formulation: Formulation;
  private readonly pricer: Pricer;
  private readonly lp: LinearProgram;
  private readonly master: Master;
  private readonly diver: Diver;
  private readonly host: Host;
  private readonly clock: Clock;
  private poolWork = 0;
  private sampleWork = 0;

  constructor(formulation: Formulation, pricer: Pricer, lp: LinearProgram, diver: Diver, host: Host, clock: Clock) {
    this.diver = diver;
    this.formulation = formulation;
    this.pricer = pricer;
    this.lp = lp;
    this.master = new Master(formulation, lp, host.incumbent);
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
      const certificate = this.converge(node, onBound);
      if (this.isClosed(node)) return [];
      host.offer(round(this.formulation, master.shares));
      this.dive(node, certificate);
      if (this.isClosed(node)) return [];
      const gap = host.incumbent.cost - certificate.bound;
      this.enumerate(node, certificate, gap, 0.5);

      const { shares } = master;
      const reducedCost = reducedCostUnder(certificate.prices);
      master.dropColumns(300 + 2 * network.tasks.count, (column) => admitted(column) && reducedCost(column, gap) < gap);
      master.dropSlackCuts();
      if (node.bound - lastBound < MIN_CUT_GAIN * gap * (atRoot ? 1 : 3)) stalls++;
      const room = Math.min(CUTS_A_ROUND, MAX_CUTS - master.rows.cuts.length);
      const cuts = stalls < (atRoot ? 3 : 1) && room > 0 ? separate(network, shares, room) : [];
      if (cuts.length > 0) master.addCuts(cuts);
      else if (node.pool) break;
      else {
        // Branching is far cheaper over a pool, so one is worth much more work at this point.
        this.enumerate(node, certificate, gap, 3);
        break;
      }
    }
    return this.split(node);
  }

  private get work(): number {
    return this.lp.work + this.pricer.work + this.poolWork;
  }

  private converge(node: TreeNode, onBound: () => void): Certificate {
    const { master, host } = this;
    const pool = node.pool && new Pool(node.pool);
    const certificate = generateColumns(master, {
      pricer: pool ?? this.pricer,
      decisions: node.decisions,
      clock: this.clock,
      smooth: !pool,
      guess: node.bound === -Infinity ? master.rows.evenDuals(host.incumbent, master.leaveCosts) : undefined,
      effort: pool || node.bound === -Infinity ? 0 : 1,
      onRound: (bound: number): boolean => {
        node.bound = Math.max(node.bound, bound);
        onBound();
        host.pause(this.work + (pool?.work ?? 0));
        return this.isClosed(node);
      },
    });
    this.poolWork += pool?.work ?? 0;
    return certificate;
  }

  /** Dives over the routes of least reduced cost, as long as diving has had less than its share of the work. */
  private dive(node: TreeNode, { prices, bound }: Certificate): void {
    const workLimit = DIVING_SHARE * this.work;
    if (this.diver.work + this.sampleWork > workLimit || this.isClosed(node)) return;
    const request = { prices, decisions: node.decisions, clock: this.clock };
    const before = this.pricer.work;
    const candidates = node.pool ?? this.pricer.sample(request, this.host.incumbent.cost - bound);
    this.sampleWork += this.pricer.work - before;
    this.diver.dive(this.master.save(), candidates, workLimit);
  }

  /** A route whose reduced cost is the gap or more cannot be in a better plan. If the rest are few, list them. */
  private enumerate(node: TreeNode, { prices }: Certificate, gap: number, workShare: number): void {
    const request = { prices, decisions: node.decisions, clock: this.clock };
    const work = Math.min(MAX_ENUMERATION_WORK, workShare * this.work + 1e6);
    if (node.pool) node.pool = new Pool(node.pool).enumerate(request, gap);
    else if (gap < 0.75 * node.overflow.gap || work > 3 * node.overflow.work) {
      node.pool = this.pricer.enumerate(request, gap, work);
      if (!node.pool) node.overflow = { gap, work };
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
    return branches.map((decision) => ({ ...node, state, decisions: [...node.decisions, decision] }));
  }
}
