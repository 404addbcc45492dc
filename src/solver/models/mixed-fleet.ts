import { fleetIssues } from '../documents/checks/vehicles.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Instance } from '../model/instance.ts';
import { paidFleetAndDrivers } from '../model/linear-cost.ts';
import { scoreByCost } from '../verifier/route-cost.ts';
import { OWN_STOPS } from '../verifier/scope.ts';
import { mixedFleetBaselines } from './baselines.ts';
import { formulateLeastCost } from './least-cost.ts';
import type { Model } from './model.ts';

function formulate(instance: Instance): Formulation {
  return formulateLeastCost(instance, { paid: paidFleetAndDrivers(instance) });
}

/** Zhou, Zhang, Baldacci and Tang, model DM: the own fleet together with drivers who are paid by their detour. */
export const mixedFleet: Model = {
  rules: {
    sense: 'minimise',
    objectiveName: 'cost',
    requirements: fleetIssues,
    scoreRoute: scoreByCost({ vehicles: ['driver', 'fleet'], stops: OWN_STOPS }),
    scoreUnserved: (task) => task.fallbackCost,
  },
  formulate,
  baselines: mixedFleetBaselines,
  divisible: true,
};
