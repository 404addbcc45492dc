import type { Column } from '../formulation/column.ts';
import {
  MAX_PRICERS,
  mergeResults,
  type Pricer,
  type PricingRequest,
  type PricingResult,
  type Walker,
} from '../formulation/pricer.ts';
import type { Exchange } from './exchange.ts';

/** Below this much work in a round, sending the duals to another thread costs more than it saves. */
const MIN_SHARED_WORK = 150_000;

/** Shares heavy rounds of pricing with the other threads. Each claims vehicle types from one counter until none is left. */
export class SharedPricer implements Pricer {
  readonly efforts: number;
  readonly boundingEffort: number | undefined;
  readonly sees: Pricer['sees'];
  private readonly pricer: Pricer;
  private readonly exchange: Exchange;
  /** The work of the last round at each effort, on all threads. */
  private readonly lastWork: number[] = [];
  private workElsewhere = 0;

  constructor(pricer: Pricer, exchange: Exchange) {
    this.pricer = pricer;
    this.exchange = exchange;
    this.efforts = pricer.efforts;
    this.boundingEffort = pricer.boundingEffort;
    this.sees = pricer.sees;
  }

  get work(): number {
    return this.pricer.work + this.workElsewhere;
  }

  price(request: PricingRequest, effort: number): PricingResult {
    const { clock, ...sendable } = request;
    const before = this.work;
    const order = { ...sendable, claims: new Int32Array(new SharedArrayBuffer(4 * MAX_PRICERS)), effort };
    const asked = this.lastWork[effort] > MIN_SHARED_WORK ? this.exchange.ask(order) : 0;
    const own = this.pricer.price({ ...order, clock }, effort);
    const shares = this.exchange.awaitShares(asked, order, clock);
    for (const { work } of shares) this.workElsewhere += work;
    this.lastWork[effort] = this.work - before;
    return shares.reduce(mergeResults, own);
  }

  sample(request: PricingRequest, gap: number): Column[] {
    return this.pricer.sample(request, gap);
  }

  enumerate(request: PricingRequest, gap: number, maxWork: number): Column[] | undefined {
    return this.pricer.enumerate(request, gap, maxWork);
  }

  walk(request: PricingRequest, gap: number, maxWork: number, walker: Walker): boolean {
    return this.pricer.walk?.(request, gap, maxWork, walker) ?? false;
  }

  liveArcs(request: PricingRequest, gap: number, maxWork: number): Uint8Array[] | undefined {
    return this.pricer.liveArcs?.(request, gap, maxWork);
  }
}
