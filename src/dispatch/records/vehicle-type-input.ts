import { z } from 'zod';
import type { Transaction } from '../../adapters/database.ts';
import type { VehicleType } from '../../generated/prisma/client.ts';
import { fieldError } from '../common/errors.ts';
import { checkInput } from '../common/input/check.ts';
import { id, money, quantity, taskCount, text } from '../common/input/fields.ts';
import { hours } from '../common/input/hours.ts';
import { holdDepots } from '../common/input/reach.ts';
import type { DailyHours } from '../common/minutes.ts';

export interface VehicleTypeColumns
  extends DailyHours,
    Pick<VehicleType, 'name' | 'depotId' | 'count' | 'capacity' | 'maxTasks' | 'maxMinutes'> {
  fixedCost: string;
  costPerKm: string;
}

const vehicleTypeInput = z.object({
  name: text,
  depotId: id.nullish(),
  count: z.int().min(0).max(1e6).nullish(),
  capacity: quantity.nullish(),
  maxTasks: taskCount.nullish(),
  maxMinutes: z.number().positive('is not above 0.').max(1e6).nullish(),
  hours,
  fixedCost: money.nullish(),
  costPerKm: money.nullish(),
});

export type VehicleTypeInput = z.input<typeof vehicleTypeInput>;

async function homeDepot(tx: Transaction, named: string | null | undefined): Promise<string> {
  const fitting = (await holdDepots(tx)).filter((depot) => !named || depot.id === named);
  if (fitting.length === 1) return fitting[0].id;
  const wayOut = fitting.length === 0 ? 'Add a depot with createDepot first.' : 'There are several depots: name one.';
  throw fieldError([{ path: 'input.depotId', message: named ? `${named} is not a depot.` : `is missing. ${wayOut}` }]);
}

export async function checkVehicleType(tx: Transaction, input: VehicleTypeInput): Promise<VehicleTypeColumns> {
  const given = checkInput(vehicleTypeInput, input, 'input');
  return {
    name: given.name,
    depotId: await homeDepot(tx, given.depotId),
    count: given.count ?? null,
    capacity: given.capacity ?? null,
    maxTasks: given.maxTasks ?? null,
    maxMinutes: given.maxMinutes ?? null,
    ...given.hours,
    fixedCost: given.fixedCost ?? '0',
    costPerKm: given.costPerKm ?? '1',
  };
}
