import type { Model } from '../../../generated/prisma/enums.ts';
import type { ModelName } from '../../../solver/index.ts';
import { bidSelection } from './bid-selection.ts';
import { bundleOffers } from './bundle-offers.ts';
import { combined } from './combined.ts';
import { crowdPool } from './crowd-pool.ts';
import type { DispatchModel } from './dispatch-model.ts';
import { marginMenus } from './margin-menus.ts';
import { mixedFleet } from './mixed-fleet.ts';
import { onTime } from './on-time.ts';

const MODELS: Record<Model, DispatchModel> = {
  COMBINED: combined,
  BUNDLE_OFFERS: bundleOffers,
  MIXED_FLEET: mixedFleet,
  ON_TIME: onTime,
  CROWD_POOL: crowdPool,
  BID_SELECTION: bidSelection,
  MARGIN_MENUS: marginMenus,
};

export function dispatchModel(model: Model): DispatchModel {
  return MODELS[model];
}

/** `bundle-offers` in a document is `BUNDLE_OFFERS` in the API. */
export function modelNamed(name: ModelName): Model {
  return name.toUpperCase().replaceAll('-', '_') as Model;
}

export function documentNameOf(model: Model): ModelName {
  return model.toLowerCase().replaceAll('_', '-') as ModelName;
}
