import { expect, it } from 'vitest';
import { changeDemo } from '../../src/demo/demo.ts';
import { tendDemo } from '../../src/demo/tend-demo.ts';
import { auditDay } from '../support/day-audit.ts';
import { UPDATE_SETTINGS } from '../support/records.ts';
import { inMinutes } from '../support/scenarios.ts';
import { demoDay, RESTART } from './demo-day.ts';

const UNATTENDED = 'mutation($enabled: Boolean!) { runDemoUnattended(enabled: $enabled) { unattended simulating } }';

it('brings orders, dispatches the wave, reports no stop before its time, and brings back what fails', async () => {
  const { admin, db, services, sweep, work, keepOnly } = await demoDay();
  await keepOnly([4]);
  await db.task.updateMany({ data: { fallbackCost: 100 } });
  await db.driver.updateMany({ data: { cancelledAt: new Date() } });
  await admin.get(UPDATE_SETTINGS, { input: { pool: null, automatic: { timeLimitSeconds: 0.5, noticeMinutes: 60 } } });
  expect(await admin.get(UNATTENDED, { enabled: true })).toEqual({ unattended: true, simulating: true });
  await sweep();
  await work();
  await sweep();
  const { id } = await db.task.findUniqueOrThrow({ where: { reference: 'DEMO-1005' } });
  const arrived = () => db.task.count({ where: { reference: { startsWith: 'DEMO-N' }, status: 'OPEN' } });
  expect(await arrived()).toBe(1);

  async function driveTo(kind: 'LOAD' | 'RETURN') {
    await db.jobStop.updateMany({ where: { kind }, data: { expectedAt: inMinutes(-10) } });
    for (let turn = 0; turn < 2; turn++) await tendDemo(services);
    return (await db.task.findUniqueOrThrow({ where: { id } })).whereabouts;
  }
  await changeDemo(db, { nextOrderAt: 0 });
  expect([await driveTo('LOAD'), await arrived()]).toEqual(['ABOARD', 2]);
  await admin.get('mutation($id: ID!) { failTask(id: $id, reason: "Nobody home") { id } }', { id });
  expect(await driveTo('RETURN')).toBe('DEPOT');
  await auditDay(db);

  await admin.get(RESTART);
  expect(await arrived()).toBe(0);
  expect(await admin.get(UNATTENDED, { enabled: false })).toEqual({ unattended: false, simulating: false });
  expect(await admin.get('{ settings { automatic { enabled } } }')).toEqual({ automatic: { enabled: false } });
});
