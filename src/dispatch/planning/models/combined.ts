import { isDeepStrictEqual } from 'node:util';
import type { Problem } from '../../../solver/index.ts';
import { DEFAULT_SETTINGS, type Settings } from '../../records/settings/settings.ts';
import { vehicleRulesOf } from '../../records/vehicle-rules.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { problemBids } from './problem-bids.ts';
import { problemWith } from './problem-parts.ts';
import { problemPool } from './problem-pool.ts';
import { offerDrivers, problemFleet } from './problem-vehicles.ts';

/** Saving the settings fills in every optional field, and sets nothing up by that. */
function chosenTerms(pool: Settings['pool']): unknown {
  return JSON.parse(JSON.stringify({ ...pool, ...vehicleRulesOf(pool), payPerHour: pool.payPerHour ?? 0 }));
}

/** The default pool is a guess, so only one that the operator has set up takes part. It needs a van as its backup. */
function hasPool({ settings, vehicleTypes }: OpenRecords): boolean {
  return vehicleTypes.length > 0 && !isDeepStrictEqual(chosenTerms(settings.pool), chosenTerms(DEFAULT_SETTINGS.pool));
}

function buildProblem(records: OpenRecords): Problem {
  const fleet = problemFleet(records);
  return problemWith(records, {
    model: 'combined',
    drivers: offerDrivers(records),
    fleet,
    pool: hasPool(records) ? problemPool(records, fleet) : undefined,
    ...(records.bids.length > 0 && problemBids(records)),
  });
}

export const combined: DispatchModel = {
  plans: ['trips', 'vehicleTypes', 'bids'],
  settings: ['payFloor', 'pool'],
  replans: true,
  driverOffer: 'BUNDLE',
  buildProblem,
};
