import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { createRandom } from '../../src/solver/documents/random.ts';
import { ADMIN_TOKEN, type Backend, startBackend } from '../support/backend.ts';
import { UPDATE_SETTINGS } from '../support/records.ts';
import { twoStreets } from '../support/scenarios.ts';
import { simulateAnswers, storeAnswers } from '../support/simulated-answers.ts';
import { consoleLink, expectAccessible, expectText, withBrowser } from './browser.ts';

const open = withBrowser();

async function openScreen(backend: Backend, name: string) {
  const opened = await open(consoleLink(backend, ADMIN_TOKEN));
  await opened.page.getByRole('link', { name, exact: true }).click();
  return { ...opened, main: opened.page.getByRole('main') };
}

const choose = (page: Page, name: string, buffer: Buffer) =>
  page.getByLabel('Choose a file').setInputFiles({ name, mimeType: 'text/csv', buffer });
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

it('imports a UTF-16 file once its column, its dates and a bad cell are settled', async () => {
  const backend = await startBackend();
  const { page, main, faults } = await openScreen(backend, 'Import');
  const orders = (lat: number) =>
    Buffer.from(`\uFEFFBon;Lat;Lng;Date;Address\nA-1;52.1;5.1;01/02/2090;Café <b>\nA-2;${lat};5.1;;\n`, 'utf16le');
  await expectText(main).toContain('There is no depot yet');

  await choose(page, 'orders.csv', orders(120.3));
  await page.getByLabel('Read Bon as').selectOption('Reference');
  await expectText(main).toContain('does not show whether the day or the month comes first');
  await page.getByLabel('Date order').selectOption('MDY');
  await expectText(main).toContain('1 error to fix');
  await page.getByRole('tab', { name: 'Errors' }).click();
  await expectText(page.getByRole('row').last()).toMatch(/^3\s+Lat\s+120\.3\s+.*not a latitude/);
  await expectAccessible(page);

  await choose(page, 'orders.csv', orders(52.2));
  await expectText(main).toContain('2 orders have no fallback cost');
  await expectText(page.getByRole('grid')).toContain('Café <b>');
  await page.getByLabel('Default fallback cost').fill('4.95');
  await expectText(main).not.toContain('no fallback cost');
  expect(await backend.db.task.count()).toBe(0);
  await press(page, 'Import 2 orders');
  await expectText(main).toContain('Imported 2 orders');

  const task = await backend.db.task.findFirstOrThrow({ where: { reference: 'A-1' } });
  expect([task.address, task.windowFrom, String(task.fallbackCost)]).toEqual([
    'Café <b>',
    new Date('2090-01-02'),
    '4.95',
  ]);
  expect(faults).toEqual([]);
});

it("keeps new drivers' links through a visit to another screen, and saves them with no formula", async () => {
  const backend = await startBackend();
  const { page, main, faults } = await openScreen(backend, 'Import');
  await page.getByText('Drivers and trips').click();
  await choose(page, 'drivers.csv', Buffer.from('Reference,Name,Lat,Lng\nD-1,=1+1,52.1,5.1\n'));
  await press(page, 'Import 1 driver and 1 trip');
  await expectText(main).toContain('Imported 1 driver and 1 trip');
  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByLabel('Currency').waitFor();
  await page.goBack();

  const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Save the links as CSV')]);
  const [name, , , link] = (await readFile(await file.path(), 'utf8')).split('\r\n')[1].split(',');
  expect(name).toBe("'=1+1");
  expect(await backend.as(link.split('#token=')[1]).get('{ me { name } }')).toEqual({ name: '=1+1' });
  expect(faults).toEqual([]);
});

it('reads every column of its own templates', async () => {
  const { page, main, faults } = await openScreen(await startBackend(), 'Import');
  const shown = {
    Orders: /17:00–19:00 or .*20:00–21:00.*30 litres.*chilled.*17:30.*€8\.00/s,
    'Drivers and trips': /120 litres.*25\.0 km.*chilled.*15 min, starting 18:30–19:00.*2 h 30 min/s,
  };
  for (const [kind, values] of Object.entries(shown)) {
    await page.getByText(kind, { exact: true }).click();
    const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Download a template')]);
    await choose(page, file.suggestedFilename(), await readFile(await file.path()));
    await page.getByLabel('Day', { exact: true }).fill('2090-01-02');
    await expectText(main).toMatch(/Ready to import 2.*2090/s);
    await expectText(page.getByRole('grid')).toMatch(values);
    await page.getByRole('tab', { name: 'Columns' }).click();
    await expectText(main).toMatch(/(\d+) of \1 columns are read/);
    await press(page, 'Start again');
  }
  expect(faults).toEqual([]);
});

it('saves only the settings that were changed, and applies a fit', async () => {
  const backend = await twoStreets();
  await storeAnswers(backend.db, backend.depotId, simulateAnswers(createRandom(1), backend.north.id, 60));
  const { page, main, faults } = await openScreen(backend, 'Settings');
  await page.getByLabel('Chance that each comes').fill('70');
  await page.getByLabel('Currency').fill('euro');
  await backend.admin.get(UPDATE_SETTINGS, { input: { offerMinutes: 40 } });
  await press(page, 'Save');

  // The refusal has the page read again.
  await expect.poll(() => page.getByLabel('An offer stands for').inputValue()).toBe('40');
  expect(await page.getByLabel('Currency').getAttribute('aria-invalid')).toBe('true');
  await expectAccessible(page);
  await page.getByLabel('Currency').fill('usd');
  await backend.admin.get(UPDATE_SETTINGS, { input: { offerMinutes: 50 } });
  await press(page, 'Save');
  await expectText(main).toContain('Saved.');
  expect(
    await backend.admin.get('{ settings { currency offerMinutes pool { supply { size probability } } } }'),
  ).toEqual({
    currency: 'USD',
    offerMinutes: 50,
    pool: { supply: { size: 10, probability: 0.7 } },
  });

  await page.getByText('Learn from past days').click();
  await press(page, 'Fit acceptance');
  await expectText(main).toContain('From 60 answers');
  await press(page, 'Apply this fit');
  await press(page, 'Apply');
  await expectText(main).toContain('Applying it changed 2 drivers');
  expect(faults).toEqual([]);
});
