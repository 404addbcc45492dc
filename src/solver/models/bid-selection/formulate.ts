import type { Plan, Route } from '../../documents/plan.ts';
import { PricerWithPool } from '../../exact/pricer-with-pool.ts';
import type { Column, Solution } from '../../formulation/column.ts';
import { type Formulation, realise } from '../../formulation/formulation.ts';
import type { Pricer } from '../../formulation/pricer.ts';
import type { Instance } from '../../model/instance.ts';
import { PairedNetwork } from '../../model/paired-network.ts';
import { fleetAndDrivers, formulateByTariff } from '../by-tariff.ts';

/** Su, Qin, Li and Pan: the fleet picks up and delivers, around the bids that win. */
export function formulateBidSelection(instance: Instance): Formulation {
  const { bids = [], fleet = [] } = instance.source;
  const formulation = formulateByTariff(instance, fleetAndDrivers(instance).slice(0, fleet.length), PairedNetwork);
  const { customerStopCount } = formulation.network;
  return {
    ...formulation,
    createPricer(): Pricer | undefined {
      const pricer = formulation.createPricer();
      return pricer && new PricerWithPool(pricer, requestBids(formulation));
    },
    summarise(_routes: Route[], { columns }: Solution): Partial<Plan> {
      const stops = new Set(columns.flatMap((column) => column.stops));
      return { bidIds: bids.flatMap(({ id }, bid) => (stops.has(customerStopCount + bid) ? id : [])) };
    },
  };
}

/** A bid to carry tasks door to door is a column as it stands. */
function requestBids(formulation: Formulation): Column[] {
  const { network } = formulation;
  if (network.crowd < 0) return [];
  const [vehicle] = network.vehiclesOf(network.crowd);
  return [...network.visitCosts.keys()].flatMap((stop) => realise(formulation, vehicle, [stop]) ?? []);
}
