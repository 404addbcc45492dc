// A broken rule as a dispatcher reads it, with the name of the field that sets it.
import type { Driver, VehicleType } from '../../../generated/prisma/client.ts';
import type { Breach } from '../../../solver/analysis/route-in-order.ts';
import { vehicleRulesOf } from '../../records/vehicle-rules.ts';

/** Continues a sentence that starts with the task, which has these `skills`. */
export function ruleWords(
  { rule, dimension = '' }: Pick<Breach, 'rule' | 'dimension'>,
  skills: string[],
  vehicle: Driver | VehicleType,
): string {
  const name = `"${vehicle.name}"`;
  const rules = vehicleRulesOf(vehicle);
  const loads = rules.maxLoads ?? 1;
  const onLoads = loads > 1 ? ` on each of its ${loads} loads` : '';
  const words: Record<Breach['rule'], string> = {
    stock: `is not stocked at a depot where ${name} may load`,
    skills: `needs ${skills.filter((skill) => !rules.skills.includes(skill)).join(', ')}, which ${name} lacks (skills)`,
    maxTasks: `is one too many: ${name} takes ${vehicle.maxTasks} at most (maxTasks)`,
    maxLoads: `needs another load at a depot, and ${name} has no load left (maxLoads)`,
    capacity: `does not fit: ${name} carries ${vehicle.capacity} at most${onLoads} (capacity)`,
    capacities: `does not fit: ${name} carries ${rules.capacities[dimension]} ${dimension} at most${onLoads} (capacities)`,
    breaks: `leaves ${name} no way to take every break in its window (breaks)`,
    maxDistance: `takes the route beyond the ${rules.maxKm} km that ${name} may drive (maxKm)`,
    maxDuration: `takes the route beyond the minutes that ${name} may work (maxMinutes)`,
    maxSpan: `takes the route beyond the ${rules.maxSpanMinutes} minutes that ${name} may be out (maxSpanMinutes)`,
  };
  return words[rule];
}
