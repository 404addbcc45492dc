import type { Plan } from '../documents/plan.ts';
import type { ModelName, Problem } from '../documents/problem.ts';
import type { Random } from '../documents/random.ts';
import type { Clock } from '../formulation/clock.ts';
import type { Column } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Instance } from '../model/instance.ts';
import type { Baseline } from './baselines.ts';
import { bidSelectionBaselines, bundleOffersBaselines, crowdPoolBaselines, mixedFleetBaselines } from './baselines.ts';
import { formulateBidSelection } from './bid-selection/formulate.ts';
import { bidSelectionRules } from './bid-selection/rules.ts';
import { formulateBundleOffers } from './bundle-offers/formulate.ts';
import { bundleOffersRules } from './bundle-offers/rules.ts';
import { sequentialBundles } from './bundle-offers/sequential.ts';
import { formulateCrowdPool } from './crowd-pool/formulate.ts';
import { crowdPoolRules } from './crowd-pool/rules.ts';
import { fallbackTotal } from './fallback-total.ts';
import { marginMenusBaselines } from './margin-menus/baselines.ts';
import { formulateMarginMenus } from './margin-menus/formulate.ts';
import { marginMenusRules } from './margin-menus/rules.ts';
import { formulateMixedFleet } from './mixed-fleet/formulate.ts';
import { mixedFleetRules } from './mixed-fleet/rules.ts';
import { planCheapest } from './on-time/cheapest.ts';
import { formulateOnTime } from './on-time/formulate.ts';
import { prepareOnTime } from './on-time/prepare.ts';
import { onTimeRules } from './on-time/rules.ts';
import type { Preliminaries, Prepared } from './preparation.ts';
import type { ModelRules } from './rules.ts';

export interface Model {
  rules: ModelRules;
  /** For a model whose problem depends on another solve. */
  prepare?(problem: Problem, preliminaries: Preliminaries): Promise<Prepared>;
  formulate(instance: Instance): Formulation;
  baselines: Baseline[];
  /** Measures a plan in place of the baselines. Its own plan need not be valid for the model, and is not verified. */
  reference?: Baseline;
  /** What a plan is expected to cost, fallbacks included, where the objective is maximised and yet implies a cost. */
  expectedCost?(problem: Problem, plan: Plan): number;
  /** Whether routes are tied only by their tasks and carriers, so that any part of a plan is a plan of that part. */
  divisible?: boolean;
  /** Other problems that its baselines solve, by the name that `solveAmong` takes. */
  variants?: Record<string, Partial<Variant>>;
}

export interface Variant {
  formulate(instance: Instance): Formulation;
  /** Lists routes ahead of the choice, which is then among those alone. */
  listRoutes?(formulation: Formulation, random: Random, clock: Clock): Column[];
  /** Its plans need not be valid for the model, and so are not verified. */
  breaksRules?: boolean;
}

const MODELS: Record<ModelName, Model> = {
  'bundle-offers': {
    rules: bundleOffersRules,
    formulate: formulateBundleOffers,
    baselines: bundleOffersBaselines,
    expectedCost: (problem, { objective }) => fallbackTotal(problem) - objective,
    divisible: true,
    variants: { sequential: { listRoutes: sequentialBundles } },
  },
  'mixed-fleet': {
    rules: mixedFleetRules,
    formulate: formulateMixedFleet,
    baselines: mixedFleetBaselines,
    divisible: true,
  },
  'on-time': {
    rules: onTimeRules,
    prepare: prepareOnTime,
    formulate: formulateOnTime,
    baselines: [],
    reference: { name: 'cheapest', plan: planCheapest },
  },
  'crowd-pool': { rules: crowdPoolRules, formulate: formulateCrowdPool, baselines: crowdPoolBaselines },
  'bid-selection': { rules: bidSelectionRules, formulate: formulateBidSelection, baselines: bidSelectionBaselines },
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
