// The profile and the depots that a vehicle's rules name must be there.
import type { Transaction } from '../../adapters/database.ts';
import type { InputIssue } from '../../solver/index.ts';
import { fieldError } from '../common/errors.ts';
import { holdDepots } from '../common/input/reach.ts';
import { holdSettings, type Profile } from './settings/settings.ts';
import type { VehicleRules } from './vehicle-rules.ts';

export function unknownProfile(profile: string | null | undefined, profiles: Profile[]): string | undefined {
  if (!profile || profiles.some(({ name }) => name === profile)) return undefined;
  const known = profiles.map(({ name }) => `"${name}"`).join(', ');
  return `"${profile}" is not a profile. ${known ? `The profiles are ${known}.` : 'Add it to the settings first, or on the command line with --profile.'}`;
}

export async function unknownLoadDepots(tx: Transaction, ids: string[], path: string): Promise<InputIssue[]> {
  const depots = ids.length > 0 ? await holdDepots(tx) : [];
  return ids
    .filter((depotId) => !depots.some((depot) => depot.id === depotId))
    .map((depotId) => ({ path: `${path}.loadDepotIds`, message: `${depotId} is not a depot.` }));
}

/** Refuses a profile or a depot that is not there. Those that are stay until the transaction ends. */
export async function checkVehicleRules(tx: Transaction, rules: VehicleRules): Promise<void> {
  const message = rules.profile && unknownProfile(rules.profile, (await holdSettings(tx)).profiles);
  const issues = await unknownLoadDepots(tx, rules.loadDepotIds, 'input');
  if (message) issues.push({ path: 'input.profile', message });
  if (issues.length > 0) throw fieldError(issues);
}
