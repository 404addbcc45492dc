import type { SupplyResult } from '../dispatch/reporting/learning/supply/learn-supply.ts';
import { builder } from './builder.ts';
import { SupplySettingsType } from './settings/supply.ts';

export const SupplyFitType = builder.objectRef<SupplyResult>('SupplyFit').implement({
  description: "The pool's supply learned from past days.",
  fields: (t) => ({
    days: t.int({
      description: 'How many published plans it learned from.',
      resolve: ({ turnouts }) => turnouts.length,
    }),
    turnouts: t.exposeIntList('turnouts', {
      description: 'How many drivers tried to claim a route on each of those days, oldest first.',
    }),
    before: t.expose('before', { type: SupplySettingsType, description: 'The supply when the fit was made.' }),
    after: t.expose('after', {
      type: SupplySettingsType,
      description: 'A binomial where that fits the days, and otherwise a smoothed distribution.',
    }),
  }),
});

export const SupplyFitInput = builder.inputType('SupplyFitInput', {
  description: 'Which days to learn from.',
  fields: (t) => ({
    since: t.field({ type: 'DateTime', description: 'Leaves out plans published before this.' }),
  }),
});
