// The fields that drivers, vehicle types and the pool all have.
import type { InputFieldBuilder, ObjectRef } from '@pothos/core';
import { amountList } from '../dispatch/common/input/fields.ts';
import { type Break, type HasVehicleRules, vehicleRulesOf } from '../dispatch/records/vehicle-rules.ts';
import { AmountInput, AmountType } from './amount.ts';
import { builder } from './builder.ts';
import { HoursInput, HoursType } from './hours.ts';
import { kept } from './record-args.ts';

type Types = typeof builder.$inferSchemaTypes;

const ABOUT = {
  capacities: "Limits on the tasks' `loads`. A dimension that is missing is unlimited.",
  skills: 'What it offers that some tasks need, such as `chilled`. Case and extra spaces do not count.',
  profile: "The name of one of the settings' `profiles`. By car if null.",
  maxLoads: 'How often a route may load at a depot, the first time included. Once if null.',
  loadDepotIds: 'Where it may load. If null, at its own depot, or at any for a driver.',
  breaks: 'Each is taken once, unless the route is over or has not begun by then.',
  maxKm: 'The longest route. Unlimited if null.',
  maxSpanMinutes: 'The most time from departure to the end, waiting and breaks included. Unlimited if null.',
  break: 'A daily rest, taken wherever the vehicle is.',
  window: 'The local time of day for its start. It needs `closes`.',
  minutes: 'How long it lasts.',
};

export const BreakType = builder.objectRef<Break>('Break').implement({
  description: ABOUT.break,
  fields: (t) => ({
    window: t.expose('window', { type: HoursType, description: ABOUT.window }),
    minutes: t.exposeFloat('minutes', { description: ABOUT.minutes }),
  }),
});

const BreakInput = builder.inputType('BreakInput', {
  description: ABOUT.break,
  fields: (t) => ({
    window: t.field({ type: HoursInput, required: true, description: ABOUT.window }),
    minutes: t.float({ required: true, description: ABOUT.minutes }),
  }),
});

export function addVehicleRuleFields<Shape extends HasVehicleRules>(type: ObjectRef<Types, Shape>): void {
  builder.objectFields(type as unknown as ObjectRef<Types, HasVehicleRules>, (t) => ({
    capacities: t.field({
      type: [AmountType],
      description: ABOUT.capacities,
      resolve: (record) => amountList(vehicleRulesOf(record).capacities),
    }),
    skills: t.stringList({ description: ABOUT.skills, resolve: (record) => vehicleRulesOf(record).skills }),
    profile: t.string({
      nullable: true,
      description: ABOUT.profile,
      resolve: (record) => vehicleRulesOf(record).profile,
    }),
    maxLoads: t.int({
      nullable: true,
      description: ABOUT.maxLoads,
      resolve: (record) => vehicleRulesOf(record).maxLoads,
    }),
    loadDepotIds: t.idList({
      nullable: true,
      description: ABOUT.loadDepotIds,
      resolve: (record) => {
        const { loadDepotIds } = vehicleRulesOf(record);
        return loadDepotIds.length > 0 ? loadDepotIds : null;
      },
    }),
    breaks: t.field({
      type: [BreakType],
      description: ABOUT.breaks,
      resolve: (record) => vehicleRulesOf(record).breaks,
    }),
    maxKm: t.float({ nullable: true, description: ABOUT.maxKm, resolve: (record) => vehicleRulesOf(record).maxKm }),
    maxSpanMinutes: t.float({
      nullable: true,
      description: ABOUT.maxSpanMinutes,
      resolve: (record) => vehicleRulesOf(record).maxSpanMinutes,
    }),
  }));
}

export const vehicleRuleInputs = (t: InputFieldBuilder<Types, 'InputObject'>) => ({
  capacities: t.field({ type: [AmountInput], description: kept(ABOUT.capacities) }),
  skills: t.stringList({ description: kept(ABOUT.skills) }),
  profile: t.string({ description: kept(ABOUT.profile) }),
  maxLoads: t.int({ description: kept(ABOUT.maxLoads) }),
  loadDepotIds: t.idList({ description: kept(ABOUT.loadDepotIds) }),
  breaks: t.field({ type: [BreakInput], description: kept(ABOUT.breaks) }),
  maxKm: t.float({ description: kept(ABOUT.maxKm) }),
  maxSpanMinutes: t.float({ description: kept(ABOUT.maxSpanMinutes) }),
});
