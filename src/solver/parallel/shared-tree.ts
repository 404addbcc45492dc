import type { MessagePort } from 'node:worker_threads';
import type { Subtree, Team, TreeNode } from '../exact/node.ts';
import type { Clock } from '../formulation/clock.ts';
import type { Exchange } from './exchange.ts';
import { type Loan, unpackSubtree } from './loans.ts';

/** The leader's side of a search on several threads. */
export class SharedTree implements Team {
  private readonly exchange: Exchange;
  private readonly away = new Map<MessagePort, Loan>();

  constructor(exchange: Exchange) {
    this.exchange = exchange;
  }

  get hasIdle(): boolean {
    return this.exchange.hasVolunteer;
  }

  get isBusy(): boolean {
    return this.away.size > 0;
  }

  get bound(): number {
    return Math.min(...[...this.away.values()].map(({ node }) => node.bound));
  }

  lend(node: TreeNode): void {
    const loan = { node, recall: new Int32Array(new SharedArrayBuffer(4)) };
    this.away.set(this.exchange.lend(loan), loan);
  }

  collect(): Subtree[] {
    return this.exchange.takeRepayments().map(([peer, repayment]) => {
      const lent = this.away.get(peer)?.node.pool;
      this.away.delete(peer);
      return unpackSubtree(lent, repayment);
    });
  }

  recall(clock: Clock): void {
    clock.check();
    const flags = [...this.away.values()].map(({ recall }) => recall);
    for (const flag of flags) Atomics.store(flag, 0, 1);
    Atomics.wait(flags[0], 0, 1, 1);
    this.exchange.trade();
  }
}
