import type { Plan } from '../../solver/documents/plan.ts';
import type { Problem } from '../../solver/documents/problem.ts';
import { twoDecimals } from './figures.ts';

/** Where the prices go, for a plan with a pay on each stop. */
export function marginSummary({ routes }: Plan, { tasks, drivers = [] }: Problem): string[] {
  const stops = routes.flatMap((route) => route.stops).filter(({ pay }) => pay !== undefined);
  if (stops.length === 0) return [];
  const prices = new Map(tasks.map(({ id, price }) => [id, price]));
  const rates = new Map(drivers.map(({ id, distanceCost }) => [id, distanceCost]));
  const revenue = stops.reduce((total, { taskId = '' }) => total + (prices.get(taskId) ?? 0), 0);
  const paid = stops.reduce((total, { pay = 0 }) => total + pay, 0);
  const spent = routes.reduce((total, { driverId = '', detour = 0 }) => total + (rates.get(driverId) ?? 1) * detour, 0);
  const share = revenue > 0 ? `, a margin of ${(100 * (1 - paid / revenue)).toFixed(1)}%` : '';
  return [
    `Customers pay ${twoDecimals(revenue)} and drivers get ${twoDecimals(paid)}${share}. ` +
      `After their detours, drivers keep ${twoDecimals(paid - spent)}.`,
  ];
}
