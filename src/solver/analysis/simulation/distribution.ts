import { meanOf, type Samples } from '../../verifier/measures.ts';

export const PERCENTILES = [5, 25, 50, 75, 95, 99] as const;

/** How a figure varies from day to day. */
export interface Distribution {
  mean: number;
  standardDeviation: number;
  /** Of the mean. */
  standardError: number;
  min: number;
  max: number;
  /** `p95` is the least value that at least 95% of the days do not exceed. */
  percentiles: Record<`p${(typeof PERCENTILES)[number]}`, number>;
}

export function distributionOf(days: Samples): Distribution {
  const sorted = days.toSorted();
  const [min, max] = [sorted[0], sorted[days.length - 1]];
  // Measured from the least, a figure that never varies has an exact mean and no error.
  const mean = min + meanOf(days, (value) => value - min);
  const standardError = Math.sqrt(meanOf(days, (value) => (value - mean) ** 2) / (days.length - 1));
  const standardDeviation = standardError * Math.sqrt(days.length);
  const entries = PERCENTILES.map((rank) => [`p${rank}`, sorted[Math.ceil((rank * days.length) / 100) - 1]]);
  return { mean, standardDeviation, standardError, min, max, percentiles: Object.fromEntries(entries) };
}
