// The rules of a route that drivers, vehicle types and the pool all have.
import { z } from 'zod';
import { SIZE_LIMITS } from '../../solver/documents/limits.ts';
import { type Amounts, amountList, amounts, id, label, listOf, positive, skills } from '../common/input/fields.ts';
import { hours } from '../common/input/hours.ts';
import { MINUTES_A_DAY } from '../common/minutes.ts';

/** `window` is the local time of day for its start. */
export type Break = { window: { opens: string | null; closes: string | null }; minutes: number };

/** Null and an empty list leave the default of a Problem. */
export type VehicleRules = {
  capacities: Amounts;
  skills: string[];
  profile: string | null;
  maxLoads: number | null;
  loadDepotIds: string[];
  breaks: Break[];
  maxKm: number | null;
  maxSpanMinutes: number | null;
};

/** A driver, a vehicle type or the pool's settings. */
export type HasVehicleRules = Partial<Record<keyof VehicleRules, unknown>>;

const MAX_LOADS = 100;

const breakInput = z.object({
  window: hours
    .refine(({ closes }) => closes !== null, 'needs closes: the latest time at which the break may start.')
    .refine(({ opens, closes }) => !opens || opens !== closes, 'would span a whole day. Let it close a minute later.'),
  minutes: positive.max(MINUTES_A_DAY),
});

export const vehicleRuleFields = {
  capacities: amounts.nullish(),
  skills: skills.nullish(),
  profile: label.nullish(),
  maxLoads: z.int().min(1).max(MAX_LOADS).nullish(),
  loadDepotIds: listOf(id, SIZE_LIMITS.depots)
    .transform((ids) => [...new Set(ids)])
    .nullish(),
  breaks: listOf(breakInput, SIZE_LIMITS.breaks).nullish(),
  maxKm: positive.max(1e6).nullish(),
  maxSpanMinutes: positive.max(1e6).nullish(),
};

export type VehicleRulesInput = z.input<z.ZodObject<typeof vehicleRuleFields>>;

/** The rules of a stored record or of a checked input, with what is missing at its default. */
export function vehicleRulesOf(record: HasVehicleRules): VehicleRules {
  const rules = record as Partial<VehicleRules>;
  return {
    capacities: rules.capacities ?? {},
    skills: rules.skills ?? [],
    profile: rules.profile ?? null,
    maxLoads: rules.maxLoads ?? null,
    loadDepotIds: rules.loadDepotIds ?? [],
    breaks: rules.breaks ?? [],
    maxKm: rules.maxKm ?? null,
    maxSpanMinutes: rules.maxSpanMinutes ?? null,
  };
}

/** The input that leaves a record's rules as they are. An update keeps those that it does not name. */
export function vehicleRulesAsInput(record: HasVehicleRules): VehicleRulesInput {
  const rules = vehicleRulesOf(record);
  return { ...rules, capacities: amountList(rules.capacities) };
}

/** The first limit that has fallen or skill that is gone, which a route planned `before` may rely on. */
export function tightenedRule(before: VehicleRules, after: VehicleRules): keyof VehicleRules | undefined {
  const limits = new Map(Object.entries(before.capacities));
  if (Object.entries(after.capacities).some(([name, most]) => most < (limits.get(name) ?? Infinity)))
    return 'capacities';
  if (before.skills.some((skill) => !after.skills.includes(skill))) return 'skills';
  if ((after.maxLoads ?? 1) < (before.maxLoads ?? 1)) return 'maxLoads';
  return (['maxKm', 'maxSpanMinutes'] as const).find(
    (limit) => (after[limit] ?? Infinity) < (before[limit] ?? Infinity),
  );
}
