import type { TopUp } from '../../../model/cost-function.ts';
import { type PaidType, topUpOf } from '../../../model/linear-cost.ts';
import type { VehicleAtDepot } from '../../../model/network.ts';
import type { Itinerary } from './itinerary.ts';

const NO_RESOURCES = new Float64Array(0);

/**
 * What the pay floor adds to routes. The floor counts plain minutes, and the engine's routes run on the mean times, so
 * the engine's tariffs leave it out. They stay linear, and a lower bound on what a route costs.
 */
export class TopUps {
  /** Whether the floor can bind at all. */
  readonly exist: boolean;
  private readonly byType: (TopUp | undefined)[];
  private readonly itinerary: Itinerary;

  constructor(paid: PaidType[], itinerary: Itinerary) {
    this.byType = paid.map(({ tariff }) => tariff.topUp);
    this.exist = this.byType.some(Boolean);
    this.itinerary = itinerary;
  }

  /** Infinity if the route has no plain times. */
  of(vehicle: VehicleAtDepot, stops: number[]): number {
    const topUp = this.byType[vehicle.type];
    if (!topUp) return 0;
    const { itinerary } = this;
    const { places, busy, plain } = itinerary;
    itinerary.follow(vehicle, stops);
    let distance = plain.distanceToEnd(places[stops.length + 1], vehicle.end);
    for (let point = 0; point <= stops.length; point++) distance += plain.distance(places[point], places[point + 1]);
    if (distance + busy[stops.length + 1] === Infinity) return Infinity;
    return topUpOf(topUp, {
      distance,
      detour: distance - vehicle.direct,
      extraMinutes: busy[stops.length + 1] - plain.durationToEnd(places[0], vehicle.end),
      span: 0,
      taskCount: stops.length,
      resources: NO_RESOURCES,
    });
  }
}
