import type { ModelName } from '../documents/problem.ts';
import { bidSelection } from './bid-selection.ts';
import { bundleOffers } from './bundle-offers.ts';
import { combined } from './combined.ts';
import { crowdPool } from './crowd-pool.ts';
import { marginMenusBaselines } from './margin-menus/baselines.ts';
import { formulateMarginMenus } from './margin-menus/formulate.ts';
import { marginMenusRules } from './margin-menus/rules.ts';
import { mixedFleet } from './mixed-fleet.ts';
import type { Model, Variant } from './model.ts';
import { planCheapest } from './on-time/cheapest.ts';
import { formulateOnTime } from './on-time/formulate.ts';
import { prepareOnTime } from './on-time/prepare.ts';
import { onTimeRules } from './on-time/rules.ts';

const MODELS: Record<ModelName, Model> = {
  combined,
  'bundle-offers': bundleOffers,
  'mixed-fleet': mixedFleet,
  'on-time': {
    rules: onTimeRules,
    prepare: prepareOnTime,
    formulate: formulateOnTime,
    baselines: [],
    reference: { name: 'cheapest', plan: planCheapest },
  },
  'crowd-pool': crowdPool,
  'bid-selection': bidSelection,
  'margin-menus': {
    rules: marginMenusRules,
    formulate: formulateMarginMenus,
    baselines: marginMenusBaselines,
    variants: { naive: { formulate: (instance) => formulateMarginMenus(instance, false), breaksRules: true } },
  },
};

export function modelOf(name: ModelName): Model {
  return MODELS[name];
}

/** Without a variant's name, the model itself. */
export function variantOf(name: ModelName, variant: string | undefined): Variant {
  const { formulate, variants = {} } = modelOf(name);
  return { formulate, ...(variant === undefined ? {} : variants[variant]) };
}
