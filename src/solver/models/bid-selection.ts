import { bidIssues } from '../documents/checks/bids.ts';
import { fleetIssues } from '../documents/checks/vehicles.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Instance } from '../model/instance.ts';
import { paidFleet } from '../model/linear-cost.ts';
import { scoreByCost } from '../verifier/route-cost.ts';
import { ALL_STOPS } from '../verifier/scope.ts';
import { scoreWinners } from '../verifier/winners.ts';
import { bidSelectionBaselines } from './baselines.ts';
import { formulateLeastCost } from './least-cost.ts';
import type { Model } from './model.ts';

function formulate(instance: Instance): Formulation {
  return formulateLeastCost(instance, { paid: paidFleet(instance), bids: instance.source.bids ?? [] });
}

/** Su, Qin, Li and Pan: the fleet picks up and delivers, around the bids that win. */
export const bidSelection: Model = {
  rules: {
    sense: 'minimise',
    objectiveName: 'cost',
    requirements: (problem) => [...fleetIssues(problem), ...bidIssues(problem)],
    scoreRoute: scoreByCost({ vehicles: ['fleet'], stops: ALL_STOPS }),
    scoreBids: scoreWinners,
    scoreUnserved: (task) => task.fallbackCost,
  },
  formulate,
  baselines: bidSelectionBaselines,
};
