import type { Tariff, TopUp } from '../../../model/cost-function.ts';
import type { Network } from '../../../model/network.ts';
import type { ConvexValue, Tally } from './value.ts';

/**
 * Limits on the routes of the vehicle types whose tariff has a top-up. Such a route costs the greater of two additive
 * sums, by its tariff and at the floor, so one is the only chord and the other the ceiling.
 */
export function topUpLimits(network: Network, tariffs: (Tariff | undefined)[]): ConvexValue[] {
  const values = new Map<string, ConvexValue>();
  for (const [type, tariff] of tariffs.entries()) {
    if (!tariff?.topUp) continue;
    const key = JSON.stringify([tariff, network.types[type].profile]);
    const value = values.get(key) ?? {
      types: [],
      intercepts: [],
      score: { offset: 0, perDetour: -tariff.perDistance, perTask: new Float64Array(network.tasks.count) },
      chords: () => [{ offset: -tariff.fixed, slope: 1 }],
      visitCosts: undefined,
      ceiling: valueAtFloor(network, type, tariff, tariff.topUp),
      paysTime: tariff.topUp.floor.perMinute > 0,
      rewardsDetours: false,
    };
    values.set(key, value);
    value.types.push(type);
    value.intercepts.push(0);
  }
  return [...values.values()];
}

/** Undefined where the floor pays for minutes that do not follow from the distance. */
function valueAtFloor(network: Network, type: number, tariff: Tariff, { pay, floor, share }: TopUp): Tally | undefined {
  const { durations, pace } = network.travelOf(type).data;
  if (floor.perMinute > 0 && durations) return undefined;
  return {
    offset: -(tariff.fixed + share * (floor.base - pay.fixed)),
    perDetour: Math.min(
      0,
      -(tariff.perDistance + share * (floor.perDistance + floor.perMinute * pace - pay.perDistance)),
    ),
    perTask: network.tasks.service.map((service) => -share * (floor.perTask + floor.perMinute * service)),
  };
}
