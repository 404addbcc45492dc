import type { Problem } from '../../../solver/index.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { problemDrivers } from './problem-drivers.ts';
import { commonParts } from './problem-parts.ts';

function buildProblem(records: OpenRecords): Problem {
  const { distanceCost, margins } = records.settings;
  const drivers = problemDrivers(records, (driver) => ({ distanceCost: driver.distanceCost ?? distanceCost }));
  return { model: 'margin-menus', ...commonParts(records), drivers, margins };
}

export const marginMenus: DispatchModel = { driverOffer: 'MENU', buildProblem };
