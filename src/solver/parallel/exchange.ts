import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { type Clock, now } from '../formulation/clock.ts';
import { isBetter, type Solution } from '../formulation/column.ts';
import type { Loan, Repayment } from './loans.ts';
import type { AnnealedPart, Mail, Order, PartJob, PricedShare, Progress } from './messages.ts';

/** One thread's view of the best plan and bound, and its mail: it trades plans, pricing and nodes with its peers. */
export class Exchange {
  best: Solution;
  bound = -Infinity;
  private readonly peers: MessagePort[];
  private readonly report: (progress: Progress) => void;
  private sent: Solution;
  private sentBound = -Infinity;
  private quietUntil = 0;
  /** Those that have a node are not among them. */
  private readonly volunteers: MessagePort[] = [];
  private readonly orders: Order[] = [];
  private readonly shares: PricedShare[] = [];
  private readonly partners: MessagePort[] = [];
  private readonly jobs: PartJob[] = [];
  private readonly parts: AnnealedPart[] = [];
  /** While threads anneal parts of the leader's plan, they have no use for whole ones. */
  private isDealing = false;
  private readonly loans: Loan[] = [];
  private readonly repayments: [MessagePort, Repayment][] = [];

  constructor(start: Solution, peers: MessagePort[], report: (progress: Progress) => void) {
    this.best = start;
    this.sent = start;
    this.peers = peers;
    this.report = report;
  }

  offer(solution: Solution): void {
    if (isBetter(solution, this.best)) this.best = solution;
  }

  /** Takes in the peers' plans, and sends what is new unless it has only just sent something. */
  trade(): void {
    this.readMail();
    if (now() >= this.quietUntil) this.flush();
  }

  flush(): void {
    if (this.best === this.sent && this.bound === this.sentBound) return;
    const began = now();
    const solution = this.best === this.sent ? undefined : this.best;
    if (solution && !this.isDealing) for (const peer of this.peers) post(peer, { solution });
    this.report({ solution, bound: this.bound });
    this.sent = this.best;
    this.sentBound = this.bound;
    // Copying a large plan is slow, so the pause grows with it.
    this.quietUntil = now() + 5 + 30 * Math.min(now() - began, 10);
  }

  /** Tells the leader that this thread can price, or take a node. */
  volunteer(): void {
    for (const peer of this.peers) post(peer, { volunteers: true });
  }

  /** Sends an order to every volunteer, and counts them. */
  ask(order: Order): number {
    for (const peer of this.volunteers) post(peer, { order });
    return this.volunteers.length;
  }

  takeOrder(): Order | undefined {
    this.readMail();
    return this.orders.shift();
  }

  deliver(share: PricedShare, { claims }: Order): void {
    for (const peer of this.peers) post(peer, { share });
    Atomics.notify(claims, 0);
  }

  awaitShares(count: number, { claims }: Order, clock: Clock): PricedShare[] {
    for (this.readMail(); this.shares.length < count; this.readMail()) {
      clock.check();
      Atomics.wait(claims, 0, Atomics.load(claims, 0), 1);
    }
    return this.shares.splice(0);
  }

  get hasVolunteer(): boolean {
    return this.volunteers.length > 0;
  }

  /** Tells the leader that this thread can anneal a part of its plan. */
  offerToAnneal(): void {
    for (const peer of this.peers) post(peer, { anneals: true });
  }

  get partnerCount(): number {
    return this.partners.length;
  }

  /** Sends each job to a partner of its own. */
  deal(jobs: PartJob[]): void {
    this.isDealing = true;
    for (const [at, job] of jobs.entries()) post(this.partners[at], { job });
  }

  takeJob(): PartJob | undefined {
    this.readMail();
    return this.jobs.shift();
  }

  handIn(annealed: AnnealedPart): void {
    for (const peer of this.peers) post(peer, { annealed });
  }

  /** Gives fewer than `count` only if time is up, and this many milliseconds more have passed. */
  awaitParts(count: number, clock: Clock, grace: number): AnnealedPart[] {
    let givesUpAt = Infinity;
    for (this.readMail(); this.parts.length < count && now() < givesUpAt; this.readMail()) {
      if (clock.expired) givesUpAt = Math.min(givesUpAt, now() + grace);
      doze();
    }
    return this.parts.splice(0);
  }

  /** Sends a node to a volunteer, and says to which. */
  lend(loan: Loan): MessagePort {
    const [peer] = this.volunteers.splice(0, 1);
    post(peer, { solution: this.best });
    post(peer, { loan });
    return peer;
  }

  takeLoan(): Loan | undefined {
    return this.loans.shift();
  }

  repay(repayment: Repayment): void {
    for (const peer of this.peers) post(peer, { repayment });
  }

  takeRepayments(): [MessagePort, Repayment][] {
    this.readMail();
    return this.repayments.splice(0);
  }

  private readMail(): void {
    for (const peer of this.peers) {
      for (let received = receiveMessageOnPort(peer); received; received = receiveMessageOnPort(peer)) {
        const mail: Mail = received.message;
        if ('solution' in mail) this.offer(mail.solution);
        else if ('order' in mail) this.orders.push(mail.order);
        else if ('share' in mail) this.shares.push(mail.share);
        else if ('loan' in mail) this.loans.push(mail.loan);
        else if ('job' in mail) this.jobs.push(mail.job);
        else if ('anneals' in mail) this.partners.push(peer);
        else if ('annealed' in mail) this.parts.push(mail.annealed);
        else if ('repayment' in mail) {
          this.offer(mail.repayment.incumbent);
          this.repayments.push([peer, mail.repayment]);
        } else this.volunteers.push(peer);
      }
    }
  }
}

const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

/** Gives up the core for a moment, while waiting for mail. */
export function doze(): void {
  Atomics.wait(NEVER_NOTIFIED, 0, 0, 0.1);
}

function post(peer: MessagePort, mail: Mail): void {
  peer.postMessage(mail);
}
