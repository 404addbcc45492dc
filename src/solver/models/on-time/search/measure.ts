import type { Problem } from '../../../documents/problem.ts';
import { SLACK } from '../../../model/windows.ts';

export type Measure = Pick<NonNullable<Problem['lateness']>, 'measure' | 'gamma'>;

/** A delay of no more than this is on time. */
const PUNCTUAL = 1e-6;

let excesses = new Float64Array(0);

/** The risk that samples of a time or a load exceed a limit; Infinity if they do on average, or too often for gamma. */
export function riskOver(samples: Float64Array, limit: number, { measure, gamma = 1 }: Measure): number {
  const { length } = samples;
  if (excesses.length < length) excesses = new Float64Array(length);
  let [late, total, lateTotal, worst] = [0, 0, 0, 0];
  for (let sample = 0; sample < length; sample++) {
    const excess = samples[sample] - limit;
    total += excess;
    if (excess <= PUNCTUAL) continue;
    excesses[late++] = excess;
    lateTotal += excess;
    if (excess > worst) worst = excess;
  }
  if (total > SLACK * length) return Infinity;
  if (late === 0) return 0;
  if (measure === 'probability') return late / length;
  if (measure === 'expected') return lateTotal / length;
  if (measure === 'calibrated') return late / length < gamma ? calibrate(late, worst, gamma * length) : Infinity;
  let scaled = 0;
  for (let at = 0; at < late; at++) scaled += Math.exp(excesses[at] - worst);
  return Math.min(Math.exp(worst + Math.log(scaled / length)), Number.MAX_VALUE);
}

/**
 * The α at which the sum of exp(excess / α) is `target`. Its logarithm is convex in 1 / α, so Newton's method never
 * overshoots from the point where the worst excess alone reaches the target, and no term exceeds that target.
 */
function calibrate(late: number, worst: number, target: number): number {
  let rate = Math.log(target) / worst;
  for (let iteration = 0; iteration < 100; iteration++) {
    let [sum, slope] = [0, 0];
    for (let at = 0; at < late; at++) {
      const term = Math.exp(rate * excesses[at]);
      sum += term;
      slope += term * excesses[at];
    }
    const step = (Math.log(sum / target) * sum) / slope;
    rate -= step;
    // The error after a step is about the square of that step.
    if (step < 1e-7 * rate) break;
  }
  return 1 / rate;
}

/** A sum of risks saturates, so that it is never taken for a route that is not allowed. */
export function addRisks(a: number, b: number): number {
  return a === Infinity || b === Infinity ? Infinity : Math.min(a + b, Number.MAX_VALUE);
}
