import { paidFleetAndDrivers } from '../../model/linear-cost.ts';
import type { Formulation } from '../../formulation/formulation.ts';
import type { Instance } from '../../model/instance.ts';
import { formulateByTariff } from '../by-tariff.ts';

/** Zhou, Zhang, Baldacci and Tang, model DM: the own fleet together with drivers who are paid by their detour. */
export function formulateMixedFleet(instance: Instance): Formulation {
  return formulateByTariff(instance, paidFleetAndDrivers(instance));
}
