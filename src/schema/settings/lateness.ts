import type { Settings } from '../../dispatch/records/settings/settings.ts';
import { builder } from '../builder.ts';

const ABOUT = {
  measure: 'What is minimised.',
  gamma: 'Above 0 and at most 1. Under CALIBRATED, each deadline is missed in less than this share of the samples.',
  budgetFactor: 'What a plan may cost, as a multiple of the cheapest.',
  samples: 'How many days of driving times are drawn.',
  minSpread: "The least standard deviation of a leg's time, as a share of it.",
  maxSpread: 'The greatest, up to 1.732.',
};

const LatenessMeasureEnum = builder.enumType('LatenessMeasure', {
  description: 'How the lateness at one deadline is summed up over the samples.',
  values: {
    PROBABILITY: { value: 'probability', description: 'The share that are late.' },
    EXPECTED: { value: 'expected', description: 'The mean minutes late.' },
    EXPONENTIAL: { value: 'exponential', description: 'The mean of exp(minutes late), counting 0 when on time.' },
    CALIBRATED: { value: 'calibrated', description: 'Bounds both how often and by how much it is late.' },
  } as const,
});

export const LatenessSettingsType = builder.objectRef<Settings['lateness']>('LatenessSettings').implement({
  description: 'The way that ON_TIME weighs lateness against cost.',
  fields: (t) => ({
    measure: t.expose('measure', { type: LatenessMeasureEnum, description: ABOUT.measure }),
    gamma: t.exposeFloat('gamma', { description: ABOUT.gamma }),
    budgetFactor: t.exposeFloat('budgetFactor', { description: ABOUT.budgetFactor }),
    samples: t.exposeInt('samples', { description: ABOUT.samples }),
    minSpread: t.exposeFloat('minSpread', { description: ABOUT.minSpread }),
    maxSpread: t.exposeFloat('maxSpread', { description: ABOUT.maxSpread }),
  }),
});

export const LatenessSettingsInput = builder.inputType('LatenessSettingsInput', {
  description: 'Changes to the way that ON_TIME weighs lateness against cost.',
  fields: (t) => ({
    measure: t.field({ type: LatenessMeasureEnum, description: ABOUT.measure }),
    gamma: t.float({ description: ABOUT.gamma }),
    budgetFactor: t.float({ description: ABOUT.budgetFactor }),
    samples: t.int({ description: ABOUT.samples }),
    minSpread: t.float({ description: ABOUT.minSpread }),
    maxSpread: t.float({ description: ABOUT.maxSpread }),
  }),
});
