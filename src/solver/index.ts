export { type BaselineVariant, type CompareOptions, type Comparison, compare, type Variant } from './compare.ts';
export { DRIVER_CLASSES } from './models/bundle-offers/driver-classes.ts';
export type { SolveOptions } from './options.ts';
export { parseProblem } from './parse-problem.ts';
export { InputError, type InputIssue, LimitError } from './problem/input-error.ts';
export { problemJsonSchema } from './problem/json-schema.ts';
export { isComplete, type Plan, type PlanStatus, type Route, type Stop, type Unserved } from './problem/plan.ts';
export type {
  Acceptance,
  Depot,
  Driver,
  Location,
  ModelName,
  Pool,
  Problem,
  Supply,
  Task,
  Travel,
  VehicleType,
  Window,
} from './problem/problem.ts';
export { solve } from './solve.ts';
export { type Verdict, verifyPlan } from './verify-plan.ts';
