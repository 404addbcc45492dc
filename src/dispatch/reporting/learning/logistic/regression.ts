import { type Bound, boundedStep, dot, type Quadratic } from './bounded-step.ts';

export interface Observation {
  predictors: number[];
  /** The part of the log-odds that is not fitted. */
  offset: number;
  yes: boolean;
}

export interface Regression {
  observations: Observation[];
  /** Independent normal priors on the weights. The means keep the bounds. */
  prior: { means: number[]; deviations: number[] };
  bounds: Bound[];
}

const MAX_STEPS = 50;
const MAX_HALVINGS = 50;
const SUFFICIENT_DECREASE = 1e-4;
/** In units of log-likelihood. */
const NEGLIGIBLE_GAIN = 1e-9;

export function logistic(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}

/** Minus the logarithm of the chance of the answer, finite however sure and wrong the odds are. */
export function logLoss(logOdds: number, yes: boolean): number {
  const against = yes ? -logOdds : logOdds;
  return Math.max(against, 0) + Math.log1p(Math.exp(-Math.abs(against)));
}

function penalisedLoss({ observations, prior }: Regression, weights: number[]): number {
  let loss = 0;
  for (const [i, weight] of weights.entries()) loss += ((weight - prior.means[i]) / prior.deviations[i]) ** 2 / 2;
  for (const { predictors, offset, yes } of observations) loss += logLoss(offset + dot(predictors, weights), yes);
  return loss;
}

function quadraticAt({ observations, prior }: Regression, weights: number[]): Quadratic {
  const gradient = weights.map((weight, i) => (weight - prior.means[i]) / prior.deviations[i] ** 2);
  const hessian = prior.deviations.map((deviation, i) => weights.map((_, j) => (i === j ? deviation ** -2 : 0)));
  for (const { predictors, offset, yes } of observations) {
    const chance = logistic(offset + dot(predictors, weights));
    for (let i = 0; i < predictors.length; i++) {
      gradient[i] += (chance - Number(yes)) * predictors[i];
      const curvature = chance * (1 - chance) * predictors[i];
      const row = hessian[i];
      for (let j = 0; j <= i; j++) row[j] += curvature * predictors[j];
    }
  }
  for (const [i, row] of hessian.entries()) for (let j = 0; j < i; j++) hessian[j][i] = row[j];
  return { gradient, hessian };
}

/** Far-off prior means make every chance 0 or 1, where Newton's method sees no curvature. Even odds then start better. */
function startingWeights(regression: Regression): number[] {
  const { means } = regression.prior;
  const even = means.map(() => 0);
  for (const { at, limit, side } of regression.bounds) if (side * limit > 0) even[at] = limit;
  return penalisedLoss(regression, even) < penalisedLoss(regression, means) ? even : means;
}

/**
 * The most probable weights within the bounds, by Newton's method with a line search. The prior makes the loss strictly
 * convex, so there is exactly one finite optimum even where answers are separable or predictors collinear.
 */
export function fitLogistic(regression: Regression): number[] {
  let weights = startingWeights(regression);
  let loss = penalisedLoss(regression, weights);
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const from = weights;
    const model = quadraticAt(regression, from);
    const room = regression.bounds.map((bound) => ({ ...bound, limit: bound.limit - from[bound.at] }));
    const step = boundedStep(model, room);
    const gain = -dot(model.gradient, step);
    if (gain < NEGLIGIBLE_GAIN) break;
    for (let halvings = 0; halvings < MAX_HALVINGS && weights === from; halvings++) {
      const length = 2 ** -halvings;
      const trial = from.map((weight, i) => weight + length * step[i]);
      const trialLoss = penalisedLoss(regression, trial);
      if (trialLoss <= loss - SUFFICIENT_DECREASE * length * gain) [weights, loss] = [trial, trialLoss];
    }
    if (weights === from) break;
  }
  return weights;
}
