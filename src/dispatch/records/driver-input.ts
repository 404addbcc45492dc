import { z } from 'zod';
import type { Driver } from '../../generated/prisma/client.ts';
import { type Acceptance, DRIVER_CLASSES } from '../../solver/index.ts';
import { coefficient, features, quantity, rate, taskCount, text } from '../common/input/fields.ts';
import { type VehicleRules, vehicleRuleFields, vehicleRulesOf } from './vehicle-rules.ts';

export type DriverColumns = Omit<
  Driver,
  'id' | 'simulated' | 'createdAt' | 'cancelledAt' | 'acceptance' | keyof VehicleRules
> &
  VehicleRules & { acceptance: Acceptance };

const DEFAULT_CLASS = 2;

const acceptanceInput = z
  .object({
    intercept: coefficient,
    detour: coefficient.max(0, 'is positive, but a longer detour cannot make an offer more welcome.'),
    size: coefficient,
    pay: coefficient.min(1e-6, 'is too small: more pay must make an offer more welcome.'),
    load: coefficient.nullish(),
    features: features.nullish(),
  })
  .transform(
    (given): Acceptance => ({ ...given, load: given.load ?? undefined, features: given.features ?? undefined }),
  );

export const driverInput = z
  .object({
    name: text,
    capacity: quantity.nullish(),
    maxTasks: taskCount.nullish(),
    ...vehicleRuleFields,
    reference: text.nullish(),
    phone: text.nullish(),
    oidcSubject: text.nullish(),
    detourRate: rate.nullish(),
    distanceCost: rate.nullish(),
    acceptanceClass: z.int().min(1).max(DRIVER_CLASSES.length).nullish(),
    acceptance: acceptanceInput.nullish(),
  })
  .refine(
    ({ acceptance, acceptanceClass }) => !acceptance || acceptanceClass == null,
    'has both acceptance and acceptanceClass. Give one of them.',
  );

export type DriverInput = z.input<typeof driverInput>;

/** `classes` are the coefficients in force, which a fit may have changed. */
export function driverColumns(driver: z.output<typeof driverInput>, classes: readonly Acceptance[]): DriverColumns {
  const chosenClass = driver.acceptanceClass ?? DEFAULT_CLASS;
  return {
    name: driver.name,
    capacity: driver.capacity ?? null,
    maxTasks: driver.maxTasks ?? null,
    ...vehicleRulesOf(driver),
    reference: driver.reference ?? null,
    phone: driver.phone ?? null,
    oidcSubject: driver.oidcSubject ?? null,
    detourRate: driver.detourRate ?? null,
    distanceCost: driver.distanceCost ?? null,
    acceptanceClass: driver.acceptance ? null : chosenClass,
    acceptance: driver.acceptance ?? classes[chosenClass - 1],
  };
}
