import type { Settings } from '../../dispatch/records/settings/settings.ts';
import { builder } from '../builder.ts';

const ABOUT = {
  base: 'For the offer as such.',
  perTask: 'For each task.',
  perKm: 'For each kilometre of detour.',
  perHour: "For each hour of driving and service beyond the driver's direct way.",
  probability: 'Not part of the sum: the pay must also give the offer at least this chance of a yes. Below 1.',
};

export const PayFloorSettingsType = builder.objectRef<Settings['payFloor']>('PayFloorSettings').implement({
  description: 'The least pay of an offer: the sum of these parts.',
  fields: (t) => ({
    base: t.expose('base', { type: 'Money', description: ABOUT.base }),
    perTask: t.expose('perTask', { type: 'Money', description: ABOUT.perTask }),
    perKm: t.expose('perKm', { type: 'Money', description: ABOUT.perKm }),
    perHour: t.field({ type: 'Money', description: ABOUT.perHour, resolve: (floor) => floor.perHour ?? 0 }),
    probability: t.float({ description: ABOUT.probability, resolve: (floor) => floor.probability ?? 0 }),
  }),
});

export const PayFloorSettingsInput = builder.inputType('PayFloorSettingsInput', {
  description: 'Changes to the least pay of an offer: the sum of these parts.',
  fields: (t) => ({
    base: t.field({ type: 'Money', description: ABOUT.base }),
    perTask: t.field({ type: 'Money', description: ABOUT.perTask }),
    perKm: t.field({ type: 'Money', description: ABOUT.perKm }),
    perHour: t.field({ type: 'Money', description: ABOUT.perHour }),
    probability: t.float({ description: ABOUT.probability }),
  }),
});
