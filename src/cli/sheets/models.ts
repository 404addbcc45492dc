import { DEFAULT_SETTINGS } from '../../dispatch/records/settings/settings.ts';
import { floorOfSettings } from '../../dispatch/work/pay.ts';
import type { ModelName, Problem } from '../../solver/documents/problem.ts';

/** What a model asks of spreadsheets, and what it takes from the server's default settings. */
interface SheetModel {
  /** The carriers that it cannot do without. */
  needs?: 'drivers' | 'vans';
  /** Whether it plans pickups: beside the tasks of a depot, or alone, so that those become pickups at the depot. */
  pickups?: 'beside' | 'alone';
  /** A cell that every task must fill, and why. */
  required?: { field: 'fallbackCost' | 'price'; reason: string };
  /** Whether it makes offers beside its vans, under a floor and only of tasks that have a cost if refused. */
  offersBesideVans?: boolean;
  terms?(vehicleCapacity: number | undefined): Partial<Problem>;
}

const { margins, lateness, pool } = DEFAULT_SETTINGS;

export const SHEET_MODELS: Record<ModelName, SheetModel> = {
  combined: {
    pickups: 'beside',
    offersBesideVans: true,
    terms: () => ({ payFloor: floorOfSettings(DEFAULT_SETTINGS) }),
  },
  'bundle-offers': {
    needs: 'drivers',
    required: {
      field: 'fallbackCost',
      reason:
        'bundle-offers needs what an outside carrier charges: add --fallback-cost AMOUNT, or --model mixed-fleet.',
    },
  },
  'mixed-fleet': {},
  'on-time': { terms: () => ({ lateness: { measure: lateness.measure } }) },
  'crowd-pool': {
    needs: 'vans',
    terms(capacity) {
      const { fixedPay, payPerKm, penalty, supply } = pool;
      return { pool: { capacity, fixedCost: fixedPay, distanceCost: payPerKm, penalty, supply } };
    },
  },
  'bid-selection': { needs: 'vans', pickups: 'alone' },
  'margin-menus': {
    needs: 'drivers',
    required: { field: 'price', reason: 'margin-menus needs what each customer pays.' },
    terms: () => ({ margins }),
  },
};
