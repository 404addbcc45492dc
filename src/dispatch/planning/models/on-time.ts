import type { Problem } from '../../../solver/index.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { problemWith } from './problem-parts.ts';
import { detourDrivers, problemFleet, withoutMootRules } from './problem-vehicles.ts';

function buildProblem(records: OpenRecords): Problem {
  const { measure, gamma, budgetFactor, samples, minSpread, maxSpread } = records.settings.lateness;
  return problemWith(records, {
    model: 'on-time',
    drivers: withoutMootRules(records, 'drivers', detourDrivers(records)),
    fleet: withoutMootRules(records, 'fleet', problemFleet(records)),
    lateness: { measure, gamma, budgetFactor, draw: { count: samples, minSpread, maxSpread } },
  });
}

export const onTime: DispatchModel = {
  plans: ['trips', 'vehicleTypes'],
  settings: ['payFloor', 'detourRate', 'lateness'],
  plainRoutes: true,
  driverOffer: 'DETOUR',
  notWorthwhile: 'Leaving it to the outside carrier keeps the routes as punctual, within the budget.',
  buildProblem,
};
