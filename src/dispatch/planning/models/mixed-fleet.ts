import type { Problem } from '../../../solver/index.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { problemWith } from './problem-parts.ts';
import { detourDrivers, problemFleet } from './problem-vehicles.ts';

function buildProblem(records: OpenRecords): Problem {
  return problemWith(records, { model: 'mixed-fleet', drivers: detourDrivers(records), fleet: problemFleet(records) });
}

export const mixedFleet: DispatchModel = {
  plans: ['trips', 'vehicleTypes'],
  settings: ['payFloor', 'detourRate'],
  replans: true,
  driverOffer: 'DETOUR',
  buildProblem,
};
