import { MAGNITUDES } from '../../../../solver/documents/limits.ts';
import type { Acceptance } from '../../../../solver/index.ts';
import { dot } from '../logistic/bounded-step.ts';
import { fitLogistic } from '../logistic/regression.ts';
import { type Answer, utilityOf } from './answer.ts';
import { CORE_TERMS, type Terms, termValues } from './terms.ts';

/** The prior deviation of each term's effect: `logOdds`, plus a `share` of the effect that it has in the prior. */
export interface Spread {
  logOdds: number;
  share: number;
}

/** The least pay coefficient that a driver may have. */
export const LEAST_PAY = 1e-6;

/** The first weight is the utility of the average offer, and the terms follow it. */
const DETOUR = 1 + CORE_TERMS.indexOf('detour');
const PAY = 1 + CORE_TERMS.indexOf('pay');

/** Six digits are more than any data support, and drop the rounding error of a coefficient that is on its bound. */
function tidy(coefficient: number): number {
  const limited = Math.max(-MAGNITUDES.coefficient, Math.min(MAGNITUDES.coefficient, coefficient));
  return Math.abs(limited) < 1e-12 ? 0 : Number(limited.toPrecision(6));
}

function acceptanceFrom([level, ...weights]: number[], terms: Terms, prior: Acceptance): Acceptance {
  const slopes = weights.map((weight, i) => tidy(weight / terms.scales[i]));
  const [detour, size, pay, load, ...ofFeatures] = slopes;
  return {
    intercept: tidy(level - dot(slopes, terms.centres)),
    detour: Math.min(0, detour),
    size,
    pay: Math.max(LEAST_PAY, pay),
    load,
    features: { ...prior.features, ...Object.fromEntries(terms.features.map((name, i) => [name, ofFeatures[i]])) },
  };
}

/** Moves the coefficients from `prior` as far as the answers warrant. Features outside `terms` keep their weights. */
export function fitCoefficients(answers: Answer[], terms: Terms, prior: Acceptance, spread: Spread): Acceptance {
  if (answers.length === 0) return prior;
  const { features, centres, scales } = terms;
  const slopes = termValues(prior, features);
  const means = [prior.intercept + dot(slopes, centres), ...slopes.map((slope, i) => slope * scales[i])];
  const observations = answers.map((answer) => {
    const predictors = [1, ...termValues(answer, features).map((value, i) => (value - centres[i]) / scales[i])];
    return { predictors, offset: utilityOf(prior, answer) - dot(predictors, means), yes: answer.accepted };
  });
  const weights = fitLogistic({
    observations,
    prior: { means, deviations: means.map((mean) => spread.logOdds + spread.share * Math.abs(mean)) },
    bounds: [
      { at: DETOUR, limit: 0, side: -1 },
      { at: PAY, limit: LEAST_PAY * scales[PAY - 1], side: 1 },
    ],
  });
  return acceptanceFrom(weights, terms, prior);
}
