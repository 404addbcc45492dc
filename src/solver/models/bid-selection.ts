import { bidIssues } from '../documents/checks/bids.ts';
import { fleetIssues } from '../documents/checks/vehicles.ts';
import type { Plan, Route } from '../documents/plan.ts';
import type { Solution } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Instance } from '../model/instance.ts';
import { paidFleet } from '../model/linear-cost.ts';
import { scoreByCost } from '../verifier/route-cost.ts';
import { ALL_STOPS } from '../verifier/scope.ts';
import { scoreWinners } from '../verifier/winners.ts';
import { bidSelectionBaselines } from './baselines.ts';
import { formulateByTariff } from './by-tariff.ts';
import type { Model } from './model.ts';

function formulate(instance: Instance): Formulation {
  const { bids = [] } = instance.source;
  const formulation = formulateByTariff(instance, paidFleet(instance), bids);
  const { kinds, subjects } = formulation.network.stops;
  const isBid = (stop: number): boolean => ['collect', 'drop', 'request'].includes(kinds[stop]);
  return {
    ...formulation,
    summarise(_routes: Route[], { columns }: Solution): Partial<Plan> {
      const winners = new Set(columns.flatMap(({ stops }) => stops.filter(isBid).map((stop) => subjects[stop])));
      return { bidIds: bids.flatMap(({ id }, bid) => (winners.has(bid) ? id : [])) };
    },
  };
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
