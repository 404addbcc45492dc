import { DEFAULT_SETTINGS } from '../../dispatch/records/settings/settings.ts';
import type { ModelName, Problem } from '../../solver/documents/problem.ts';

/** What a model asks of spreadsheets, and what it takes from the server's default settings. */
interface SheetModel {
  /** The carriers that it cannot do without. */
  needs?: 'drivers' | 'vans';
  /** Whether it plans pickups, and then with vans alone. */
  plansPickups?: boolean;
  /** A cell that every task must fill, and why. */
  required?: { field: 'fallbackCost' | 'price'; reason: string };
  terms?(vehicleCapacity: number | undefined): Partial<Problem>;
}

const { margins, lateness, pool } = DEFAULT_SETTINGS;

export const SHEET_MODELS: Record<ModelName, SheetModel> = {
  combined: {},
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
  'bid-selection': { needs: 'vans', plansPickups: true },
  'margin-menus': {
    needs: 'drivers',
    required: { field: 'price', reason: 'margin-menus needs what each customer pays.' },
    terms: () => ({ margins }),
  },
};
