import type { Problem } from '../../../solver/index.ts';
import { acceptanceOf } from '../../records/drivers.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { problemDrivers } from './problem-drivers.ts';
import { commonParts } from './problem-parts.ts';

function buildProblem(records: OpenRecords): Problem {
  const drivers = problemDrivers(records, (driver) => ({ acceptance: acceptanceOf(driver) }));
  return { model: 'bundle-offers', ...commonParts(records), drivers };
}

export const bundleOffers: DispatchModel = { driverOffer: 'BUNDLE', buildProblem };
