import type { ModelName } from '../problem/problem.ts';
import { bundleOffersRules } from './bundle-offers/rules.ts';
import type { ModelRules } from './rules.ts';

export interface Model {
  rules: ModelRules;
}

const MODELS: Partial<Record<ModelName, Model>> = {
  'bundle-offers': { rules: bundleOffersRules },
};

/** Undefined for a model that the format names but that is not built. */
export function modelOf(name: ModelName): Model | undefined {
  return MODELS[name];
}
