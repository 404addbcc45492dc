import { bidIssues } from '../documents/checks/bids.ts';
import type { ProblemDraft } from '../documents/checks/draft.ts';
import { featureIssues } from '../documents/checks/offers.ts';
import { poolIssues } from '../documents/checks/pool.ts';
import { fleetIssues } from '../documents/checks/vehicles.ts';
import type { InputIssue } from '../documents/input-error.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Instance } from '../model/instance.ts';
import { paidDrivers, paidFleet } from '../model/linear-cost.ts';
import { usefulPriorities } from '../model/pool-cost.ts';
import { checkRecourseTotal, scoreByExpectedCost } from '../verifier/route-cost.ts';
import { scoreWinners } from '../verifier/winners.ts';
import { formulateLeastCost, type OfferedType, refusalCostOf } from './least-cost.ts';
import type { Model } from './model.ts';
import { combinedBaselines } from './operator-baselines.ts';

function formulate(instance: Instance): Formulation {
  const { tasks, drivers = [], pool, bids } = instance.source;
  const paid = paidFleet(instance);
  const offered: OfferedType[] = [];
  // An offer's cost includes that of its refusal, so a task that has none is not offered.
  const unpriced = new Set([...tasks.keys()].filter((task) => refusalCostOf(tasks[task]) === undefined));
  for (const [at, driver] of paidDrivers(instance, true).entries()) {
    const { acceptance } = drivers[at];
    const own = driver.type.excluded;
    const excluded = unpriced.size === 0 ? own : own ? new Set([...own, ...unpriced]) : unpriced;
    if (acceptance) offered.push({ type: { ...driver.type, excluded }, acceptance });
    else paid.push(driver);
  }
  return formulateLeastCost(instance, { paid, offered, priorities: pool && usefulPriorities(instance, paid), bids });
}

function* requirements(problem: ProblemDraft): Generator<InputIssue> {
  yield* fleetIssues(problem);
  yield* featureIssues(problem);
  yield* bidIssues(problem);
  if (problem.pool) yield* poolIssues(problem);
}

/** The least expected cost of the whole day, over the fleet, offers, drivers who have agreed, the pool and bids. */
export const combined: Model = {
  rules: {
    sense: 'minimise',
    objectiveName: 'expected cost',
    requirements,
    scoreRoute: scoreByExpectedCost,
    scoreBids: scoreWinners,
    checkTotals: checkRecourseTotal,
    scoreUnserved: (task) => task.fallbackCost,
  },
  formulate,
  baselines: combinedBaselines,
  showsSplit: true,
  divisible: true,
  tiedBy: ['pool', 'bids'],
};
