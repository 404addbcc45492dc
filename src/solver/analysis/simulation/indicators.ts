import {
  calibratedDelay,
  expectedDelay,
  exponentialDelay,
  lateProbability,
  riskinessIndex,
  type Samples,
} from '../../verifier/measures.ts';

/** Minutes beyond which a delay is long. */
export const LONG_DELAY = 5;

/** The out-of-sample indicators of Zhou et al., section 5.4, with their abbreviations. A total is over all deadlines. */
export interface Indicators {
  /** TP: the mean number of deadlines missed in a day. */
  totalLateProbability: number;
  /** WP. */
  worstLateProbability: number;
  /** TE: the mean minutes of delay in a day. */
  totalExpectedDelay: number;
  /** WT. */
  worstExpectedDelay: number;
  /** ET. It saturates at the largest number. */
  totalExponential: number;
  /** TOCP. Null if a deadline is missed too often for gamma. */
  totalCalibrated: number | null;
  /** TPT: as TP, for delays over 5 minutes. */
  totalLongDelayProbability: number;
  /** TET: as TE, for the minutes after the first 5. */
  totalExpectedLongDelay: number;
  /** Null if a deadline that is ever missed is not met on average. */
  totalRiskinessIndex: number | null;
}

export const NEVER_LATE: Readonly<Indicators> = {
  totalLateProbability: 0,
  worstLateProbability: 0,
  totalExpectedDelay: 0,
  worstExpectedDelay: 0,
  totalExponential: 0,
  totalCalibrated: 0,
  totalLongDelayProbability: 0,
  totalExpectedLongDelay: 0,
  totalRiskinessIndex: 0,
};

/** JSON has no infinity. */
function finiteSum(total: number | null, term: number): number | null {
  return total === null || term === Infinity ? null : total + term;
}

/** The indicators with one more deadline counted in. */
export function withDelays(before: Indicators, delays: Samples, gamma: number): Indicators {
  const [probability, expected] = [lateProbability(delays), expectedDelay(delays)];
  if (probability === 0) return before;
  const beyondLong = delays.map((delay) => delay - LONG_DELAY);
  return {
    totalLateProbability: before.totalLateProbability + probability,
    worstLateProbability: Math.max(before.worstLateProbability, probability),
    totalExpectedDelay: before.totalExpectedDelay + expected,
    worstExpectedDelay: Math.max(before.worstExpectedDelay, expected),
    totalExponential: Math.min(before.totalExponential + exponentialDelay(delays), Number.MAX_VALUE),
    totalCalibrated: finiteSum(before.totalCalibrated, calibratedDelay(delays, gamma)),
    totalLongDelayProbability: before.totalLongDelayProbability + lateProbability(beyondLong),
    totalExpectedLongDelay: before.totalExpectedLongDelay + expectedDelay(beyondLong),
    totalRiskinessIndex: finiteSum(before.totalRiskinessIndex, riskinessIndex(delays)),
  };
}
