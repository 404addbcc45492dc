import { scenarioIssues } from '../documents/checks/scenarios.ts';
import { shortlist } from '../documents/checks/shortlist.ts';
import { InputError } from '../documents/input-error.ts';
import type { Plan } from '../documents/plan.ts';
import type { ModelName, Problem } from '../documents/problem.ts';
import { createRandom } from '../documents/random.ts';
import { parseProblem } from '../models/parse-problem.ts';
import { NO_SHOW_EVENTS, simulationOf } from '../models/simulation.ts';
import { catalogueOf } from '../verifier/catalogue.ts';
import { parseValidPlan } from './parse-valid-plan.ts';
import { type Distribution, distributionOf } from './simulation/distribution.ts';
import { parseSimulateOptions, type SimulateOptions } from './simulation/options.ts';
import { type Punctuality, punctualityOf } from './simulation/punctuality.ts';

export interface Simulation extends Punctuality {
  model: ModelName;
  draws: number;
  seed: number;
  /** The one that applied, where bidders could fail. */
  noShowProbability?: number;
  /** A day's cost, saving or profit, as `name` says. */
  outcome: Distribution & { name: string };
  /** How often a day each of the model's events happens, on average. */
  events: Record<string, number>;
}

/** Plays a plan against fresh random draws. Throws an `InputError` for a bad problem or option, or an invalid plan. */
export function simulate(problemInput: Problem, planInput: Plan, options: SimulateOptions = {}): Simulation {
  const settings = parseSimulateOptions(options);
  const problem = parseProblem(problemInput);
  // A model that plans without samples has not checked them.
  const issues = [...scenarioIssues(problem)];
  if (issues.length > 0) throw new InputError(shortlist(issues));
  const { plan, objective } = parseValidPlan(problem, planInput);
  const { outcomeName, events: ownEvents = [], bidders, prepare } = simulationOf(problem.model);
  const catalogue = catalogueOf(problem);

  const { draws, seed } = settings;
  const noShowProbability = bidders && (settings.noShowProbability ?? bidders.noShowProbability);
  const events = noShowProbability === undefined ? ownEvents : [...ownEvents, ...NO_SHOW_EVENTS];
  const playDay = prepare({ catalogue, plan, objective, settings: { ...settings, noShowProbability } });
  const random = createRandom(seed);
  const counts = new Map(events.map((event) => [event, 0]));
  const count = (event: string): unknown => counts.set(event, (counts.get(event) ?? 0) + 1);
  const days = Float64Array.from({ length: draws }, () => playDay(random, count));
  return {
    model: problem.model,
    draws,
    seed,
    ...(noShowProbability !== undefined && { noShowProbability }),
    outcome: { name: outcomeName, ...distributionOf(days) },
    events: Object.fromEntries([...counts].map(([event, total]) => [event, total / draws])),
    ...punctualityOf(catalogue, plan, settings),
  };
}
