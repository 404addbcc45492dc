import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { ADMIN_TOKEN, startBackend } from '../support/backend.ts';
import { CREATE_TASKS } from '../support/operations.ts';
import { create, UPDATE_SETTINGS } from '../support/records.ts';
import { addDriver, DEPOT, northOfDepot, taskInput } from '../support/scenarios.ts';
import { consoleLink, driverLink, expectAccessible, expectText, withBrowser } from './browser.ts';

const open = withBrowser();

const press = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true }).last().click();
const tab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

/**
 * The one van has room for one of the two cold parcels at a time, and each takes so long at the door that its break
 * falls due. A driver passes the sender and the receiver of a third parcel. Nothing can lift the fourth.
 */
async function mixedDay() {
  // A zone in which it is now about noon, so that no daily window lies across midnight.
  const offset = 12 - new Date().getUTCHours();
  const day = await startBackend();
  await day.admin.get(UPDATE_SETTINGS, { input: { timeZone: `Etc/GMT${offset > 0 ? '-' : '+'}${Math.abs(offset)}` } });
  const depot = await day.admin.get(create('Depot'), { input: { name: 'Store', location: DEPOT, serviceMinutes: 5 } });
  const breaks = [{ window: { opens: '14:00', closes: '15:00' }, minutes: 30 }];
  const van = { name: 'Cold van', depotId: depot.id, count: 1, capacity: 10, skills: ['cold'], maxLoads: 2, breaks };
  await day.admin.get(create('VehicleType'), { input: { ...van, hours: { closes: '17:15' } } });
  const cold = { load: 10, skills: ['cold'], serviceMinutes: 80, fallbackCost: '50.00' };
  const inputs = [
    taskInput('C1', { ...cold, location: northOfDepot(0.01) }),
    taskInput('C2', { ...cold, location: northOfDepot(0.02) }),
    taskInput('Gift', {
      location: northOfDepot(-0.2),
      pickup: { location: northOfDepot(-0.19) },
      fallbackCost: '30.00',
    }),
    taskInput('Piano', { load: 300 }),
  ];
  await day.admin.get(CREATE_TASKS, { inputs });
  const trip = { origin: northOfDepot(-0.18), destination: northOfDepot(-0.21) };
  const passing = await addDriver(day, { name: 'Driver 1', capacity: 5 }, trip);
  return { ...day, passing, employed: await addDriver(day, { name: 'Driver 2' }) };
}

it('plans the day over van, crowd and carrier, warns when the plan is stale, and takes its stops to the phones', async () => {
  const day = await mixedDay();
  const { page, faults } = await open(consoleLink(day, ADMIN_TOKEN));
  // Shorter than the page offers. With a break, no proof ends the solve early.
  await page.evaluate(`sessionStorage.setItem('crowdship.time-limit', '"2"')`);
  await page.getByRole('link', { name: 'Plan', exact: true }).click();
  await press(page, 'Plan the day');
  await page.getByText('Waiting to start').waitFor();
  await day.work();
  await expectText(page.getByRole('group', { name: 'Tasks planned' })).toMatch(/3 of 4\s+1 unserved/);
  await expectText(page.getByRole('region', { name: 'Who carries what' })).toMatch(
    /Your vans\s+2\s+1.*on their way\s+1\s+1.*Outside carrier\s+1\s+–\s+€9\.00/s,
  );
  await page.getByRole('status', { name: 'Comparing' }).waitFor();
  await day.work();
  await expectText(page.getByRole('region', { name: 'Against simpler plans' })).toContain('Expected cost €139.00');

  await page.getByRole('row', { name: 'Cold van 1' }).click();
  const selected = page.getByRole('region', { name: 'Selected' });
  await expectText(selected).toContain('Load at Store');
  await expectText(selected).toContain('Break of 30 min');
  await expectText(page.getByRole('region', { name: 'Map of the plan' })).toContain('Break');
  await expectAccessible(page);
  await press(page, 'C1');
  await expectText(selected).toMatch(/Cold van 1.*Next best options.*Outside carrier\s+€4\d\./s);
  await expectAccessible(page);
  await tab(page, 'Timeline');
  await expectText(page.getByRole('tabpanel')).toContain('Break of 30 min');

  await day.admin.get(CREATE_TASKS, { inputs: [taskInput('Late')] });
  await press(page, 'Publish');
  await expectText(page.getByRole('dialog')).toMatch(/Things have changed.*Solve again/s);
  await expectAccessible(page);
  await press(page, 'Publish anyway');
  await page.waitForURL(/#\/day$/);
  await tab(page, 'Fleet routes');
  await page.getByRole('row', { name: 'Cold van 1' }).click();
  await expectText(selected).toMatch(/Load at Store: C\d.*Reload at Store: C\d/s);
  await press(page, 'Set driver');
  await page.getByRole('combobox', { name: 'Driver' }).fill('2');
  await page.getByRole('option', { name: 'Driver 2' }).click();
  await press(page, 'Save');

  const phone = await open(driverLink(day, day.passing.token), 'phone');
  await expectText(phone.page.getByRole('article')).toMatch(/Pick up Gift at its sender.*Deliver Gift/s);
  await expectAccessible(phone.page);

  const cab = await open(driverLink(day, day.employed.token), 'phone');
  await cab.page.getByRole('link', { name: 'Work 4 to go' }).tap();
  const route = cab.page.getByRole('article', { name: 'Cold van 1' });
  await expectText(route).toContain('Break of 30 min');
  await press(cab.page, 'Loaded');
  await press(cab.page, 'Delivered');
  await expectText(route).toMatch(/Reload at Store.*Next.*1 parcel: C\d/s);
  const statuses = async () =>
    (await day.db.task.findMany({ where: { skills: { has: 'cold' } } })).map(({ status }) => status).sort();
  await expect.poll(statuses).toEqual(['ASSIGNED', 'DELIVERED']);
  await expectAccessible(cab.page);
  await press(cab.page, 'Loaded');
  await expect.poll(statuses).toEqual(['DELIVERED', 'PICKED_UP']);
  expect([...faults, ...phone.faults, ...cab.faults]).toEqual([]);
}, 120_000);
