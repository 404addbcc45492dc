import type { Plan } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import type { Random } from '../documents/random.ts';
import type { Clock } from '../formulation/clock.ts';
import type { Column } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Instance } from '../model/instance.ts';
import type { Baseline } from './baselines.ts';
import type { Preliminaries, Prepared } from './preparation.ts';
import type { ModelRules } from './rules.ts';
export interface Model {
  rules: ModelRules;
  /** For a model whose problem depends on another solve. */
  prepare?(problem: Problem, preliminaries: Preliminaries): Promise<Prepared>;
  formulate(instance: Instance): Formulation;
  baselines: Baseline[];
  /** Measures a plan in place of the baselines. Its own plan need not be valid for the model, and is not verified. */
  reference?: Baseline;
  /** What a plan is expected to cost, fallbacks included, where the objective is maximised and yet implies a cost. */
  expectedCost?(problem: Problem, plan: Plan): number;
  /** Whether summaries and exports show its plans by carrier. */
  showsSplit?: boolean;
  /** Whether routes are tied only by their tasks and vehicles, so that any part of a plan is a plan of that part. */
  divisible?: boolean;
  /** The fields that tie them further all the same. */
  tiedBy?: ('pool' | 'bids')[];
  /** Other problems that its baselines solve, by the name that `solveAmong` takes. */
  variants?: Record<string, Partial<Variant>>;
}

export interface Variant {
  formulate(instance: Instance): Formulation;
  /** Lists routes ahead of the choice, which is then among those alone. */
  listRoutes?(formulation: Formulation, random: Random, clock: Clock): Column[];
  /** Its plans need not be valid for the model, and so are not verified. */
  breaksRules?: boolean;
}
