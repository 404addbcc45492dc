import type { SolveWithoutPlan, SolveWithPlan } from './change-solves.ts';

/** A single solve is read with its plan, so that the two agree. A list leaves the plans until they are asked for. */
export type SolveRecord = SolveWithPlan | SolveWithoutPlan;
