import type { Column } from '../formulation/column.ts';
import { admits } from '../formulation/decision.ts';
import { mergeResults, type Pricer, type PricingRequest, type PricingResult } from '../formulation/pricer.ts';
import { Pool } from './pool.ts';

/** One pricer out of several, each for vehicle types of its own, and of some columns that are known from the start. */
export function joinPricers(pricers: Pricer[], known: Column[]): Pricer {
  return pricers.length === 1 && known.length === 0 ? pricers[0] : new JointPricer(pricers, known);
}

class JointPricer implements Pricer {
  readonly efforts: number;
  readonly boundingEffort: number | undefined;
  readonly sees: Pricer['sees'];
  private readonly pricers: Pricer[];
  private readonly pool: Pool;

  constructor(pricers: Pricer[], known: Column[]) {
    const [first] = pricers;
    this.pricers = pricers;
    this.pool = new Pool(known);
    this.efforts = Math.max(1, ...pricers.map(({ efforts }) => efforts));
    // A bound needs a floor from each.
    this.boundingEffort = pricers.length === 1 ? first.boundingEffort : undefined;
    this.sees = pricers.every(({ sees }) => sees === first.sees) ? (first?.sees ?? 'sets') : 'both';
  }

  get work(): number {
    return this.pricers.reduce((sum, { work }) => sum + work, this.pool.work);
  }

  price(request: PricingRequest, effort: number): PricingResult {
    return this.pricers
      .map((pricer, at) =>
        pricer.price({ ...request, claims: request.claims?.subarray(at) }, Math.min(effort, pricer.efforts - 1)),
      )
      .reduce(mergeResults, this.pool.price(request));
  }

  sample(request: PricingRequest, gap: number): Column[] {
    return this.pricers.flatMap((pricer) => pricer.sample(request, gap)).concat(this.knownUnder(request, gap));
  }

  enumerate(request: PricingRequest, gap: number, maxWork: number): Column[] | undefined {
    const workLimit = this.work + maxWork;
    let columns = this.knownUnder(request, gap);
    for (const pricer of this.pricers) {
      const listed = pricer.enumerate(request, gap, workLimit - this.work);
      if (!listed) return undefined;
      columns = columns.concat(listed);
    }
    return columns;
  }

  /** Only the pricer that sees arcs has any. */
  liveArcs(request: PricingRequest, gap: number, maxWork: number): Uint8Array[] | undefined {
    return this.pricers.find(({ liveArcs }) => liveArcs)?.liveArcs?.(request, gap, maxWork);
  }

  private knownUnder(request: PricingRequest, gap: number): Column[] {
    const admitted = (column: Column): boolean => request.decisions.every((decision) => admits(decision, column));
    return this.pool.enumerate(request, gap).filter(admitted);
  }
}
