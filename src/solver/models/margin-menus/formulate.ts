import type { Route, Stop } from '../../documents/plan.ts';
import type { Clock } from '../../formulation/clock.ts';
import type { Column } from '../../formulation/column.ts';
import type { Formulation, ProofTools } from '../../formulation/formulation.ts';
import type { RouteTotals } from '../../model/cost-function.ts';
import type { Instance } from '../../model/instance.ts';
import type { VehicleAtDepot } from '../../model/network.ts';
import { Certifier } from './search/certifier.ts';
import { MenuPenalties } from './search/menu-penalties.ts';
import { proveMenus } from './search/prove.ts';
import { Terms } from './terms.ts';

/** Cerulli, Archetti, Fernández and Ljubić. Offering only what will be taken whole loses nothing, so a column is such a menu. */
export function formulateMarginMenus(instance: Instance, foresight: boolean = true): Formulation {
  const terms = new Terms(instance, foresight);
  const certifier = new Certifier(terms);
  const formulation: Formulation = {
    network: terms.network,
    costs: terms.costs,
    evaluator: terms.evaluator,
    leaveCosts: new Float64Array(instance.tasks.count),
    penalty: Infinity,
    maxRealCost: 0,
    minCost: -mostProfit(terms),
    hasFixedCosts: false,
    penalties: new MenuPenalties(terms, certifier),
    reasonForChoosingToLeave: 'not-worthwhile',
    load: (clock: Clock): Promise<() => void> => certifier.choosers.load(clock),
    createPricer: (): undefined => undefined,
    prove: (tools: ProofTools): void => proveMenus(instance, terms, formulation, tools),
    describe: (_vehicle: VehicleAtDepot, { pays = [] }: Column, { detour }: RouteTotals): Partial<Route> => ({
      detour,
      pay: pays.reduce((sum, pay) => sum + pay, 0),
    }),
    describeStops: (_departure: VehicleAtDepot, { pays = [] }: Column): Partial<Stop>[] => pays.map((pay) => ({ pay })),
  };
  return formulation;
}

/** The best margins of as many tasks as the drivers have room for. */
function mostProfit({ topMargins, network }: Terms): number {
  const room = network.types.reduce((sum, { count, maxTasks }) => sum + count * maxTasks, 0);
  const best = topMargins.toSorted().reverse().subarray(0, room);
  return best.reduce((sum, margin) => sum + Math.max(0, margin), 0);
}
