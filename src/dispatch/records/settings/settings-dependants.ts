// The records whose meaning depends on a setting: by their profile, or by clock times in the time zone.
import type { Transaction } from '../../../adapters/database.ts';
import { fieldError } from '../../common/errors.ts';
import { outdateTrips } from '../trips.ts';
import type { Settings } from './settings.ts';

const IN_USE = { cancelledAt: null };
const OUTDATE = { version: { increment: 1 } };

export const WITH_HOURS = { ...IN_USE, OR: [{ opens: { not: null } }, { closes: { not: null } }] };
export const WITH_BREAKS = { ...IN_USE, NOT: { breaks: { equals: [] } } };

async function refuseRemoval(tx: Transaction, profile: string, { pool }: Settings): Promise<void> {
  const where = { ...IN_USE, profile };
  const record = (await tx.vehicleType.findFirst({ where })) ?? (await tx.driver.findFirst({ where }));
  if (!record && pool.profile !== profile) return;
  const message = `lacks "${profile}", which ${record ? `"${record.name}"` : 'the pool'} uses. Change that first.`;
  throw fieldError([{ path: 'input.profiles', message }], 'CONFLICT');
}

/** Refuses to remove a profile in use, and outdates the plans whose times the change makes wrong. */
export async function applyToDependants(tx: Transaction, before: Settings, after: Settings): Promise<void> {
  if (after.timeZone !== before.timeZone) {
    await tx.depot.updateMany({ where: WITH_HOURS, data: OUTDATE });
    await tx.vehicleType.updateMany({ where: { OR: [WITH_HOURS, WITH_BREAKS] }, data: OUTDATE });
    await outdateTrips(tx, WITH_BREAKS);
  }
  for (const { name, speedKmh, circuity } of before.profiles) {
    const now = after.profiles.find((profile) => profile.name === name);
    if (!now) await refuseRemoval(tx, name, after);
    else if (now.speedKmh !== speedKmh || now.circuity !== circuity) {
      await tx.vehicleType.updateMany({ where: { profile: name }, data: OUTDATE });
      await outdateTrips(tx, { profile: name });
    }
  }
}
