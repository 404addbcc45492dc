import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { ADMIN_TOKEN, startBackend } from '../support/backend.ts';
import type { Data } from '../support/client.ts';
import { CREATE_DEPOT, CREATE_TASKS } from '../support/operations.ts';
import { create } from '../support/records.ts';
import { DEPOT, northOfDepot, taskInput } from '../support/scenarios.ts';
import { consoleLink, expectAccessible, expectText, withBrowser } from './browser.ts';

const open = withBrowser();

const ASSIGN = 'mutation($input: VehicleAssignmentInput!) { assignToVehicle(input: $input) { id } }';
const ROUTE = 'query($id: ID!) { route(id: $id) { job { stops { kind status pinned task { reference } } } } }';

const press = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true }).click();

it('drags a stop to another van after a look at the cost, and plans again around it', async () => {
  const day = await startBackend();
  const { admin } = day;
  const depot = await admin.get(CREATE_DEPOT, { input: { name: 'Store', location: DEPOT } });
  const type = { name: 'Van', depotId: depot.id, count: 2, capacity: 3, costPerKm: '1.00' };
  const van = await admin.get(create('VehicleType'), { input: type });
  const inputs = Object.entries({ N1: 0.01, N2: 0.02, S1: -0.01, S2: -0.02, BIG: 0.01 }).map(([reference, degrees]) =>
    taskInput(reference, { location: northOfDepot(degrees), load: reference === 'BIG' ? 4 : 1 }),
  );
  const [n1, n2, s1] = await admin.get(CREATE_TASKS, { inputs });
  const assign = (...tasks: Data[]) =>
    admin.get(ASSIGN, { input: { vehicleTypeId: van.id, taskIds: tasks.map(({ id }) => id) } });
  const north = await assign(n1, n2);
  const south = await assign(s1);
  async function deliveriesOf({ id }: Data) {
    const { stops } = (await admin.get(ROUTE, { id })).job;
    return stops
      .filter(({ kind, status }: Data) => kind === 'DELIVERY' && status === 'PLANNED')
      .map(({ task, pinned }: Data) => `${task.reference}${pinned ? ' pinned' : ''}`);
  }

  const { page, faults } = await open(consoleLink(day, ADMIN_TOKEN));
  await page.getByRole('link', { name: 'Today' }).click();
  await page.getByRole('tab', { name: 'Timeline' }).click();
  const lane = (name: string) => page.getByRole('group', { name, exact: true });
  const stop = (reference: string) => page.getByRole('button', { name: `Deliver ${reference}` });
  const preview = page.getByRole('status', { name: 'Preview' });

  await page.getByRole('button', { name: 'BIG' }).dragTo(lane('Van 2').getByRole('button', { name: 'Van 2' }));
  await expectText(preview).toMatch(/cannot be saved.*BIG/s);
  expect(await page.getByRole('button', { name: 'Save the change' }).isDisabled()).toBe(true);
  await press(page, 'Go back');

  // Van 2 then drives 0.01° north and back, which Van 1 passes anyway.
  await stop('N1').dragTo(stop('S1'), { targetPosition: { x: 4, y: 11 } });
  await expectText(preview).toMatch(/Change in cost\s+\+\D[23]\.\d\d.*Van 2: delivers it/s);
  expect(await deliveriesOf(south)).toEqual(['S1']);
  await page.getByLabel('Pin it').check();
  await expectAccessible(page);
  await press(page, 'Save the change');
  await lane('Van 2')
    .getByRole('button', { name: /N1.*pinned/ })
    .waitFor();
  expect(await deliveriesOf(south)).toEqual(['N1 pinned', 'S1']);
  expect(await deliveriesOf(north)).toEqual(['N2']);
  await expectAccessible(page);

  await press(page, 'Plan again');
  await page.waitForURL(/solves/);
  await day.work();
  await expectText(page.getByRole('region', { name: 'Changes to published work' })).toMatch(/Gains .*S2/);
  await press(page, 'Publish');
  await press(page, 'Publish now');
  await page.waitForURL(/#\/day$/);
  expect(await deliveriesOf(south)).toContain('N1 pinned');
  expect([...(await deliveriesOf(north)), ...(await deliveriesOf(south))].sort()).toEqual([
    'N1 pinned',
    'N2',
    'S1',
    'S2',
  ]);
  expect(faults).toEqual([]);
});
