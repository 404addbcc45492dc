export interface BundleTerms {
  /** The driver's utility for the bundle without any pay. */
  utility: number;
  /** What the outside carrier would charge for its tasks. */
  fallbackCost: number;
  payFloor: number;
}

export interface PricedOffer {
  pay: number;
  acceptProbability: number;
  expectedSaving: number;
}

/** The w with w + ln w = x: Lambert's W of e^x, without forming the exponential, which would overflow. */
export function wrightOmega(x: number): number {
  const at = (x - TABLE_START) * TABLE_DENSITY;
  if (at < 0) return x < -36 ? Math.exp(x) : refine(x, Math.exp(x));
  if (at >= TABLE.length - 1) return refine(x, x - Math.log(x) * (1 - 1 / x));
  const below = Math.floor(at);
  return refine(x, TABLE[below] + (at - below) * (TABLE[below + 1] - TABLE[below]));
}

/** Fritsch's step is of fourth order: from a guess within 1e-4 it leaves only rounding. */
function refine(x: number, w: number): number {
  const residual = x - w - Math.log(w);
  const q = 2 * (1 + w) * (1 + w + (2 / 3) * residual);
  return w * (1 + (residual * (q - residual)) / ((1 + w) * (q - 2 * residual)));
}

/** First guesses for the common range. The heuristic spends much of its time here, and a look-up saves it logarithms. */
const TABLE_START = -10;
const TABLE_DENSITY = 32;
const TABLE: Float64Array = new Float64Array(60 * TABLE_DENSITY).map((_, at) => {
  const x = TABLE_START + at / TABLE_DENSITY;
  return refine(x, refine(x, Math.log1p(Math.exp(x))));
});

/** The pay that maximises the expected saving (theorem 1 of the paper), raised to the floor where that binds. */
export function bestOffer({ utility, fallbackCost, payFloor }: BundleTerms, payWeight: number): PricedOffer {
  const odds = wrightOmega(utility + payWeight * fallbackCost - 1);
  const unconstrained = fallbackCost - (odds + 1) / payWeight;
  // The saving has one peak in pay, so clamping the unconstrained optimum is exact.
  const pay = Math.max(payFloor, unconstrained);
  const acceptProbability = pay === unconstrained ? odds / (1 + odds) : 1 / (1 + Math.exp(-utility - payWeight * pay));
  return { pay, acceptProbability, expectedSaving: acceptProbability * (fallbackCost - pay) };
}
