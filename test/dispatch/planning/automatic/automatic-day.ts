import { DEFAULT_SETTINGS, type Settings, storeSettings } from '../../../../src/dispatch/records/settings/settings.ts';
import { startBackend } from '../../../support/backend.ts';
import { type Data, nodesOf } from '../../../support/client.ts';
import { CREATE_DEPOT, CREATE_TASKS } from '../../../support/operations.ts';
import { create } from '../../../support/records.ts';
import { DEPOT, inMinutes, taskInput } from '../../../support/scenarios.ts';

const LOG = '{ dispatchLog { edges { node { status trigger reason error nextAt actions { kind text } } } } }';

export const due = (from: number, until: number) => ({ window: { from: inMinutes(from), until: inMinutes(until) } });

/** A zone in which it is now this hour, so that no test depends on when it runs. */
export function zoneAt(hour: number): string {
  const ahead = ((hour - new Date().getUTCHours() + 35) % 24) - 11;
  return `Etc/GMT${ahead > 0 ? '-' : '+'}${Math.abs(ahead)}`;
}

/** A depot with automatic dispatch on, between `hour` o'clock and the next. */
export async function automaticDay({ hour = 8, ...policy }: Partial<Settings['automatic']> & { hour?: number } = {}) {
  const backend = await startBackend();
  const { admin, db, sweep, work } = backend;
  const timeZone = zoneAt(hour);
  const automatic = { ...DEFAULT_SETTINGS.automatic, enabled: true, timeLimitSeconds: 0.5, ...policy };
  await storeSettings(db, { timeZone, automatic });
  await admin.get(CREATE_DEPOT, { input: { name: 'Store', location: DEPOT } });

  const log = async (): Promise<Data[]> => nodesOf(await admin.get(LOG));
  const letIntervalPass = () => db.dispatchRun.updateMany({ data: { createdAt: inMinutes(-6) } });
  return {
    ...backend,
    log,
    letIntervalPass,
    clock: (time: Date | string) => new Date(time).toLocaleTimeString('en-GB', { timeZone, timeStyle: 'short' }),
    statusOf: async (reference: string) => (await db.task.findUniqueOrThrow({ where: { reference } })).status,
    addVan: (input: object = {}) =>
      admin.get(create('VehicleType'), { input: { name: 'Van', count: 1, fixedCost: '5', costPerKm: '1', ...input } }),
    order: async (reference: string, fields: object = {}): Promise<string> =>
      (await admin.get(CREATE_TASKS, { inputs: [taskInput(reference, fields)] }))[0].id,
    /** Goes through a whole run, and gives its entry. Undefined if there was no reason to plan. */
    async run(): Promise<Data> {
      await letIntervalPass();
      if ((await sweep()).automaticPlans === 0) return undefined;
      await work();
      await sweep();
      return (await log())[0];
    },
  };
}
