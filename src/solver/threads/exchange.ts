import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { now } from '../core/clock.ts';
import type { Solution } from '../core/column.ts';
import type { Progress } from './messages.ts';

/** One thread's view of the best plan and bound, which it trades with its peers and reports to the caller. */
export class Exchange {
  best: Solution;
  bound = -Infinity;
  private readonly peers: MessagePort[];
  private readonly report: (progress: Progress) => void;
  private sent: Solution;
  private sentBound = -Infinity;
  private quietUntil = 0;

  constructor(start: Solution, peers: MessagePort[], report: (progress: Progress) => void) {
    this.best = start;
    this.sent = start;
    this.peers = peers;
    this.report = report;
  }

  offer(solution: Solution): void {
    if (solution.cost < this.best.cost - 1e-12 * Math.abs(solution.cost)) this.best = solution;
  }

  /** Takes in the peers' plans, and sends what is new unless it has only just sent something. */
  trade(): void {
    for (const peer of this.peers) {
      for (let mail = receiveMessageOnPort(peer); mail; mail = receiveMessageOnPort(peer)) {
        this.offer(mail.message as Solution);
      }
    }
    if (now() >= this.quietUntil) this.flush();
  }

  flush(): void {
    if (this.best === this.sent && this.bound === this.sentBound) return;
    const began = now();
    const solution = this.best === this.sent ? undefined : this.best;
    if (solution) for (const peer of this.peers) peer.postMessage(solution);
    this.report({ solution, bound: this.bound });
    this.sent = this.best;
    this.sentBound = this.bound;
    // Copying a large plan is slow, so the pause grows with it.
    this.quietUntil = now() + 5 + 30 * Math.min(now() - began, 10);
  }
}
