import type { Acceptance } from '../../../../solver/index.ts';

/** A bundle as its driver saw it, and what they said. `load` and `features` are sums over its tasks. */
export interface Answer {
  driverId: string;
  accepted: boolean;
  detour: number;
  size: number;
  pay: number;
  load: number;
  features: Record<string, number>;
}

/** A feature may be named like a property that every object inherits, such as `constructor`. */
export function featureOf({ features }: Pick<Acceptance, 'features'>, name: string): number {
  return features && Object.hasOwn(features, name) ? features[name] : 0;
}

/** The log-odds of a yes. */
export function utilityOf(acceptance: Acceptance, answer: Omit<Answer, 'driverId' | 'accepted'>): number {
  const { intercept, detour, size, pay, load = 0 } = acceptance;
  let utility = intercept + detour * answer.detour + size * answer.size + pay * answer.pay + load * answer.load;
  for (const name in answer.features) utility += featureOf(acceptance, name) * answer.features[name];
  return utility;
}
