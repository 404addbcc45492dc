import type { Acceptance } from '../solver/index.ts';
import { builder } from './builder.ts';

interface Feature {
  name: string;
  value: number;
}

const ABOUT = {
  feature: 'A named predictor of acceptance, such as `stairs`: its amount on a task, or its weight for a driver.',
  name: 'A letter, then letters, digits, `-` or `_`.',
  value: 'The amount or the weight.',
  acceptance:
    'How a driver weighs an offer. The chance of a yes is the logistic function of the sum of each coefficient times its quantity.',
  intercept: 'The constant term.',
  detour: 'Per kilometre of detour; 0 or less.',
  size: 'Per task.',
  pay: 'Per unit of pay; above 0.',
  load: 'Per unit of load.',
  features: "Per unit of the tasks' features of the same name.",
};

export function featureList(features: Record<string, number> = {}): Feature[] {
  return Object.entries(features).map(([name, value]) => ({ name, value }));
}

export const FeatureType = builder.objectRef<Feature>('Feature').implement({
  description: ABOUT.feature,
  fields: (t) => ({
    name: t.exposeString('name', { description: ABOUT.name }),
    value: t.exposeFloat('value', { description: ABOUT.value }),
  }),
});

export const FeatureInput = builder.inputType('FeatureInput', {
  description: ABOUT.feature,
  fields: (t) => ({
    name: t.string({ required: true, description: ABOUT.name }),
    value: t.float({ required: true, description: ABOUT.value }),
  }),
});

export const AcceptanceType = builder.objectRef<Acceptance>('Acceptance').implement({
  description: ABOUT.acceptance,
  fields: (t) => ({
    intercept: t.exposeFloat('intercept', { description: ABOUT.intercept }),
    detour: t.exposeFloat('detour', { description: ABOUT.detour }),
    size: t.exposeFloat('size', { description: ABOUT.size }),
    pay: t.exposeFloat('pay', { description: ABOUT.pay }),
    load: t.float({ description: ABOUT.load, resolve: ({ load }) => load ?? 0 }),
    features: t.field({
      type: [FeatureType],
      description: ABOUT.features,
      resolve: ({ features }) => featureList(features),
    }),
  }),
});

export const AcceptanceInput = builder.inputType('AcceptanceInput', {
  description: ABOUT.acceptance,
  fields: (t) => ({
    intercept: t.float({ required: true, description: ABOUT.intercept }),
    detour: t.float({ required: true, description: ABOUT.detour }),
    size: t.float({ required: true, description: ABOUT.size }),
    pay: t.float({ required: true, description: ABOUT.pay }),
    load: t.float({ description: ABOUT.load }),
    features: t.field({ type: [FeatureInput], description: ABOUT.features }),
  }),
});
