import type { MessagePort } from 'node:worker_threads';
import type { Plan } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import type { Column, Solution } from '../formulation/column.ts';
import type { PricingRequest, PricingResult } from '../formulation/pricer.ts';
import type { Part } from '../heuristic/working-solution.ts';
import type { Instance } from '../model/instance.ts';
import type { Loan, Repayment } from './loans.ts';

/** Up to this size the leader starts alone, and with the exact search. */
export const MAX_SMALL_TASKS = 100;

/** One run of the annealing over all of the time. */
export interface Run {
  /** It starts at this share of the usual temperature. */
  heat: number;
  /** Whether it may first minimise the fleet, which undoes much of the routes' order. Stored regions hold it under this name. */
  squeezes: boolean;
}

export type Stage = 'first-plan' | Run;

/** What one thread is asked to do. Thread 0 leads: it runs the exact search, and its end is the end of the solve. */
export interface Assignment {
  instance: Instance;
  start: Solution;
  thread: number;
  exact: boolean;
  /** Names one of the model's variants. */
  variant: string | undefined;
  /** Set in a solve by regions, which is made of several searches. */
  stage?: Stage;
  seed: number;
  gap: number;
  deadline: number;
  stopFlag: Int32Array;
  /** For the leader, a port to each other thread; for those, the one to the leader. */
  peers: MessagePort[];
}

/** Asks a thread for the plan that is left once drivers have chosen from these menus. */
export interface MenusToChooseFrom {
  problem: Problem;
  menus: Plan;
}

export interface Progress {
  solution?: Solution;
  bound?: number;
  /** The thread has tried each task at least once. */
  isSearched?: boolean;
  /** The thread has nothing more to say, and can take another assignment. */
  done?: true;
}

/** A round of pricing that the leader shares out. Its counter also wakes the leader when a share is delivered. */
export interface Order extends Omit<PricingRequest, 'clock'> {
  claims: Int32Array;
  effort: number;
}

export interface PricedShare extends PricingResult {
  work: number;
}

/** A part of the plan for one thread to anneal at one temperature. */
export interface PartJob {
  part: Part;
  temperature: number;
  until: number;
}

export interface AnnealedPart {
  columns: Column[];
  steps: number;
}

/** What the leader and another thread send each other. */
export type Mail =
  | { solution: Solution }
  | { order: Order }
  | { share: PricedShare }
  | { loan: Loan }
  | { repayment: Repayment }
  | { job: PartJob }
  | { annealed: AnnealedPart }
  | { anneals: true }
  | { volunteers: true };
