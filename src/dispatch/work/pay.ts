import type { Problem } from '../../solver/index.ts';
import { leastPay, payFloorOf } from '../../solver/model/pay-floor.ts';
import type { Settings } from '../records/settings/settings.ts';
import { type Itinerary, journeyOf } from './routes/journeys.ts';

export type PayFloor = NonNullable<Problem['payFloor']>;

/** A floor such as 0.1 + 0.2 lies a hair above 30 cents, and must not become 31. */
const FLOAT_NOISE_CENTS = 1e-6;

/** The pay to the nearest cent that is neither under the floor nor under zero, as decimal text. */
export function roundPay(pay: number, floor = 0): string {
  const cents = Math.max(0, Math.round(pay * 100), Math.ceil(floor * 100 - FLOAT_NOISE_CENTS));
  return (cents / 100).toFixed(2);
}

export function floorOfSettings({ payFloor: { base, perTask, perKm, perHour = 0, probability } }: Settings): PayFloor {
  return { base, perTask, perDistance: perKm, perMinute: perHour / 60, probability };
}

/** What a floor comes to for an itinerary, measured against the direct way between its ends. */
export function leastPayFor(
  problem: Pick<Problem, 'travel' | 'profiles'>,
  itinerary: Itinerary,
  payFloor: PayFloor,
  taskCount: number = itinerary.stops.reduce((count, { off }) => count + off.length, 0),
): number {
  const whole = journeyOf(problem, itinerary);
  const direct = journeyOf(problem, { ...itinerary, firstLoad: undefined, stops: [] });
  return leastPay(payFloorOf({ payFloor }), {
    taskCount,
    detour: whole.distance - direct.distance,
    extraMinutes: whole.busyMinutes - direct.busyMinutes,
  });
}
