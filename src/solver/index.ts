export { type Alternative, alternativesFor } from './analysis/alternatives.ts';
export { applyNoShows } from './analysis/apply-no-shows.ts';
export {
  type BaselineVariant,
  type CompareOptions,
  type Comparison,
  compare,
  type Variant,
} from './analysis/compare.ts';
export {
  DEFAULT_POLICY,
  type Decision,
  type DispatchPolicy,
  decide,
  type News,
  reasonToPlan,
  type Trigger,
  type Wait,
} from './analysis/live-day/policy.ts';
export {
  type LiveDay,
  type LiveRoute,
  type Position,
  type Progress,
  type Replanning,
  type ReplanTerms,
  replanProblem,
} from './analysis/live-day/replan.ts';
export {
  type Replay,
  type ReplayOptions,
  type ReplayPoint,
  type ReplayRun,
  replay,
} from './analysis/live-day/replay.ts';
export type { Disruption, RepairedRoute, RepairedStop, StrandedTask } from './analysis/no-shows/disruption.ts';
export { type Repair, type RepairOptions, repairNoShows } from './analysis/repair-no-shows.ts';
export { type Simulation, simulate } from './analysis/simulate.ts';
export type { Distribution } from './analysis/simulation/distribution.ts';
export type { Indicators } from './analysis/simulation/indicators.ts';
export type { SimulateOptions } from './analysis/simulation/options.ts';
export type { Punctuality, SimulatedDeadline } from './analysis/simulation/punctuality.ts';
export { CARRIERS, type Carrier, type CarrierShare, splitOf } from './analysis/split.ts';
export type { Bidder } from './analysis/suggest/bidder.ts';
export type { Suggestions, SuggestOptions } from './analysis/suggest-bids.ts';
export { suggestBids } from './analysis/suggest-bids.ts';
export { type Variation, type VariationRow, vary, type WhatIf } from './analysis/vary.ts';
export { DRIVER_CLASSES } from './documents/driver-classes.ts';
export { InputError, type InputIssue, LimitError } from './documents/input-error.ts';
export { problemJsonSchema } from './documents/json-schema.ts';
export type { SolveOptions } from './documents/options.ts';
export { isComplete, type Plan, type PlanStatus, type Route, type Stop, type Unserved } from './documents/plan.ts';
export type {
  Acceptance,
  Bid,
  BidKind,
  Break,
  Depot,
  Driver,
  Facility,
  Lateness,
  Location,
  Measure,
  ModelName,
  Pool,
  Problem,
  Supply,
  Task,
  Travel,
  VehicleType,
  Window,
} from './documents/problem.ts';
export type { BudgetStep, PunctualityStudy, SimulatedPlan } from './models/on-time/study.ts';
export { parseProblem } from './models/parse-problem.ts';
export { type Verdict, verifyPlan } from './models/verify-plan.ts';
export { solve } from './solve.ts';
