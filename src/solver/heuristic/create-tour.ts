import { type Formulation, routeCost } from '../formulation/formulation.ts';
import type { VehicleAtDepot } from '../model/network.ts';
import { GuidedTour } from './guided-tour.ts';
import { PairedTour } from './paired-tour.ts';
import { Tour } from './tour.ts';

export function createTour(formulation: Formulation, vehicle: VehicleAtDepot): Tour {
  if (formulation.penalties) return new GuidedTour(formulation, vehicle, formulation.penalties);
  return new (formulation.network.paired ? PairedTour : Tour)(formulation, vehicle);
}

/** What a tour with these stops would cost, or, once that is sure to be at least `enough`, any number that is too. */
export function tourCost(
  formulation: Formulation,
  vehicle: VehicleAtDepot,
  stops: number[],
  enough: number = Infinity,
): number {
  const cost = routeCost(formulation, vehicle, stops);
  return formulation.penalties && cost < enough ? cost + formulation.penalties.surcharge(vehicle, stops) : cost;
}
