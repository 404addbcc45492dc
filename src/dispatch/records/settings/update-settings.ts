import { type Transaction, transact } from '../../../adapters/database.ts';
import type { InputIssue } from '../../../solver/index.ts';
import { fieldError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { holdRecord } from '../../common/record-locks.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { checkLabelCounts } from '../label-counts.ts';
import { unknownLoadDepots, unknownProfile } from '../vehicle-references.ts';
import { vehicleRulesAsInput } from '../vehicle-rules.ts';
import { DEFAULT_SETTINGS, readSettings, type Settings, storeSettings } from './settings.ts';
import { applyToDependants } from './settings-dependants.ts';
import { settingsSchema } from './settings-input.ts';

export type SettingsInput = Partial<Record<keyof Settings, unknown>>;

type Fields = Record<string, unknown>;

const GROUPS = ['payFloor', 'pool', 'lateness', 'rounds', 'automatic', 'mapTiles'];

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

function asInput(settings: Settings): object {
  return { ...settings, pool: { ...settings.pool, ...vehicleRulesAsInput(settings.pool) } };
}

async function holdPoolRecords(tx: Transaction, { pool, profiles }: Settings): Promise<void> {
  const { depotId, backupVehicleTypeId, loadDepotIds = [] } = pool;
  const issues: InputIssue[] = await unknownLoadDepots(tx, loadDepotIds, 'input.pool');
  const message = unknownProfile(pool.profile, profiles);
  if (message) issues.push({ path: 'input.pool.profile', message });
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
    const before = await readSettings(tx);
    const merged = withChanges(asInput(before), asInput(DEFAULT_SETTINGS), input);
    const settings = checkInput(settingsSchema, merged, 'input');
    await applyToDependants(tx, before, settings);
    await holdPoolRecords(tx, settings);
    const changed = Object.entries(settings).filter(([name]) => input[name as keyof Settings] !== undefined);
    await storeSettings(tx, Object.fromEntries(changed));
    if (input.pool) await checkLabelCounts(tx, [settings.pool], 'input.pool');
    return settings;
  });
}
