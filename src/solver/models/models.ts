import type { Formulation } from '../core/formulation.ts';
import type { Instance } from '../problem/instance.ts';
import type { ModelName } from '../problem/problem.ts';
import { formulateBundleOffers } from './bundle-offers/formulate.ts';
import { bundleOffersRules } from './bundle-offers/rules.ts';
import type { ModelRules } from './rules.ts';

export interface Model {
  rules: ModelRules;
  formulate(instance: Instance): Formulation;
}

const MODELS: Partial<Record<ModelName, Model>> = {
  'bundle-offers': { rules: bundleOffersRules, formulate: formulateBundleOffers },
};

/** Undefined for a model that the format names but that is not built. */
export function modelOf(name: ModelName): Model | undefined {
  return MODELS[name];
}

/** For a problem that has been parsed, whose model is therefore built. */
export function builtModel(name: ModelName): Model {
  const model = modelOf(name);
  if (!model) throw new Error(`the model ${name} is not built`);
  return model;
}
