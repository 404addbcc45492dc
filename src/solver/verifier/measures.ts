// The measures of lateness of Zhou et al., section 3. Each takes the delay at one point in equally likely samples.
import type { Measure } from '../documents/problem.ts';
import { TOLERANCE } from './findings.ts';

export type Samples = Float64Array;

const MAX_NEWTON_STEPS = 200;

export function meanOf(samples: Samples, value: (sample: number) => number = (sample) => sample): number {
  let total = 0;
  for (let i = 0; i < samples.length; i++) total += value(samples[i]);
  return total / samples.length;
}

function lateOnes(delays: Samples): Samples {
  return delays.filter((delay) => delay > TOLERANCE);
}

function longestOf(delays: Samples): number {
  return delays.reduce((longest, delay) => Math.max(longest, delay), -Infinity);
}

export function lateProbability(delays: Samples): number {
  return meanOf(delays, (delay) => Number(delay > TOLERANCE));
}

export function expectedDelay(delays: Samples): number {
  return meanOf(delays, (delay) => (delay > TOLERANCE ? delay : 0));
}

/** Saturates at the largest number. */
export function exponentialDelay(delays: Samples): number {
  const longest = longestOf(delays);
  if (longest <= TOLERANCE) return 0;
  // With the longest delay factored out, no term overflows unless the mean itself does.
  const scaled = meanOf(delays, (delay) => (delay > TOLERANCE ? Math.exp(delay - longest) : 0));
  return Math.min(Math.exp(longest + Math.log(scaled)), Number.MAX_VALUE);
}

/** The least α with Σ exp(delay / α) ≤ `target`, given that there is one and that some delay is positive. */
function leastScale(delays: Samples, target: number): number {
  // In the rate 1/α the logarithm of the sum is convex, so Newton's method falls to the root without passing it.
  // At the first rate the longest delay alone meets the target, so no term ever exceeds that.
  let rate = Math.log(target) / longestOf(delays);
  for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
    let [sum, slope] = [0, 0];
    for (let i = 0; i < delays.length; i++) {
      const term = Math.exp(rate * delays[i]);
      sum += term;
      slope += term * delays[i];
    }
    const fall = (Math.log(sum / target) * sum) / slope;
    if (!(fall > 1e-14 * rate && fall < rate)) break;
    rate -= fall;
  }
  return 1 / rate;
}

/** The optimal calibration parameter, equation 13. Infinity if the share of late samples is `gamma` or more. */
export function calibratedDelay(delays: Samples, gamma: number): number {
  const late = lateOnes(delays);
  if (late.length === 0) return 0;
  return late.length / delays.length < gamma ? leastScale(late, gamma * delays.length) : Infinity;
}

/** The index of Aumann and Serrano, equation 15. Infinity if the point is ever late and not early on average. */
export function riskinessIndex(delays: Samples): number {
  if (longestOf(delays) <= TOLERANCE) return 0;
  return meanOf(delays) < 0 ? leastScale(delays, delays.length) : Infinity;
}

export const MEASURE_OF: Record<Measure, (delays: Samples, gamma: number) => number> = {
  probability: lateProbability,
  expected: expectedDelay,
  exponential: exponentialDelay,
  calibrated: calibratedDelay,
};
