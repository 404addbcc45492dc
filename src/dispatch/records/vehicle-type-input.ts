import { z } from 'zod';
import type { Transaction } from '../../adapters/database.ts';
import type { VehicleType } from '../../generated/prisma/client.ts';
import { fieldError } from '../common/errors.ts';
import { checkInput, keeping } from '../common/input/check.ts';
import { id, location, money, positive, quantity, taskCount, text } from '../common/input/fields.ts';
import { hours } from '../common/input/hours.ts';
import { type DepotSite, holdDepots, strayIssues } from '../common/input/reach.ts';
import type { DailyHours } from '../common/minutes.ts';
import { destinationOf, originOf } from '../common/places.ts';
import { checkVehicleRules } from './vehicle-references.ts';
import { type VehicleRules, vehicleRuleFields, vehicleRulesAsInput, vehicleRulesOf } from './vehicle-rules.ts';

export interface VehicleTypeColumns
  extends DailyHours,
    VehicleRules,
    Pick<VehicleType, 'originLat' | 'originLng' | 'destinationLat' | 'destinationLng' | 'returns'>,
    Pick<VehicleType, 'name' | 'depotId' | 'count' | 'capacity' | 'maxTasks' | 'maxMinutes'> {
  fixedCost: string;
  costPerKm: string;
  costPerHour: string;
}

const vehicleTypeInput = z
  .object({
    name: text,
    depotId: id.nullish(),
    count: z.int().min(0).max(1e6).nullish(),
    capacity: quantity.nullish(),
    maxTasks: taskCount.nullish(),
    maxMinutes: positive.max(1e6).nullish(),
    hours,
    fixedCost: money.nullish(),
    costPerKm: money.nullish(),
    costPerHour: money.nullish(),
    origin: location.nullish(),
    destination: location.nullish(),
    returns: z.boolean().nullish(),
    ...vehicleRuleFields,
  })
  .refine(({ destination, returns }) => !destination || returns !== false, {
    path: ['destination'],
    error: 'is given, but returns is false, which ends a route at its last stop. Clear one of them.',
  });

export type VehicleTypeInput = z.input<typeof vehicleTypeInput>;

/** An update replaces a vehicle type, but a client that does not know the fields of real routes must not wipe them. */
export function withKeptFields(stored: VehicleType, input: VehicleTypeInput): VehicleTypeInput {
  const ends = { origin: originOf(stored), destination: destinationOf(stored), returns: stored.returns };
  const kept = { ...vehicleRulesAsInput(stored), ...ends, costPerHour: stored.costPerHour.toFixed(2) };
  return keeping<VehicleTypeInput>(kept, input);
}

function homeDepot(depots: DepotSite[], named: string | null | undefined): string {
  const fitting = depots.filter((depot) => !named || depot.id === named);
  if (fitting.length === 1) return fitting[0].id;
  const wayOut = fitting.length === 0 ? 'Add a depot with createDepot first.' : 'There are several depots: name one.';
  throw fieldError([{ path: 'input.depotId', message: named ? `${named} is not a depot.` : `is missing. ${wayOut}` }]);
}

export async function checkVehicleType(tx: Transaction, input: VehicleTypeInput): Promise<VehicleTypeColumns> {
  const given = checkInput(vehicleTypeInput, input, 'input');
  const rules = vehicleRulesOf(given);
  await checkVehicleRules(tx, rules);
  const depots = await holdDepots(tx);
  const strays = (['origin', 'destination'] as const).flatMap((end) => strayIssues(depots, given[end], `input.${end}`));
  if (strays.length > 0) throw fieldError(strays);
  return {
    name: given.name,
    depotId: homeDepot(depots, given.depotId),
    count: given.count ?? null,
    capacity: given.capacity ?? null,
    maxTasks: given.maxTasks ?? null,
    maxMinutes: given.maxMinutes ?? null,
    ...given.hours,
    fixedCost: given.fixedCost ?? '0',
    costPerKm: given.costPerKm ?? '1',
    costPerHour: given.costPerHour ?? '0',
    originLat: given.origin?.lat ?? null,
    originLng: given.origin?.lng ?? null,
    destinationLat: given.destination?.lat ?? null,
    destinationLng: given.destination?.lng ?? null,
    returns: given.returns ?? true,
    ...rules,
  };
}
