import type { Clock } from '../formulation/clock.ts';
import { type Column, hasCycle } from '../formulation/column.ts';
import type { Cut } from '../formulation/cut.ts';
import { admits } from '../formulation/decision.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Host } from '../formulation/host.ts';
import { gapScale } from '../formulation/leaving.ts';
import type { Pricer, PricingRequest } from '../formulation/pricer.ts';
import { ascend, suitsAscent } from './ascent.ts';
import { findCountSplits, findRouteSplits, findSplits, type Split } from './branching.ts';
import { separateCapacityCuts } from './capacity-cuts.ts';
import { type Certificate, type GenerationTask, generateColumns } from './column-generation.ts';
import type { Diver } from './diver.ts';
import { withFullMemory, withLimitedMemory } from './limited-memory.ts';
import type { LinearProgram } from './linear-program.ts';
import { Master, type Share } from './master.ts';
import type { TreeNode } from './node.ts';
import { Pool } from './pool.ts';
import { reducedCostUnder } from './reduced-cost.ts';
import { round } from './rounding.ts';
import { separate } from './separation.ts';
import { chooseSplit } from './strong-branching.ts';

/** Half the 1e-6 that `optimal` promises, so that rounding in the plan's own sums cannot use up the rest. */
const CLOSED_GAP = 5e-7;
const MAX_ENUMERATION_WORK = 5e8;
/** The work that a pool is worth. Where a round of pricing is quick, it saves little. */
const POOL_WORTH = { atLeast: 1e7, rounds: 60 };
const CUTS_A_ROUND = 50;
const MAX_CUTS = 400;
/** Once a round of pricing takes this much work, more cuts that labels must carry would slow it past their worth. */
const MAX_ROUND_WORK = 2e7;
/** A round of cuts that closes less of the gap than this counts as a stall. */
const MIN_CUT_GAIN = { atRoot: 0.04, below: 0.12 };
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
  private overflowWork = 0;
  private lastRoundWork = 0;

  constructor(formulation: Formulation, pricer: Pricer, lp: LinearProgram, diver: Diver, host: Host, clock: Clock) {
    this.formulation = formulation;
    this.pricer = pricer;
    this.lp = lp;
    this.master = new Master(formulation, lp, host.incumbent);
    this.diver = diver;
    this.host = host;
    this.clock = clock;
  }

  isClosed({ bound }: TreeNode): boolean {
    const { incumbent } = this.host;
    return bound >= incumbent.cost - CLOSED_GAP * gapScale(this.formulation, incumbent);
  }

  /** Raises the node's bound, calling `onBound` as it goes. Gives its children; none if it cannot or need not split. */
  solve(node: TreeNode, onBound: () => void): TreeNode[] {
    const { master, host, formulation } = this;
    const admitted = (column: Column): boolean => node.decisions.every((decision) => admits(decision, column));
    node.pool = node.pool?.filter(admitted);
    master.load(node.state, node.decisions);
    const nearRoot = node.decisions.every(({ kind }) => kind === 'count');
    for (let stalls = 0, lastBound = -Infinity; ; ) {
      const certificate = this.converge(node, onBound);
      if (this.isClosed(node)) return [];
      const { shares } = master;
      host.offer?.(round(formulation, shares));
      this.dive(node, certificate);
      if (this.isClosed(node)) return [];
      const narrowed = this.narrow(node, certificate, 0.5);
      if (this.isClosed(node)) return [];
      if (narrowed) continue;

      const gap = host.incumbent.cost - certificate.bound;
      const reducedCost = reducedCostUnder(certificate.prices);
      const wanted = (column: Column): boolean => admitted(column) && reducedCost(column, gap) < gap;
      master.dropColumns(300 + 2 * formulation.network.tasks.count, wanted);
      master.dropSlackCuts();
      const counts = formulation.hasFixedCosts ? findCountSplits(formulation.network, shares) : [];
      if (counts.length > 0) return this.split(node, [counts]);

      if (node.bound - lastBound < gap * (nearRoot ? MIN_CUT_GAIN.atRoot : MIN_CUT_GAIN.below)) stalls++;
      lastBound = node.bound;
      const cuts = stalls < (nearRoot ? 3 : 1) ? this.separate(node, shares) : [];
      if (cuts.length > 0) master.addCuts(cuts);
      // Branching is far cheaper over a pool, so one is worth much more work at this point.
      else if (node.pool || !this.narrow(node, certificate, 3)) return this.split(node, this.splitsOf(node, shares));
      else if (this.isClosed(node)) return [];
      else [stalls, lastBound] = [0, -Infinity];
    }
  }

  private get work(): number {
    return this.lp.work + this.pricer.work + this.poolWork;
  }

  private sees(node: TreeNode): Pricer['sees'] {
    return node.pool ? 'sets' : this.pricer.sees;
  }

  private requestFor({ decisions, liveArcs }: TreeNode, { prices }: Certificate): PricingRequest {
    return { prices, decisions, liveArcs, clock: this.clock };
  }

  private converge(node: TreeNode, onBound: () => void): Certificate {
    const { master, host, pricer } = this;
    const pool = node.pool && new Pool(node.pool);
    const fresh = node.bound === -Infinity;
    let workBefore = pricer.work;
    const task: GenerationTask = {
      pricer: pool ?? pricer,
      decisions: node.decisions,
      liveArcs: node.liveArcs,
      clock: this.clock,
      smooth: !pool,
      effort: pool || fresh ? 0 : Math.min(1, pricer.efforts - 1),
      onRound: (bound: number): boolean => {
        [this.lastRoundWork, workBefore] = [pricer.work - workBefore, pricer.work];
        node.bound = Math.max(node.bound, bound);
        onBound();
        host.pause(this.work + (pool?.work ?? 0));
        return this.isClosed(node);
      },
    };
    const start = fresh && { guess: this.firstDuals(task), suggest: (): Column[] => host.incumbent.columns };
    const certificate = generateColumns(master, { ...task, ...start });
    this.poolWork += pool?.work ?? 0;
    return certificate;
  }

  private firstDuals(task: GenerationTask): Float64Array {
    const { master, host } = this;
    if (suitsAscent(master)) return ascend(master, host.incumbent, task);
    return master.rows.evenDuals(host.incumbent, master.leaveCosts);
  }

  /** Dives over the routes of least reduced cost, as long as diving has had less than its share of the work. */
  private dive(node: TreeNode, certificate: Certificate): void {
    const workLimit = DIVING_SHARE * this.work;
    if (!this.host.offer || this.diver.work + this.sampleWork > workLimit || this.isClosed(node)) return;
    const before = this.pricer.work;
    const gap = this.host.incumbent.cost - certificate.bound;
    const candidates = node.pool ?? this.pricer.sample(this.requestFor(node, certificate), gap);
    this.sampleWork += this.pricer.work - before;
    this.diver.dive(this.master.save(), candidates, workLimit);
  }

  /**
   * A route whose reduced cost is the gap or more cannot be in a better plan. This drops the arcs that only such routes
   * use, and lists the other routes if they are few. True if that leaves the master to be solved again.
   */
  private narrow(node: TreeNode, certificate: Certificate, workShare: number): boolean {
    const { pricer, master } = this;
    const gap = this.host.incumbent.cost - certificate.bound;
    if (node.pool) node.pool = new Pool(node.pool).enumerate(this.requestFor(node, certificate), gap);
    if (node.pool || gap === Infinity) return false;
    if (gap < 0.85 * node.fixedAtGap) {
      const maxWork = 30 * this.lastRoundWork + 1e6;
      node.liveArcs = pricer.liveArcs?.(this.requestFor(node, certificate), gap, maxWork) ?? node.liveArcs;
      node.fixedAtGap = gap;
    }
    const before = this.work;
    const worth = POOL_WORTH.atLeast + POOL_WORTH.rounds * this.lastRoundWork;
    const work = Math.min(MAX_ENUMERATION_WORK, worth, workShare * (before - 2 * this.overflowWork) + 1e6);
    if (work < 1e6 || (gap >= 0.75 * node.overflow.gap && work <= 3 * node.overflow.work)) return false;
    node.pool = pricer.enumerate(this.requestFor(node, certificate), gap, work);
    if (!node.pool) {
      node.overflow = { gap, work };
      this.overflowWork += this.work - before;
    }
    // A better plan needs a route, since the incumbent is no worse than leaving every task.
    if (node.pool?.length === 0) {
      node.bound = Math.max(node.bound, certificate.bound + gap);
      return true;
    }
    if (!node.pool || pricer.sees === 'sets') return false;
    const columns = master.columns.filter((column) => !hasCycle(column));
    master.load({ columns, counts: [], cuts: master.rows.cuts.map(withFullMemory) }, node.decisions);
    return true;
  }

  private separate(node: TreeNode, shares: Share[]): Cut[] {
    const { network } = this.formulation;
    const present = this.master.rows.cuts;
    const room = Math.min(CUTS_A_ROUND, MAX_CUTS - present.length);
    if (room <= 0) return [];
    const capacityCuts =
      this.pricer.sees === 'arcs' && network.isDepotOnly ? separateCapacityCuts(network, shares) : [];
    if (this.sees(node) === 'sets') return [...capacityCuts, ...separate(network, shares, room, 'any')];
    if (capacityCuts.length > 3 || this.lastRoundWork > MAX_ROUND_WORK) return capacityCuts;
    const rows = separate(network, shares, Math.ceil(0.6 * room), 'pairs');
    if (this.pricer.sees === 'both') return rows;
    return [...capacityCuts, ...rows.map((cut) => withLimitedMemory(cut, shares, present))];
  }

  private splitsOf(node: TreeNode, shares: Share[]): Split[][] {
    const { network, maxSpend } = this.formulation;
    const groups = findSplits(network, shares, this.sees(node));
    return groups.length > 0 || maxSpend === undefined ? groups : findRouteSplits(shares, node.decisions);
  }

  private split(node: TreeNode, groups: Split[][]): TreeNode[] {
    if (groups.length === 0) return [];
    const state = this.master.save();
    const gap = this.host.incumbent.cost - node.bound;
    const { branches } = chooseSplit(this.master, groups, node.decisions, Math.min(gap, Number.MAX_VALUE), TRIALS);
    return branches.map((decision) => ({ ...node, state, decisions: [...node.decisions, decision] }));
  }
}
