import type { Column } from '../formulation/column.ts';
import { admits } from '../formulation/decision.ts';
import { mergeResults, type Pricer, type PricingRequest, type PricingResult } from '../formulation/pricer.ts';
import { Pool } from './pool.ts';

/** A pricer, together with some columns that are known from the start. */
export class PricerWithPool implements Pricer {
  readonly efforts: number;
  readonly sees: Pricer['sees'];
  private readonly pricer: Pricer;
  private readonly pool: Pool;

  constructor(pricer: Pricer, columns: Column[]) {
    this.pricer = pricer;
    this.pool = new Pool(columns);
    this.efforts = pricer.efforts;
    this.sees = pricer.sees;
  }

  get work(): number {
    return this.pricer.work + this.pool.work;
  }

  price(request: PricingRequest, effort: number): PricingResult {
    return mergeResults(this.pricer.price(request, effort), this.pool.price(request));
  }

  sample(request: PricingRequest, gap: number): Column[] {
    return this.pricer.sample(request, gap).concat(this.knownUnder(request, gap));
  }

  enumerate(request: PricingRequest, gap: number, maxWork: number): Column[] | undefined {
    return this.pricer.enumerate(request, gap, maxWork)?.concat(this.knownUnder(request, gap));
  }

  liveArcs(request: PricingRequest, gap: number, maxWork: number): Uint8Array[] | undefined {
    return this.pricer.liveArcs?.(request, gap, maxWork);
  }

  private knownUnder(request: PricingRequest, gap: number): Column[] {
    const admitted = (column: Column): boolean => request.decisions.every((decision) => admits(decision, column));
    return this.pool.enumerate(request, gap).filter(admitted);
  }
}
