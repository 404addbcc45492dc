import { type Formulation, routeCost } from '../formulation/formulation.ts';
import type { Departure } from '../model/network.ts';
import { GuidedTour } from './guided-tour.ts';
import { PairedTour } from './paired-tour.ts';
import { Tour } from './tour.ts';

export function createTour(formulation: Formulation, departure: Departure): Tour {
  if (formulation.guide) return new GuidedTour(formulation, departure, formulation.guide);
  return new (formulation.network.paired ? PairedTour : Tour)(formulation, departure);
}

/** What a tour with these stops would cost, or, once that is sure to be at least `enough`, any number that is too. */
export function tourCost(
  formulation: Formulation,
  departure: Departure,
  stops: number[],
  enough: number = Infinity,
): number {
  const cost = routeCost(formulation, departure, stops);
  return formulation.guide && cost < enough ? cost + formulation.guide.surcharge(departure, stops) : cost;
}
