import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { createRandom } from '../../src/solver/documents/random.ts';
import { bannerOf, serve } from '../cli/server.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { connect, nodesOf } from '../support/client.ts';
import { create } from '../support/records.ts';
import { DEPOT } from '../support/scenarios.ts';
import { expectAccessible, expectText, withBrowser } from './browser.ts';

const open = withBrowser();

const press = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true }).click();
const go = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).click();
const figure = (page: Page, name: string) => page.getByRole('group', { name, exact: true });

const random = createRandom(1);
const place = () => `${DEPOT.lat + 0.08 * (random() - 0.5)},${DEPOT.lng + 0.12 * (random() - 0.5)}`;

async function chooseFile(page: Page, headings: string, count: number, row: (i: number) => string) {
  const buffer = Buffer.from([headings, ...Array.from({ length: count }, (_, i) => row(i + 1))].join('\n'));
  await page.getByLabel('Choose a file').setInputFiles({ name: 'today.csv', mimeType: 'text/csv', buffer });
}

it("goes from a spreadsheet to a delivery on the driver's phone, which the console shows without a reload", async () => {
  const fact = await bannerOf(serve(scratchFolder()));
  const admin = connect(fact(/API +(\S+)/), fact(/Admin token +(\S+)/));
  await admin.get(create('Depot'), { input: { name: 'Store', location: DEPOT } });
  const { page, faults } = await open(fact(/Console +(\S+)/));
  page.on('load', () => faults.push('the console was loaded again'));

  await press(page, 'Save and start');

  // Too many for a proof within the time limit, so the solve is still running when it is stopped.
  await go(page, 'Import');
  expect(page.url()).not.toContain('token');
  await page.getByText('Drivers and trips').click();
  await chooseFile(page, 'Reference,Name,Capacity,Lat,Lng', 80, (i) => `D-${i},Driver ${i},8,${place()}`);
  await press(page, 'Import 80 drivers and 80 trips');
  const [links] = await Promise.all([page.waitForEvent('download'), press(page, 'Save the links as CSV')]);
  await press(page, 'Import another file');
  await chooseFile(page, 'Order ID,Lat,Lng,Weight,Fallback cost', 300, (i) => `A-${i},${place()},1,4.95`);
  await press(page, 'Import 300 orders');
  await page.getByText('Imported 300 orders').waitFor();

  await go(page, 'Plan');
  await page.getByLabel('Time limit').selectOption('60');
  await page.getByRole('region', { name: 'Save on your outside carrier' }).getByRole('button').click();
  await page.getByRole('grid', { name: 'routes' }).waitFor();
  const chart = page.getByRole('region', { name: 'Plan against bound' });
  const earlier = await chart.innerText();
  await expectText(chart).not.toBe(earlier);
  expect(await page.getByRole('progressbar', { name: 'Time used' }).isVisible()).toBe(true);
  await press(page, 'Stop and keep this plan');
  await press(page, 'Publish');
  await press(page, 'Publish now');
  await page.waitForURL(/#\/day$/);

  const offers = await admin.get('{ offers(first: 1) { totalCount edges { node { pay driver { name } } } } }');
  const [{ pay, driver }] = nodesOf(offers);
  await expectText(figure(page, 'Offers waiting')).toMatch(new RegExp(`\\n${offers.totalCount}\\n`));
  const rows = (await readFile(await links.path(), 'utf8')).split('\r\n').map((row) => row.split(','));
  const phone = await open(rows.find(([name]) => name === driver.name)?.at(-1) ?? '', 'phone');
  await press(phone.page, `Accept for €${pay}`);
  await expectText(figure(page, 'Offers waiting')).toMatch(new RegExp(`\\n${offers.totalCount - 1}\\n`));
  await press(phone.page, 'Loaded');
  await press(phone.page, 'Delivered');
  await expectText(figure(page, 'Delivered')).toContain('1 of 300');

  await expectAccessible(page);
  await expectAccessible(phone.page);
  expect([...faults, ...phone.faults]).toEqual([]);
}, 120_000);
