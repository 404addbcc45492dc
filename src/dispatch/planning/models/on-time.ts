import type { Problem } from '../../../solver/index.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { mixedFleet } from './mixed-fleet.ts';

function buildProblem(records: OpenRecords): Problem {
  const { measure, gamma, budgetFactor, samples, minSpread, maxSpread } = records.settings.lateness;
  const lateness = { measure, gamma, budgetFactor, draw: { count: samples, minSpread, maxSpread } };
  return { ...mixedFleet.buildProblem(records), model: 'on-time', lateness };
}

export const onTime: DispatchModel = { driverOffer: 'DETOUR', buildProblem };
