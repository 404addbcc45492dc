import type { KnownValues } from './known-values.ts';
import type { Recipe } from './recipes.ts';

export interface Suite {
  /** The time limit of each solve. */
  seconds: number;
  recipes: Recipe[];
  peer?: 'vroom' | 'highs' | 'pyvrp';
  known?: KnownValues;
  /** Plans rank by vehicles first, each at `VEHICLE_COST`, and by driving second. */
  vehiclesFirst?: boolean;
}
