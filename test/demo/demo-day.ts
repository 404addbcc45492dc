import { requireDemo } from '../../src/demo/demo.ts';
import { loadDemo } from '../../src/demo/load-demo.ts';
import { tendDemo } from '../../src/demo/tend-demo.ts';
import { startBackend } from '../support/backend.ts';
import type { Data } from '../support/client.ts';
import { PUBLISH } from '../support/operations.ts';
import { solveRecords } from '../support/scenarios.ts';

export const RESTART = 'mutation { restartDemo { city simulating } }';
export const SIMULATE = 'mutation($enabled: Boolean!) { simulateDrivers(enabled: $enabled) { simulating } }';
export const AT_WORK = { status: { in: ['OFFERED' as const, 'ASSIGNED' as const, 'PICKED_UP' as const] } };

export async function demoDay() {
  const backend = await startBackend({ isNew: true });
  const { admin, db, services } = backend;
  const tokens = (await loadDemo(services)) ?? {};

  /** Cancels all parcels but these, so that a solve is proven at once and its day is short. */
  async function keepOnly(kept: number[]) {
    const ids = (await requireDemo(db)).tasks.flatMap(({ id }, i) => (kept.includes(i) ? [] : id));
    await db.task.updateMany({ where: { id: { in: ids } }, data: { status: 'CANCELLED' } });
  }

  async function publish(model: string): Promise<Data[]> {
    return admin.get(PUBLISH, await solveRecords(backend, { model, timeLimitSeconds: 20 }));
  }

  async function driver(id: string) {
    return backend.as(tokens[(await db.driver.findUniqueOrThrow({ where: { id } })).name]);
  }

  /** Plays turns, several at once, until nobody has a move left. */
  async function playOut() {
    await admin.get(SIMULATE, { enabled: true });
    while ((await Promise.all([tendDemo(services), tendDemo(services)])).some((moves) => moves > 0));
  }

  return { ...backend, tokens, keepOnly, publish, driver, playOut };
}
