import type { Problem } from '../../../solver/index.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { problemWith } from './problem-parts.ts';
import { problemDrivers, withoutMootRules } from './problem-vehicles.ts';

function buildProblem(records: OpenRecords): Problem {
  const { distanceCost, margins } = records.settings;
  const drivers = problemDrivers(records, (driver) => ({ distanceCost: driver.distanceCost ?? distanceCost }));
  return problemWith(records, {
    model: 'margin-menus',
    drivers: withoutMootRules(records, 'drivers', drivers),
    margins,
  });
}

export const marginMenus: DispatchModel = {
  plans: ['trips'],
  settings: ['payFloor', 'distanceCost', 'margins'],
  plainRoutes: true,
  driverOffer: 'MENU',
  notWorthwhile: 'No menu would earn more with it.',
  buildProblem,
};
