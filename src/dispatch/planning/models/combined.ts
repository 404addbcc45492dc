import type { Problem } from '../../../solver/index.ts';
import { acceptanceOf } from '../../records/drivers.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { problemDrivers } from './problem-drivers.ts';
import { problemFleet } from './problem-fleet.ts';
import { commonParts } from './problem-parts.ts';

function buildProblem(records: OpenRecords): Problem {
  const drivers = problemDrivers(records, (driver) => ({ acceptance: acceptanceOf(driver) }));
  return { model: 'combined', ...commonParts(records), drivers, fleet: problemFleet(records) };
}

export const combined: DispatchModel = { driverOffer: 'BUNDLE', buildProblem };
