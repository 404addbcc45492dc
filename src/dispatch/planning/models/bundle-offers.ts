import type { Problem } from '../../../solver/index.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { problemWith } from './problem-parts.ts';
import { offerDrivers } from './problem-vehicles.ts';

function buildProblem(records: OpenRecords): Problem {
  return problemWith(records, { model: 'bundle-offers', drivers: offerDrivers(records) });
}

export const bundleOffers: DispatchModel = {
  plans: ['trips'],
  settings: ['payFloor'],
  replans: true,
  driverOffer: 'BUNDLE',
  notWorthwhile: 'Offering it is expected to save nothing against the outside carrier.',
  buildProblem,
};
