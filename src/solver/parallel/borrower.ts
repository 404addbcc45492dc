import { Frontier } from '../exact/frontier.ts';
import type { Subtree } from '../exact/node.ts';
import type { Explorer } from '../exact/tree.ts';
import { type Clock, now } from '../formulation/clock.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Pricer } from '../formulation/pricer.ts';
import type { Exchange } from './exchange.ts';
import { type Loan, packNodes } from './loans.ts';
import { hostOf, isLpFailure, loadExactSearch } from './search-exactly.ts';

/** Long enough to be worth copying a pool, and short enough that the search stays close to least bound first. */
const LOAN_MILLISECONDS = 1000;

/** Explores below the nodes that the leader lends, and gives back what is left open. */
export class Borrower {
  private readonly formulation: Formulation;
  private readonly pricer: Pricer;
  private readonly exchange: Exchange;
  private readonly clock: Clock;
  private explorer: Explorer | undefined;

  constructor(formulation: Formulation, pricer: Pricer, exchange: Exchange, clock: Clock) {
    this.formulation = formulation;
    this.pricer = pricer;
    this.exchange = exchange;
    this.clock = clock;
  }

  /** Returns false if HiGHS failed, and the node went back as it came. */
  async explore({ node, recall }: Loan): Promise<boolean> {
    const { formulation, pricer, exchange, clock } = this;
    const { Explorer, highs, discardHighs } = await loadExactSearch();
    const end = now() + LOAN_MILLISECONDS;
    const frontier = new Frontier({ ...node });
    let left: Subtree = frontier;
    try {
      this.explorer ??= new Explorer(formulation, pricer, highs, hostOf(exchange), clock);
      do this.explorer.advance(frontier);
      while (frontier.open.length > 0 && now() < end && Atomics.load(recall, 0) === 0);
    } catch (error) {
      if (!(await isLpFailure(error))) throw error;
      discardHighs();
      this.explorer = undefined;
      left = { open: [node], leastOfLeaves: Infinity };
    }
    const { open, leastOfLeaves } = left;
    exchange.repay({ open: packNodes(node.pool, open), leastOfLeaves, incumbent: exchange.best });
    return left === frontier;
  }

  dispose(): void {
    this.explorer?.dispose();
  }
}
