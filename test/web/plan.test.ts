import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { ADMIN_TOKEN } from '../support/backend.ts';
import { CANCEL_TRIP, CREATE_TASKS, REQUEST_SOLVE } from '../support/operations.ts';
import { cityProblem, northOfDepot, solveRecords, taskInput, twoStreets, UNKNOWN_ID } from '../support/scenarios.ts';
import { consoleLink, expectAccessible, expectText, withBrowser } from './browser.ts';

const open = withBrowser();

const EXPLANATIONS = '{ solves(first: 1) { edges { node { unserved { explanation } } } } }';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const figure = (page: Page, name: string) => page.getByRole('group', { name });

it('refuses in place, solves, explains the plan, and names what publishing left out', async () => {
  const day = await twoStreets();
  await day.admin.get(CREATE_TASKS, { inputs: [taskInput('<b>Piano</b>', { location: { lat: 53, lng: 6 } })] });
  const { page, faults } = await open(consoleLink(day, ADMIN_TOKEN));
  await page.getByRole('link', { name: 'Plan', exact: true }).click();

  const menus = page.getByRole('region', { name: 'Let drivers choose from a menu' });
  await expectText(menus).toMatch(/5 open tasks\s+2 trips/);
  await menus.getByRole('button').click();
  await expectText(menus.getByRole('alert')).toContain('Task <b>Piano</b>, price');
  await expectAccessible(page);

  await page.getByRole('region', { name: 'Save on your outside carrier' }).getByRole('button').click();
  await page.getByText('Waiting to start').waitFor();
  await day.work();
  await expectText(figure(page, 'Tasks planned')).toContain('4 of 5');
  await expectText(figure(page, 'Gap to the best possible')).toContain('Optimal');

  // Nobody asks for the comparison. Making no offers saves nothing, so the gain over that is the whole saving.
  await page.getByRole('status', { name: 'Comparing' }).waitFor();
  await day.work();
  const saving = /€[\d.]+/.exec(await figure(page, 'Expected saving').innerText())?.[0];
  await expectText(page.getByRole('region', { name: 'Against simpler plans' })).toContain(`is ${saving} better`);

  await page.getByRole('row', { name: 'Driver 1' }).click();
  await expectText(page.getByRole('region', { name: 'Map of the plan' })).toMatch(/1\s+2/);
  await page.getByRole('tab', { name: 'Timeline' }).click();
  await expectText(page.getByRole('tabpanel')).toMatch(/Driver 1 Starts .* Loads at Store\s+1\. N1.*2\. N2/s);
  await expectAccessible(page);
  await page.getByRole('tab', { name: 'Unserved' }).click();
  await expectText(page.getByRole('row', { name: 'Piano' })).toContain(
    (await day.admin.get(EXPLANATIONS)).edges[0].node.unserved[0].explanation,
  );

  await button(page, 'Export').click();
  const saved = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: 'CSV' }).click();
  expect(await readFile(await (await saved).path(), 'utf8')).toContain('S2');

  await day.south.get(CANCEL_TRIP, { id: day.south.tripId });
  await button(page, 'Publish').click();
  const dialog = page.getByRole('dialog');
  await expectText(dialog).toContain('2 offers to drivers');
  await dialog.getByLabel('Minutes that offers stand').fill('7');
  await dialog.getByLabel('to the outside carrier: 1 task for €9.00').check();
  await button(page, 'Publish anyway').click();
  await expectText(page.getByRole('alert', { name: 'not applied' })).toMatch(/1 part.*Driver 2 \(S1, S2\): .*trip/is);
  await page.getByText('1 task sent to the outside carrier').waitFor();
  expect(await day.db.task.findMany({ where: { status: 'OUTSOURCED' } })).toMatchObject([
    { reference: '<b>Piano</b>' },
  ]);
  const offers = await day.db.offer.findMany();
  expect(
    offers.map(({ driverId, createdAt, expiresAt }) => [driverId, Math.round((+expiresAt - +createdAt) / 60_000)]),
  ).toEqual([[day.north.id, 7]]);
  expect(faults).toEqual([]);
});

it("opens a running solve from the history, stops it with a document's plan, and lists what another left out of scope", async () => {
  const day = await twoStreets();
  const { id } = await day.admin.get(REQUEST_SOLVE, {
    input: { problem: cityProblem(300, 60), timeLimitSeconds: 600 },
  });
  const { page, faults } = await open(consoleLink(day, ADMIN_TOKEN));
  await page.getByRole('link', { name: 'Solves' }).click();
  const row = page.getByRole('row', { name: 'Problem document' });
  await expectText(row).toContain('Queued');
  const working = day.work();
  await expectText(row).toContain('Running');
  await row.getByRole('link').click();

  await page.getByRole('grid', { name: 'routes' }).waitFor();
  await button(page, 'Stop and keep this plan').click();
  await working;
  await page.getByText('Stopped').waitFor();
  const { plan } = await day.db.solve.findUniqueOrThrow({ where: { id } });
  const { unserved } = JSON.parse(plan ?? '');
  await expectText(figure(page, 'Tasks planned')).toContain(`${300 - unserved.length} of 300`);
  expect(await page.getByRole('main').innerText()).not.toMatch(/Optimal|Publish|€/);

  const pickup = { location: northOfDepot(0.005) };
  await day.admin.get(CREATE_TASKS, { inputs: [taskInput('Gift', { pickup, price: '12.50' })] });
  await page.evaluate(`location.hash = '/solves/${(await solveRecords(day, { model: 'MARGIN_MENUS' })).id}'`);
  await expectText(figure(page, 'Tasks planned')).toMatch(/4 of 5\s+none unserved, 1 out of scope/);
  await page.getByRole('tab', { name: 'Out of scope 1' }).click();
  await expectText(page.getByRole('row', { name: 'Gift' })).toContain('sender');

  await page.evaluate(`location.hash = '/solves/${UNKNOWN_ID}'`);
  await page.getByText('There is no such solve').waitFor();
  expect(faults).toEqual([]);
});
