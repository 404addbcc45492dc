import type { Problem } from '../../../solver/index.ts';
import type { Settings } from '../../records/settings/settings.ts';

export type PayFloor = NonNullable<Problem['payFloor']>;

/** A floor such as 0.1 + 0.2 lies a hair above 30 cents, and must not become 31. */
const FLOAT_NOISE_CENTS = 1e-6;

/** The pay to the nearest cent that is neither under the floor nor under zero, as decimal text. */
export function roundPay(pay: number, floor = 0): string {
  const cents = Math.max(0, Math.round(pay * 100), Math.ceil(floor * 100 - FLOAT_NOISE_CENTS));
  return (cents / 100).toFixed(2);
}

export function payFloorOf({ payFloor: { base, perTask, perKm } }: Settings): PayFloor {
  return { base, perTask, perDistance: perKm };
}

export function leastPay({ base = 0, perTask = 0, perDistance = 0 }: PayFloor, tasks: number, detour: number): number {
  return base + perTask * tasks + perDistance * detour;
}
