import { type Transaction, transact } from '../../../adapters/database.ts';
import type { InputIssue } from '../../../solver/index.ts';
import { fieldError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { holdRecord } from '../../common/record-locks.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { DEFAULT_SETTINGS, readSettings, type Settings, storeSettings } from './settings.ts';
import { settingsSchema } from './settings-input.ts';

export type SettingsInput = Partial<Record<keyof Settings, unknown>>;

type Fields = Record<string, unknown>;

const GROUPS = ['payFloor', 'pool', 'lateness', 'rounds', 'mapTiles'];

/** A field that is left out keeps its value, and null returns it to its default. */
function withChanges(present: object, defaults: object, changes: object): Fields {
  const merged: Fields = { ...present };
  for (const [name, value] of Object.entries(changes)) {
    const fallback = (defaults as Fields)[name];
    if (value === null) merged[name] = fallback;
    else if (value === undefined) continue;
    else merged[name] = GROUPS.includes(name) ? withChanges(merged[name] as object, fallback as object, value) : value;
  }
  return merged;
}

async function holdPoolRecords(tx: Transaction, { depotId, backupVehicleTypeId }: Settings['pool']): Promise<void> {
  const issues: InputIssue[] = [];
  if (depotId && !(await holdRecord(tx, 'Depot', depotId))) {
    issues.push({ path: 'input.pool.depotId', message: `${depotId} is not a depot.` });
  }
  if (backupVehicleTypeId && !(await holdRecord(tx, 'VehicleType', backupVehicleTypeId))) {
    issues.push({ path: 'input.pool.backupVehicleTypeId', message: `${backupVehicleTypeId} is not a vehicle type.` });
  }
  if (issues.length > 0) throw fieldError(issues);
}

export async function updateSettings({ db }: Services, viewer: Viewer, input: SettingsInput): Promise<Settings> {
  requireAdmin(viewer);
  return transact(db, async (tx) => {
    // Two changes to one group would otherwise each start from the old values, and one would be lost.
    await tx.$executeRaw`LOCK TABLE "Setting" IN SHARE ROW EXCLUSIVE MODE`;
    const merged = withChanges(await readSettings(tx), DEFAULT_SETTINGS, input);
    const settings = checkInput(settingsSchema, merged, 'input');
    await holdPoolRecords(tx, settings.pool);
    const changed = Object.entries(settings).filter(([name]) => input[name as keyof Settings] !== undefined);
    await storeSettings(tx, Object.fromEntries(changed));
    return settings;
  });
}
