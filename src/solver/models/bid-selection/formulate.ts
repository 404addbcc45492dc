import { paidFleet } from '../../model/linear-cost.ts';
import type { Plan, Route } from '../../documents/plan.ts';
import type { Solution } from '../../formulation/column.ts';
import { type Formulation } from '../../formulation/formulation.ts';
import type { Instance } from '../../model/instance.ts';
import { formulateByTariff } from '../by-tariff.ts';

/** Su, Qin, Li and Pan: the fleet picks up and delivers, around the bids that win. */
export function formulateBidSelection(instance: Instance): Formulation {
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
