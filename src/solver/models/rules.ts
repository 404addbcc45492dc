import type { ProblemDraft } from '../documents/checks/draft.ts';
import type { InputIssue } from '../documents/input-error.ts';
import type { Plan, Route } from '../documents/plan.ts';
import type { Task } from '../documents/problem.ts';
import type { Catalogue } from '../verifier/catalogue.ts';
import type { Sense } from '../verifier/claims.ts';
import type { Findings } from '../verifier/findings.ts';
import type { BidOutcome } from '../verifier/winners.ts';

/** What a model asks of its problems and plans. None of it may share code with the search that it checks. */
export interface ModelRules {
  sense: Sense;
  /** What the objective is, in words for a summary. */
  objectiveName: string;
  /** Faults in the fields that only this model needs or reads. */
  requirements(problem: ProblemDraft): Iterable<InputIssue>;
  /** Checks one route and returns its share of the objective, or undefined where that cannot be computed. */
  scoreRoute(catalogue: Catalogue, route: Route, findings: Findings): number | undefined;
  /** Checks the winning bids. A model without this has none. */
  scoreBids?(catalogue: Catalogue, plan: Plan, findings: Findings): BidOutcome;
  /** Checks the fields that the model adds to a whole plan. Called only once every route has been scored. */
  checkTotals?(catalogue: Catalogue, plan: Plan, findings: Findings): void;
  /** What a plan costs, where its objective is minimised and is no cost. */
  costOf?(catalogue: Catalogue, plan: Plan): number;
  /** Whether a plan falls short for want of budget, which makes it incomplete even if it serves every task. */
  missesBudget?(catalogue: Catalogue, plan: Plan): boolean;
  /** What leaving a task unserved adds to the objective, or undefined for a task that must be served. */
  scoreUnserved(task: Task): number | undefined;
}
