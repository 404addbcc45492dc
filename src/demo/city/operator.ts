import type { DriverInput } from '../../dispatch/records/driver-input.ts';
import type { SettingsInput } from '../../dispatch/records/settings/update-settings.ts';
import type { VehicleTypeInput } from '../../dispatch/records/vehicle-type-input.ts';

export const VANS: VehicleTypeInput = { name: 'Van', count: 3, capacity: 70, fixedCost: '14', costPerKm: '0.90' };

/** It takes nothing but chilled crates, and half of the day's at a time. */
export const COLD_VAN: VehicleTypeInput = {
  name: 'Cold van',
  count: 1,
  skills: ['cold'],
  capacities: [
    { name: 'ambient', value: 0 },
    { name: 'chilled', value: 6 },
  ],
  maxLoads: 2,
  fixedCost: '10',
  costPerKm: '0.90',
  costPerHour: '12',
};

export const SETTINGS: SettingsInput = {
  timeZone: 'Europe/Amsterdam',
  currency: 'EUR',
  payFloor: { base: '1', perTask: '0.50', perKm: '0.30', probability: 0 },
  detourRate: 2,
  distanceCost: 1.5,
  pool: { capacity: 60, maxTasks: 3, fixedPay: '5', payPerKm: '0.50', supply: { size: 4, probability: 0.5 } },
  lateness: { measure: 'expected', minSpread: 0.3, maxSpread: 0.7 },
  // Brisk enough to watch.
  automatic: { intervalMinutes: 1, cutOffMinutes: 30, timeLimitSeconds: 3 },
};

export function demoDriver(driver: number): DriverInput {
  return { name: `Driver ${driver + 1}`, capacity: 25, maxTasks: 3 + (driver % 2), acceptanceClass: 1 + (driver % 3) };
}
