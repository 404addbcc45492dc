import type { Transaction } from '../../../adapters/database.ts';
import { DEFAULT_POLICY, type DispatchPolicy } from '../../../solver/analysis/live-day/policy.ts';
import type { Supply } from '../../../solver/index.ts';
import type { VehicleRules } from '../vehicle-rules.ts';

/** A way to travel other than by car. `circuity` is road distance over great-circle distance. */
export type Profile = { name: string; speedKmh: number; circuity: number };

/** The operator's standing choices. Amounts are in major units of `currency`. */
export interface Settings {
  /** An IANA name. Clock times in spreadsheets, daily hours and the days of reports are in it. */
  timeZone: string;
  currency: string;
  /** A part that is missing is 0. `probability` is the least chance of a yes that the pay must give. */
  payFloor: { base: number; perTask: number; perKm: number; perHour?: number; probability?: number };
  profiles: Profile[];
  offerMinutes: number;
  /** Planning again makes no change to published stops that saves less. */
  minSaving: number;
  /** After this many failures a task is left to the dispatcher. */
  maxAttempts: number;
  /** The part of a parcel's pay that its driver gets when the operator takes it away after a yes. */
  cancellationShare: number;
  /** What a kilometre of detour is paid, and what it costs a driver who chooses from a menu. */
  detourRate: number;
  distanceCost: number;
  margins: number[];
  pool: Partial<VehicleRules> & {
    depotId?: string;
    backupVehicleTypeId?: string;
    capacity?: number;
    maxTasks?: number;
    fixedPay: number;
    payPerKm: number;
    payPerHour?: number;
    penalty: number;
    supply: Supply;
  };
  lateness: {
    measure: 'probability' | 'expected' | 'exponential' | 'calibrated';
    gamma: number;
    budgetFactor: number;
    samples: number;
    minSpread: number;
    maxSpread: number;
  };
  /** A returned task goes to the outside carrier `cutOffMinutes` before its window ends. */
  rounds: { enabled: boolean; maxRounds: number; cutOffMinutes: number; timeLimitSeconds: number };
  /** The rest of its policy are settings of their own, which hold for plans by hand too. */
  automatic: Omit<DispatchPolicy, 'offerMinutes' | 'minSaving'> & { enabled: boolean; timeLimitSeconds: number };
  /** Without a `url`, the pages draw their maps on a plain ground and call no other host. */
  mapTiles: { url?: string; attribution?: string };
}

const { offerMinutes, minSaving, ...ownPolicy } = DEFAULT_POLICY;

export const DEFAULT_SETTINGS: Settings = {
  timeZone: 'UTC',
  currency: 'EUR',
  // At 25 km/h, 0.60 a kilometre is 15 an hour. The other parts pay for the stops at the depot and the doors.
  // Without a least chance, a plan would make offers that nobody takes, since asking costs it nothing.
  payFloor: { base: 2, perTask: 0.5, perKm: 0.6, probability: 0.25 },
  profiles: [],
  offerMinutes,
  minSaving,
  maxAttempts: 3,
  cancellationShare: 0.25,
  detourRate: 1,
  distanceCost: 0.5,
  margins: [0.2, 0.35, 0.5],
  pool: { fixedPay: 5, payPerKm: 0.5, penalty: 1.5, supply: { size: 10, probability: 0.5 } },
  lateness: { measure: 'calibrated', gamma: 1, budgetFactor: 1.04, samples: 100, minSpread: 0.1, maxSpread: 0.5 },
  rounds: { enabled: false, maxRounds: 3, cutOffMinutes: 60, timeLimitSeconds: 10 },
  automatic: { enabled: false, ...ownPolicy, timeLimitSeconds: 5 },
  mapTiles: {},
};

export async function readSettings(db: Transaction): Promise<Settings> {
  const stored = await db.setting.findMany({ where: { name: { in: Object.keys(DEFAULT_SETTINGS) } } });
  return { ...DEFAULT_SETTINGS, ...Object.fromEntries(stored.map(({ name, value }) => [name, value])) };
}

/** As `readSettings`, and they stay so until the transaction ends. */
export async function holdSettings(tx: Transaction): Promise<Settings> {
  await tx.$executeRaw`LOCK TABLE "Setting" IN SHARE MODE`;
  return readSettings(tx);
}

/** Whether the operator has chosen the settings for which no default can be right everywhere. */
export async function isSetUp(db: Transaction): Promise<boolean> {
  const asked: (keyof Settings)[] = ['timeZone', 'currency', 'payFloor'];
  return (await db.setting.count({ where: { name: { in: asked } } })) === asked.length;
}

/** Replaces each of the given settings whole. */
export async function storeSettings(tx: Transaction, changes: Partial<Settings>): Promise<void> {
  for (const [name, value] of Object.entries(changes).filter(([, given]) => given !== undefined)) {
    await tx.setting.upsert({ where: { name }, create: { name, value }, update: { value } });
  }
}
