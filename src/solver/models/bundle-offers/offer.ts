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
  if (x < -36) return Math.exp(x);
  let w = x > 1.5 ? x - Math.log(x) * (1 - 1 / x) : Math.log1p(Math.exp(x));
  // Fritsch's iteration is of fourth order: one from within 1e-4 leaves only rounding.
  for (let step = 0; step < 6; step++) {
    const residual = x - w - Math.log(w);
    const q = 2 * (1 + w) * (1 + w + (2 / 3) * residual);
    const change = ((residual / (1 + w)) * (q - residual)) / (q - 2 * residual);
    w *= 1 + change;
    if (Math.abs(change) < 1e-4) break;
  }
  return w;
}

/** The pay that maximises the expected saving (theorem 1 of the paper), raised to the floor where that binds. */
export function bestOffer({ utility, fallbackCost, payFloor }: BundleTerms, payWeight: number): PricedOffer {
  const odds = wrightOmega(utility + payWeight * fallbackCost - 1);
  const unconstrained = fallbackCost - (odds + 1) / payWeight;
  // The saving has one peak in pay, so clamping the unconstrained optimum is exact.
  const pay = Math.max(payFloor, unconstrained);
  const acceptProbability = pay === unconstrained ? odds / (1 + odds) : 1 / (1 + Math.exp(-utility - payWeight * pay));
  return { pay, acceptProbability, expectedSaving: acceptProbability * (fallbackCost - pay) };
}
