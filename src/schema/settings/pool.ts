import type { Settings } from '../../dispatch/records/settings/settings.ts';
import { builder } from '../builder.ts';
import { addVehicleRuleFields, vehicleRuleInputs } from '../vehicle-rules.ts';
import { SupplySettingsInput, SupplySettingsType } from './supply.ts';

const ABOUT = {
  depotId: "Where they start and end. The backup's depot if null.",
  backupVehicleTypeId: 'What drives those that nobody claims. If null, the oldest vehicle type, at their depot if any.',
  capacity: "The most load on one. The backup's limit applies too.",
  maxTasks: "The most tasks on one. The backup's limit applies too.",
  fixedPay: 'What one pays as such.',
  payPerKm: 'What a kilometre pays.',
  payPerHour: 'What an hour pays, from departure to the end.',
  penalty: 'Multiplies, in planning, the cost of one that the backup must drive.',
  supply: 'How many drivers turn up.',
};

export const PoolSettingsType = builder.objectRef<Settings['pool']>('PoolSettings');

PoolSettingsType.implement({
  description: 'The terms of the routes that any driver may claim.',
  fields: (t) => ({
    depotId: t.exposeID('depotId', { nullable: true, description: ABOUT.depotId }),
    backupVehicleTypeId: t.exposeID('backupVehicleTypeId', { nullable: true, description: ABOUT.backupVehicleTypeId }),
    capacity: t.exposeFloat('capacity', { nullable: true, description: ABOUT.capacity }),
    maxTasks: t.exposeInt('maxTasks', { nullable: true, description: ABOUT.maxTasks }),
    fixedPay: t.expose('fixedPay', { type: 'Money', description: ABOUT.fixedPay }),
    payPerKm: t.expose('payPerKm', { type: 'Money', description: ABOUT.payPerKm }),
    payPerHour: t.field({ type: 'Money', description: ABOUT.payPerHour, resolve: (pool) => pool.payPerHour ?? 0 }),
    penalty: t.exposeFloat('penalty', { description: ABOUT.penalty }),
    supply: t.expose('supply', { type: SupplySettingsType, description: ABOUT.supply }),
  }),
});

addVehicleRuleFields(PoolSettingsType);

export const PoolSettingsInput = builder.inputType('PoolSettingsInput', {
  description: 'Changes to the terms of the routes that any driver may claim.',
  fields: (t) => ({
    depotId: t.id({ description: ABOUT.depotId }),
    backupVehicleTypeId: t.id({ description: ABOUT.backupVehicleTypeId }),
    capacity: t.float({ description: ABOUT.capacity }),
    maxTasks: t.int({ description: ABOUT.maxTasks }),
    fixedPay: t.field({ type: 'Money', description: ABOUT.fixedPay }),
    payPerKm: t.field({ type: 'Money', description: ABOUT.payPerKm }),
    payPerHour: t.field({ type: 'Money', description: ABOUT.payPerHour }),
    ...vehicleRuleInputs(t),
    penalty: t.float({ description: ABOUT.penalty }),
    supply: t.field({ type: SupplySettingsInput, description: ABOUT.supply }),
  }),
});
