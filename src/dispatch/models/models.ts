import type { Model } from '../../generated/prisma/enums.ts';
import type { ModelName } from '../../solver/index.ts';
import { fieldError } from '../errors.ts';
import { bundleOffers } from './bundle-offers.ts';
import type { DispatchModel } from './dispatch-model.ts';

const MODELS: Partial<Record<Model, DispatchModel>> = {
  BUNDLE_OFFERS: bundleOffers,
};

export function dispatchModel(model: Model): DispatchModel {
  const found = MODELS[model];
  if (found) return found;
  const message = `${model} cannot plan stored records in this release. Pass a problem document as input.problem, or use one of: ${Object.keys(MODELS).join(', ')}.`;
  throw fieldError([{ path: 'input.model', message }]);
}

/** `bundle-offers` in a document is `BUNDLE_OFFERS` in the API. */
export function modelNamed(name: ModelName): Model {
  return name.toUpperCase().replaceAll('-', '_') as Model;
}
