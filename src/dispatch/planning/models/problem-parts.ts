// The parts of a Problem that every model builds in the same way.
import type { Problem, Travel } from '../../../solver/index.ts';
import type { Settings } from '../../records/settings/settings.ts';
import { floorOfSettings } from '../../work/pay.ts';
import type { OpenRecords } from './dispatch-model.ts';
import { hoursOfPlan } from './plan-hours.ts';
import { problemTask, unlessEmpty } from './problem-tasks.ts';

type OwnParts = Omit<Problem, 'travel' | 'profiles' | 'depots' | 'tasks' | 'payFloor'>;

/** Only those in use, since each is a matrix of its own on roads. */
function problemProfiles({ profiles }: Settings, { drivers = [], fleet = [], pool }: OwnParts): Problem['profiles'] {
  const used = new Set([...drivers, ...fleet, pool].map((vehicle) => vehicle?.profile));
  const entries = profiles
    .filter(({ name }) => used.has(name))
    .map(({ name, ...travel }): [string, Travel] => [name, { kind: 'haversine', ...travel }]);
  return unlessEmpty(Object.fromEntries(entries));
}

/** The whole Problem, from what its model has put together. */
export function problemWith(records: OpenRecords, { model, ...own }: OwnParts): Problem {
  const { windowOf } = hoursOfPlan(records);
  return {
    model,
    travel: { kind: 'haversine' },
    profiles: problemProfiles(records.settings, { model, ...own }),
    depots: records.depots.map((depot) => ({
      id: depot.id,
      location: { lat: depot.lat, lng: depot.lng },
      window: windowOf(depot),
      service: depot.serviceMinutes || undefined,
    })),
    tasks: records.tasks.map((task) => problemTask(records, task)),
    // It binds every kind of offer, so that a plan shows what publishing it pays.
    payFloor: { ...floorOfSettings(records.settings), bindsAll: true },
    ...own,
  };
}
