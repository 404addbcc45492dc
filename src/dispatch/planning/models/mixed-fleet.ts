import type { Problem } from '../../../solver/index.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { problemDrivers } from './problem-drivers.ts';
import { problemFleet } from './problem-fleet.ts';
import { commonParts } from './problem-parts.ts';

function buildProblem(records: OpenRecords): Problem {
  const drivers = problemDrivers(records, ({ detourRate }) => ({
    detourRate: detourRate ?? records.settings.detourRate,
  }));
  return { model: 'mixed-fleet', ...commonParts(records), drivers, fleet: problemFleet(records) };
}

export const mixedFleet: DispatchModel = { driverOffer: 'DETOUR', buildProblem };
