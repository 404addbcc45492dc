export interface Binomial {
  size: number;
  probability: number;
}

/** With fewer days than this, their spread says nothing about the size of the pool. */
export const DAYS_TO_FIT_SIZE = 10;

/** The standard normal's 99th percentile: each test turns down one true binomial in a hundred. */
const CRITICAL_Z = 2.326;
/** Pearson's test needs about this many expected days in a cell. */
const LEAST_EXPECTED = 5;

function total(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** The logarithms of 0!, 1!, … `most`!. */
function logFactorials(most: number): number[] {
  const logs = [0];
  for (let n = 1; n <= most; n++) logs.push(logs[n - 1] + Math.log(n));
  return logs;
}

function logChance({ size, probability }: Binomial, count: number, factorials: number[]): number {
  const ways = factorials[size] - factorials[count] - factorials[size - count];
  return ways + count * Math.log(probability) + (size - count) * Math.log1p(-probability);
}

/** The likeliest binomial of at most `largest` drivers, where `largest` is at least 1 and at least every turnout. */
export function likeliestBinomial(turnouts: number[], largest: number): Binomial {
  const [days, came] = [turnouts.length, total(turnouts)];
  // Half a driver each way (Jeffreys' prior) keeps a few alike days from being taken for certainty.
  const ofSize = (size: number): Binomial => ({ size, probability: (came + 0.5) / (size * days + 1) });
  if (days < DAYS_TO_FIT_SIZE || came === 0) return ofSize(largest);
  const factorials = logFactorials(largest);
  const likelihood = (size: number): number =>
    total(turnouts.map((count) => logChance(ofSize(size), count, factorials)));
  // The likelihood has one peak in the size, so bisection on its slope finds it.
  let [low, high] = [Math.max(...turnouts), largest];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (likelihood(middle + 1) > likelihood(middle)) low = middle + 1;
    else high = middle;
  }
  return ofSize(low);
}

/** By Wilson and Hilferty's approximation of the chi-squared distribution. */
function isPlausible(chiSquared: number, degrees: number): boolean {
  if (degrees < 1) return true;
  const variance = 2 / (9 * degrees);
  return Math.cbrt(chiSquared / degrees) <= 1 - variance + CRITICAL_Z * Math.sqrt(variance);
}

function spreadFits(turnouts: number[], { size, probability }: Binomial): boolean {
  const mean = size * probability;
  const squares = total(turnouts.map((count) => (count - mean) ** 2));
  return isPlausible(squares / (mean * (1 - probability)), turnouts.length - 1);
}

function shapeFits(turnouts: number[], binomial: Binomial): boolean {
  const factorials = logFactorials(binomial.size);
  const daysWith = new Array<number>(binomial.size + 1).fill(0);
  for (const count of turnouts) daysWith[count]++;
  const cells = [{ seen: 0, expected: 0 }];
  let remaining = turnouts.length;
  for (const [count, seen] of daysWith.entries()) {
    const isFull = Math.min(cells[cells.length - 1].expected, remaining) >= LEAST_EXPECTED;
    if (isFull) cells.push({ seen: 0, expected: 0 });
    const expected = turnouts.length * Math.exp(logChance(binomial, count, factorials));
    cells[cells.length - 1].seen += seen;
    cells[cells.length - 1].expected += expected;
    remaining -= expected;
  }
  // The total and the two fitted parameters each take a degree of freedom.
  return isPlausible(total(cells.map(({ seen, expected }) => (seen - expected) ** 2 / expected)), cells.length - 3);
}

/** Days that vary too much show up after a few, whereas a wrong shape needs many. */
export function binomialFits(turnouts: number[], binomial: Binomial): boolean {
  return spreadFits(turnouts, binomial) && shapeFits(turnouts, binomial);
}
