import type { Problem } from '../documents/problem.ts';
import type { PayFloor, RouteTotals } from './cost-function.ts';

export function payFloorOf({ payFloor }: Pick<Problem, 'payFloor'>): PayFloor {
  const { base = 0, perTask = 0, perDistance = 0, perMinute = 0 } = payFloor ?? {};
  return { base, perTask, perDistance, perMinute };
}

export function leastPay(
  { base, perTask, perDistance, perMinute }: PayFloor,
  { taskCount, detour, extraMinutes }: Pick<RouteTotals, 'taskCount' | 'detour' | 'extraMinutes'>,
): number {
  // The extra minutes are -Infinity where a matrix gives the direct way a distance but no duration.
  const forTime = perMinute > 0 ? perMinute * extraMinutes : 0;
  return Math.max(0, base + perTask * taskCount + perDistance * detour + forTime);
}

/** The most that one task can add to the floor, if it adds this much distance and so many minutes. */
export function mostPayForTask(floor: PayFloor, distance: number, minutes: number): number {
  return (
    Math.max(0, floor.base) + Math.max(0, floor.perTask) + floor.perDistance * distance + floor.perMinute * minutes
  );
}

/** Whether the floor can be above 0. */
export function isPositive(floor: PayFloor): boolean {
  return Object.values(floor).some((part) => part > 0);
}
