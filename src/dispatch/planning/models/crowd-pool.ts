import type { Problem } from '../../../solver/index.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { problemWith } from './problem-parts.ts';
import { problemPool } from './problem-pool.ts';
import { detourDrivers, problemFleet } from './problem-vehicles.ts';

function buildProblem(records: OpenRecords): Problem {
  const fleet = problemFleet(records);
  return problemWith(records, {
    model: 'crowd-pool',
    drivers: detourDrivers(records),
    fleet,
    pool: problemPool(records, fleet),
  });
}

export const crowdPool: DispatchModel = {
  plans: ['trips', 'vehicleTypes'],
  settings: ['payFloor', 'detourRate', 'pool'],
  replans: true,
  driverOffer: 'DETOUR',
  buildProblem,
};
