import { SIZE_LIMITS } from '../../../../solver/documents/limits.ts';
import type { Acceptance } from '../../../../solver/index.ts';
import { type Answer, featureOf } from './answer.ts';

/** A step of the fit costs the square of the number of terms. */
const MAX_FEATURES = 20;

/** The terms that every fit has, before those of its features. */
export const CORE_TERMS = ['detour', 'size', 'pay', 'load'] as const;

/** Keeps a predictor that happens to be tiny from getting a huge coefficient. */
const LEAST_CORE_SCALE = 1;
const LEAST_FEATURE_SCALE = 1e-3;

/** The predictors of a regression, each centred and scaled so that the prior means the same in any unit. */
export interface Terms {
  features: string[];
  centres: number[];
  scales: number[];
}

/** The quantities of an answer, or the coefficients that multiply them, in the order of the terms. */
export function termValues(source: Answer | Acceptance, features: string[]): number[] {
  return [source.detour, source.size, source.pay, source.load ?? 0, ...features.map((name) => featureOf(source, name))];
}

/** The features that occur in the answers, the most frequent first. */
function featuresIn(answers: Answer[]): string[] {
  const counts = new Map<string, number>();
  for (const { features } of answers) {
    for (const name in features) if (features[name] !== 0) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || (a < b ? -1 : 1)).map(([name]) => name);
}

/** The features to fit. A solve refuses drivers who weigh too many between them, so new ones need room. */
export function chooseFeatures(answers: Answer[], present: Acceptance[]): string[] {
  const weighed = new Set(present.flatMap(({ features }) => Object.keys(features ?? {})));
  const chosen: string[] = [];
  for (const name of featuresIn(answers)) {
    if (chosen.length === MAX_FEATURES) break;
    if (weighed.size < SIZE_LIMITS.features) weighed.add(name);
    if (weighed.has(name)) chosen.push(name);
  }
  return chosen;
}

/** A term's scale is its typical size where it is not 0. Its deviation would blow up a rare or nearly constant one. */
export function termsOf(answers: Answer[], chosenFeatures: string[]): Terms {
  const occurring = new Set(featuresIn(answers));
  const features = chosenFeatures.filter((name) => occurring.has(name));
  const totals = [...CORE_TERMS, ...features].map(() => ({ sum: 0, squares: 0, count: 0 }));
  for (const answer of answers) {
    termValues(answer, features).forEach((value, i) => {
      totals[i].sum += value;
      totals[i].squares += value ** 2;
      totals[i].count += Number(value !== 0);
    });
  }
  return {
    features,
    centres: totals.map(({ sum }) => sum / Math.max(1, answers.length)),
    scales: totals.map(({ squares, count }, i) =>
      Math.max(Math.sqrt(squares / Math.max(1, count)), i < CORE_TERMS.length ? LEAST_CORE_SCALE : LEAST_FEATURE_SCALE),
    ),
  };
}
