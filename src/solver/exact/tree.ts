import type { Highs } from 'highs';
import type { Clock } from '../formulation/clock.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Host } from '../formulation/host.ts';
import type { Pricer } from '../formulation/pricer.ts';
import { Diver } from './diver.ts';
import { Frontier } from './frontier.ts';
import { LinearProgram } from './linear-program.ts';
import { rootOf, type Team, type TreeNode } from './node.ts';
import { NodeSolver } from './node-solver.ts';

/** One thread's means to solve nodes. It holds memory of HiGHS until it is disposed of. */
export class Explorer {
  private readonly programs: LinearProgram[];
  private readonly solver: NodeSolver;

  constructor(formulation: Formulation, pricer: Pricer, highs: Highs, host: Host, clock: Clock) {
    this.programs = [new LinearProgram(highs, clock), new LinearProgram(highs, clock)];
    const diver = new Diver(formulation, this.programs[1], host, clock);
    this.solver = new NodeSolver(formulation, pricer, this.programs[0], diver, host, clock);
  }

  /** Solves the frontier's next node, and puts its children there. `onBound` hears the node's bound as it rises. */
  advance(frontier: Frontier, onBound: (bound: number) => void = () => {}): void {
    const node = frontier.take();
    const children = this.isClosed(node) ? [] : this.solver.solve(node, () => onBound(node.bound));
    // A leaf keeps its bound, so one that was given up on can never pass for a proof.
    frontier.add({ open: children, leastOfLeaves: children.length === 0 ? node.bound : Infinity });
  }

  isClosed(node: TreeNode): boolean {
    return this.solver.isClosed(node);
  }

  dispose(): void {
    for (const program of this.programs) program.dispose();
  }
}

/** Branch, cut and price, least bound first. Plans and bounds go to the host as they are found. */
export function branchCutAndPrice(
  formulation: Formulation,
  pricer: Pricer,
  highs: Highs,
  host: Host,
  clock: Clock,
  team?: Team,
): void {
  const frontier = new Frontier(rootOf(host.incumbent));
  const explorer = new Explorer(formulation, pricer, highs, host, clock);

  function report(ownBound: number = Infinity): void {
    for (const subtree of team?.collect() ?? []) frontier.add(subtree);
    // With no node of its own in hand, this thread keeps one.
    while (team?.hasIdle && frontier.open.length > Number(ownBound === Infinity)) {
      const node = frontier.take();
      if (explorer.isClosed(node)) frontier.add({ open: [], leastOfLeaves: node.bound });
      else team.lend(node);
    }
    host.prove(Math.min(ownBound, frontier.bound, team?.bound ?? Infinity, host.incumbent.cost));
  }

  try {
    while (frontier.open.length > 0 || team?.isBusy) {
      if (frontier.open.length > 0) explorer.advance(frontier, report);
      else team?.recall(clock);
      report();
    }
  } finally {
    explorer.dispose();
  }
}
