import { freshDraws, type TimeSource } from '../../analysis/simulation/fresh-draws.ts';
import type { Indicators } from '../../analysis/simulation/indicators.ts';
import { parseSimulateOptions } from '../../analysis/simulation/options.ts';
import { punctualityOf } from '../../analysis/simulation/punctuality.ts';
import { isComplete, type Plan } from '../../documents/plan.ts';
import { type Lateness, MEASURES, type Measure, type Problem } from '../../documents/problem.ts';
import { catalogueOf } from '../../verifier/catalogue.ts';
import { FULL, type StudyResult, type StudyTools } from '../study.ts';
import { budgetLadder, type Rung } from './budget-ladder.ts';
import { withoutUncertainty } from './prepare.ts';

/** A plan, and how it fares on the study's fresh samples. */
export interface SimulatedPlan {
  name: string;
  cost: number;
  plan: Plan;
  /** Null unless the plan is complete: one that leaves tasks out or breaks its budget is no fair match. */
  lateness: Indicators | null;
  overload?: Indicators;
}

export interface BudgetStep extends SimulatedPlan, Rung {}

/** The comparisons of Zhou et al., sections 5.4 and 5.6.1. Every plan meets the same samples. */
export interface PunctualityStudy {
  draws: number;
  drivingTimes: TimeSource;
  /** The problem's own, which `budgets` minimise. */
  measure: Measure;
  /** A mixed-fleet plan. */
  cheapest: SimulatedPlan;
  /** A plan for each measure at the problem's budget, named after it. */
  measures: SimulatedPlan[];
  /** From the lowest budget. */
  budgets: BudgetStep[];
}

const CHEAPEST = 'cheapest';

export async function studyPunctuality(
  problem: Problem,
  { solve, seed, signal }: StudyTools,
): Promise<StudyResult & { punctuality: PunctualityStudy }> {
  const own = problem.lateness as Lateness;
  const catalogue = catalogueOf(problem);
  const settings = parseSimulateOptions({ seed });
  const skipped: string[] = [];

  function simulated(name: string, plan: Plan): SimulatedPlan {
    const cost = plan.cost ?? plan.objective;
    if (!isComplete(plan)) return { name, cost, plan, lateness: null };
    const { lateness, overload } = punctualityOf(catalogue, plan, settings);
    return { name, cost, plan, lateness, ...(overload && { overload }) };
  }

  async function solveVariant(
    name: string,
    changes: Partial<Lateness>,
    start: Plan,
  ): Promise<SimulatedPlan | undefined> {
    // Even after an abort there has to be a full plan, and its solve then returns at once.
    if (name === FULL || !signal?.aborted) {
      return simulated(name, await solve({ ...problem, lateness: { ...own, ...changes } }, name, start));
    }
    skipped.push(name);
    return undefined;
  }

  const cheapest = simulated(CHEAPEST, await solve(withoutUncertainty(problem), CHEAPEST));
  const budgets: BudgetStep[] = [];
  for (const rung of budgetLadder(own, cheapest.plan)) {
    // A plan fits every higher budget, so starting from the last keeps the objective from rising.
    const step = await solveVariant(rung.name, { budget: rung.budget }, (budgets.at(-1) ?? cheapest).plan);
    if (step) budgets.push({ ...rung, ...step });
  }

  const { budget, extraPercent: _, ...full } = budgets.find(({ name }) => name === FULL) as BudgetStep;
  const measures: SimulatedPlan[] = [];
  for (const measure of budget === undefined ? [own.measure] : MEASURES) {
    const row = measure === own.measure ? full : await solveVariant(measure, { measure, budget }, full.plan);
    if (row) measures.push({ ...row, name: measure });
  }

  const drivingTimes = freshDraws(problem, settings).source;
  const punctuality = { draws: settings.draws, drivingTimes, measure: own.measure, cheapest, measures, budgets };
  return { plan: full.plan, skipped, punctuality };
}
