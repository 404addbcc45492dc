import * as z from 'zod';
import { shortlist } from '../documents/checks/shortlist.ts';
import { show } from '../documents/checks/wording.ts';
import { InputError } from '../documents/input-error.ts';
import { parseArgument } from '../documents/parse-argument.ts';
import type { Plan } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import { type Catalogue, catalogueOf } from '../verifier/catalogue.ts';
import { type Disruption, disruptionOf } from './no-shows/disruption.ts';
import { parseBidProblem } from './parse-bid-problem.ts';
import { parseValidPlan } from './parse-valid-plan.ts';

export interface NoShows {
  catalogue: Catalogue;
  plan: Plan;
  /** The plan's objective, as the verifier works it out. */
  plannedCost: number;
  failed: Set<string>;
}

/** Throws an `InputError` unless the plan is valid for the problem and each failed bid is one that it lets win. */
export function parseNoShows(problemInput: unknown, planInput: unknown, failedInput: unknown): NoShows {
  const problem = parseBidProblem(problemInput);
  const { plan, objective } = parseValidPlan(problem, planInput);
  const failedBidIds = parseArgument('failedBidIds', z.array(z.string()), failedInput);
  const winners = new Set(plan.bidIds);
  const issues = failedBidIds.flatMap((id, i) =>
    winners.has(id)
      ? []
      : {
          path: `failedBidIds[${i}]`,
          message: `${show(id)} is not in the plan's bidIds. Only a winning bid can fail.`,
        },
  );
  if (issues.length > 0) throw new InputError(shortlist(issues));
  return { catalogue: catalogueOf(problem), plan, plannedCost: objective, failed: new Set(failedBidIds) };
}

/** The routes of a plan as they are driven once these bids have failed, and the tasks that this strands. */
export function applyNoShows(problem: Problem, plan: Plan, failedBidIds: string[]): Disruption {
  const parsed = parseNoShows(problem, plan, failedBidIds);
  return disruptionOf(parsed.catalogue, parsed.plan, parsed.failed);
}
