import type { Route, Stop } from '../../../documents/plan.ts';
import type { VehicleAtDepot } from '../../../model/network.ts';
import { riskOver } from './measure.ts';
import type { RiskMeter } from './risk.ts';

export function describeRisk(meter: RiskMeter, vehicle: VehicleAtDepot, stops: number[]): Partial<Route> {
  const lateness = meter.riskOf(vehicle, stops);
  const loads = meter.loadsOf(stops);
  if (!loads) return { lateness };
  return {
    lateness,
    overloadProbability: riskOver(loads, meter.itinerary.capacity, { measure: 'probability' }),
  };
}

/** Each stop's delays over the samples. */
export function describeDelays(meter: RiskMeter, vehicle: VehicleAtDepot, stops: number[]): Partial<Stop>[] {
  const { itinerary } = meter;
  const { latest } = itinerary;
  const { gamma = 1 } = meter.measure;
  itinerary.follow(vehicle, stops);
  const starts = new Float64Array(meter.scenarios.count).fill(itinerary.type.from);
  const described = Array.from({ length: stops.length + 1 }, (_, point) => {
    meter.advance(starts, point, starts);
    const scale = riskOver(starts, latest[point], { measure: 'calibrated', gamma });
    return {
      lateProbability: riskOver(starts, latest[point], { measure: 'probability' }),
      expectedDelay: riskOver(starts, latest[point], { measure: 'expected' }),
      ...(scale < Infinity && { delayEnvelope: { gamma, scale } }),
    };
  });
  return described.slice(1);
}
