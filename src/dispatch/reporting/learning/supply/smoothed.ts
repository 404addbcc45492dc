/** In drivers. The narrowest leaves a day nearly all of its own weight. */
const BANDWIDTHS = Array.from({ length: 20 }, (_, i) => 0.35 * Math.SQRT2 ** i);
/** In bandwidths. */
const REACH = 4;
/** Keeps one freak day from deciding the bandwidth for all. */
const LEAST_CHANCE = 1e-6;

interface Smoothing {
  distribution: number[];
  /** The log-likelihood of each day given the other days. */
  score: number;
}

/** Spreads each day over its neighbours by a bell curve, cut off at 0 and `largest`. */
function smooth(turnouts: number[], largest: number, bandwidth: number): Smoothing {
  const reach = Math.floor(REACH * bandwidth);
  const bell = Array.from({ length: reach + 1 }, (_, away) => Math.exp(-((away / bandwidth) ** 2) / 2));
  const top = Math.min(largest, Math.max(...turnouts) + reach);
  const days = new Array<number>(top + 1).fill(0);
  const ownShares = turnouts.map((count) => {
    const [from, to] = [Math.max(0, count - reach), Math.min(top, count + reach)];
    let area = 0;
    for (let at = from; at <= to; at++) area += bell[Math.abs(at - count)];
    for (let at = from; at <= to; at++) days[at] += bell[Math.abs(at - count)] / area;
    return 1 / area;
  });
  const others = Math.max(1, turnouts.length - 1);
  return {
    distribution: days.map((weight) => Math.min(1, weight / turnouts.length)),
    score: turnouts.reduce((sum, count, i) => sum + Math.log((days[count] - ownShares[i]) / others + LEAST_CHANCE), 0),
  };
}

/** The chances of 0, 1, 2, … drivers, smoothed as much as best predicts each day from the others. */
export function smoothedDistribution(turnouts: number[], largest: number): number[] {
  const smoothings = BANDWIDTHS.map((bandwidth) => smooth(turnouts, largest, bandwidth));
  return smoothings.reduce((best, next) => (next.score > best.score ? next : best)).distribution;
}
