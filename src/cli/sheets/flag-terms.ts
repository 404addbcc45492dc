// The flags that stand in for records and settings, held to the same rules.
import type { z } from 'zod';
import { DispatchError } from '../../dispatch/common/errors.ts';
import { checkInput } from '../../dispatch/common/input/check.ts';
import { amounts, skills } from '../../dispatch/common/input/fields.ts';
import type { Profile } from '../../dispatch/records/settings/settings.ts';
import { profiles } from '../../dispatch/records/settings/settings-input.ts';
import { type VehicleRules, vehicleRulesOf } from '../../dispatch/records/vehicle-rules.ts';
import { InputError } from '../../solver/documents/input-error.ts';
import type { SheetFlags } from './flags.ts';

export interface FlagTerms {
  profiles: Profile[];
  van: VehicleRules;
}

function checkFlag<Value>(schema: z.ZodType<Value>, value: unknown, flag: string): Value {
  try {
    return checkInput(schema, value, 'flag');
  } catch (error) {
    if (!(error instanceof DispatchError)) throw error;
    throw new InputError(error.issues.map(({ message }) => ({ path: flag, message })));
  }
}

export function flagTerms({ profile = [], vehicleLimit = [], vehicleSkill = [], vehicleLoads }: SheetFlags): FlagTerms {
  const speeds = profile.map(({ name, value }) => ({ name, speedKmh: value }));
  return {
    profiles: checkFlag(profiles, speeds, '--profile'),
    van: vehicleRulesOf({
      capacities: checkFlag(amounts, vehicleLimit, '--vehicle-limit'),
      skills: checkFlag(skills, vehicleSkill, '--vehicle-skill'),
      maxLoads: vehicleLoads,
    }),
  };
}

/** Whether a flag describes the vans, and so asks for some. */
export function describesVans({ vehicleCapacity, vehicleLimit, vehicleSkill, vehicleLoads }: SheetFlags): boolean {
  return [vehicleCapacity, vehicleLimit, vehicleSkill, vehicleLoads].some((flag) => flag !== undefined);
}
