import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { ADMIN_TOKEN } from '../support/backend.ts';
import { ACCEPT, COMPLETE, DECLINE } from '../support/operations.ts';
import { relayDay } from '../support/relay-day.ts';
import { addDriver, inMinutes, twoOffers } from '../support/scenarios.ts';
import { consoleLink, expectAccessible, expectText, withBrowser } from './browser.ts';

const open = withBrowser();

async function openAt(backend: { url: string }, screen: string) {
  const { page, faults } = await open(consoleLink(backend, ADMIN_TOKEN));
  await page.getByRole('navigation').getByRole('link', { name: screen }).click();
  return { page, faults, selected: page.getByRole('region', { name: 'Selected' }) };
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const figure = (page: Page, name: string) => expectText(page.getByRole('group', { name, exact: true }));
const row = (page: Page, name: string) => page.getByRole('row', { name });

async function press(page: Page, ...names: string[]) {
  for (const name of names) await button(page, name).click();
}

it("follows answers live, reports in a driver's place and outsources what came back", async () => {
  const day = await twoOffers();
  await day.db.task.update({ where: { id: day.taskId.N1 }, data: { windowUntil: inMinutes(-600) } });
  const { page, faults, selected } = await openAt(day, 'Today');
  await row(page, 'Driver 1').click();
  await expectText(selected).toMatch(/Pending\s+\d.* left\s+Withdraw/);

  await day.north.get(ACCEPT, day.northOffer);
  await day.south.get(DECLINE, day.southOffer);
  await expectText(selected).toMatch(/Take back.*overdue/s);
  await press(page, 'Loaded: N1, N2', 'Report as loaded');
  await figure(page, 'Delivered').toContain('2 on the way');
  await expectText(selected).not.toContain('Take back');
  await press(page, 'Delivered: N1', 'Report as delivered');
  await expectText(selected).toMatch(/Reported.*min late/s);
  await press(page, 'Failed: N2');
  await page.getByLabel('Reason').fill('<b>Gate locked</b>');
  await press(page, 'Report failure');
  await expectText(selected).toMatch(/Completed.*<b>Gate locked<\/b>/s);
  await figure(page, 'Returned').toMatch(/2\s+1 more to come back/);
  await expectAccessible(page);

  await page.getByRole('status', { name: 'Parcels that wait' }).getByRole('button', { name: 'N2' }).click();
  await expectText(selected).toMatch(/Due back.*With Driver 1/s);
  await press(page, 'Delivered: N2', 'Report as delivered');
  await figure(page, 'Delivered').toContain('2 of 4');
  await press(page, 'Undo report', 'Undo the report');
  await button(page, 'Returned: N2').first().click();
  await press(page, 'Report as returned');
  await expectText(selected).toContain('At Store');
  await press(page, 'Send to outside carrier');
  await page.getByLabel('Cost in').fill('7.25');
  await press(page, 'Send');
  await figure(page, 'Progress of the day').toMatch(/2 open\s+0 offered\s+0 assigned\s+1 delivered\s+1 outsourced/);
  await figure(page, 'Cost so far').toContain((Number(day.northOffer.pay) + 7.25).toFixed(2));
  expect(faults).toEqual([]);
});

it('lets the van collect only after the handover, and shows the repair of a no-show', async () => {
  const day = await relayDay({ far: { fallbackCost: 10 } });
  await addDriver(day, { name: 'Driver 99' });
  const { page, faults, selected } = await openAt(day, 'Today');
  await page.getByRole('tab', { name: 'Fleet routes' }).click();
  await row(page, 'Van').click();
  await press(page, 'Set driver');
  await page.getByRole('combobox', { name: 'Driver' }).fill('99');
  await page.getByRole('option', { name: 'Driver 99' }).click();
  await press(page, 'Save');
  await expectText(selected).toMatch(/Van 1, Driver 99.*Waits for Driver 3/s);
  expect(await button(page, 'Delivered: in1').count()).toBe(0);
  await day.bring.get('mutation($ids: [ID!]!) { handOverTasks(ids: $ids) { id } }', {
    ids: [day.taskId.in1, day.taskId.in2],
  });
  await button(page, 'Picked up: in1, in2').waitFor();

  await page.getByRole('tab', { name: 'Bids' }).click();
  await row(page, 'Driver 6').click();
  await press(page, 'Report no-show', 'Report and repair');
  await expectText(selected).toContain('1 stranded task');
  await day.work();
  await day.sweep();
  // The outside carrier's 10 in place of the bid's 6.
  await expectText(selected).toMatch(/extra cost of \D+4\.00.*Outside carrier: far/s);
  await expectAccessible(page);
  expect(faults).toEqual([]);
});

it('reports the day live, says what the margin leaves out and downloads the payouts', async () => {
  const day = await twoOffers();
  await day.db.task.update({ where: { id: day.taskId.N2 }, data: { price: null } });
  await day.south.get(DECLINE, day.southOffer);
  const { page, faults } = await openAt(day, 'Report');
  await figure(page, 'Offers accepted').toContain('0 of 1');

  await day.north.get(ACCEPT, day.northOffer);
  for (const id of [day.taskId.N1, day.taskId.N2]) await day.north.get(COMPLETE, { id });
  const { pay } = day.northOffer;
  await figure(page, 'Offers accepted').toContain('50%');
  await figure(page, 'Saving').toContain((18 - pay).toFixed(2));
  await expectText(page.getByRole('note')).toContain('1 task without a price');
  await expectText(row(page, 'Driver 1').getByRole('gridcell').last()).toContain(pay);
  await row(page, 'Driver 1').click();
  const entries = page.getByRole('region', { name: 'Entries of Driver 1' });
  await entries.getByRole('button', { name: 'Adjust pay' }).click();
  await page.getByLabel('Amount in EUR').fill('-1,50');
  await page.getByRole('textbox', { name: 'Reason' }).fill('Broken eggs');
  await press(page, 'Book it');
  await expectText(entries).toMatch(/Broken eggs.*-€1\.50.*Delivered N2/s);
  const owed = (pay - 1.5).toFixed(2);
  await expectText(row(page, 'Driver 1').getByRole('gridcell').last()).toContain(owed);
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await expectAccessible(page);

  const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Payouts CSV')]);
  expect(await readFile(await file.path(), 'utf8')).toMatch(new RegExp(`Driver 1,.*${owed}`));
  await press(page, 'Yesterday');
  await page.getByText('Nothing on this day').waitFor();
  expect(faults).toEqual([]);
});
