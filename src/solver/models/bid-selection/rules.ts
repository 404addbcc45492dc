import { bidIssues } from '../../documents/checks/bids.ts';
import { fleetIssues } from '../../documents/checks/vehicles.ts';
import { scoreByCost } from '../../verifier/route-cost.ts';
import { ALL_STOPS } from '../../verifier/scope.ts';
import { scoreWinners } from '../../verifier/winners.ts';
import type { ModelRules } from '../rules.ts';

export const bidSelectionRules: ModelRules = {
  sense: 'minimise',
  objectiveName: 'cost',
  requirements: (problem) => [...fleetIssues(problem), ...bidIssues(problem)],
  scoreRoute: scoreByCost({ vehicles: ['fleet'], stops: ALL_STOPS }),
  scoreBids: scoreWinners,
  scoreUnserved: (task) => task.fallbackCost,
};
