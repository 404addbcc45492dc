import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { ADMIN_TOKEN, startBackend } from '../support/backend.ts';
import { nodesOf } from '../support/client.ts';
import { COMPLETE, CREATE_TASKS } from '../support/operations.ts';
import { UPDATE_SETTINGS } from '../support/records.ts';
import { DEPOT, northOfDepot, taskInput, twoStreets } from '../support/scenarios.ts';
import { consoleLink, expectAccessible, expectText, withBrowser } from './browser.ts';

const open = withBrowser();

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last().click();
const field = (page: Page, name: string) => page.getByRole('dialog').getByRole('textbox', { name, exact: true });
const details = (page: Page) => page.getByRole('region', { name: 'Details' });
const references = (page: Page) => expect.poll(() => page.locator('[role=grid] td:first-child').allInnerTexts());

it('leads a newcomer through the set-up to a depot, and to a driver whose link works until it is revoked', async () => {
  const backend = await startBackend({ isNew: true });
  const { page, faults } = await open(consoleLink(backend, ADMIN_TOKEN));
  await page.getByLabel('Currency').fill('gbp');
  const proposed = await page.getByLabel('Least pay for an offer').inputValue();
  expect(Number(proposed)).toBeGreaterThan(0);
  await expectAccessible(page);
  await press(page, 'Save and start');
  await press(page, 'Add a depot');
  expect(await backend.admin.get('{ settings { isSetUp timeZone currency payFloor { base } } }')).toEqual({
    isSetUp: true,
    timeZone: 'Europe/Lisbon',
    currency: 'GBP',
    payFloor: { base: proposed },
  });
  await field(page, 'Minutes for each load').fill('8');
  await field(page, 'Name').fill('<b>Store</b>');
  await field(page, 'Position').fill('0, 0');
  await press(page, 'Save depot');
  await expect.poll(() => field(page, 'Position').getAttribute('aria-invalid')).toBe('true');
  await field(page, 'Position').fill('(52.37, 4.9)');
  await press(page, 'Save depot');
  await expectText(details(page)).toContain('<b>Store</b>');
  expect(await backend.db.depot.findMany()).toMatchObject([{ ...DEPOT, serviceMinutes: 8 }]);

  await press(page, 'Add a driver');
  await field(page, 'Name').fill('Driver 1');
  await press(page, 'Save driver');
  const phone = backend.as((await field(page, 'Sign-in link').inputValue()).split('#token=')[1]);
  expect(await phone.get('{ me { name } }')).toEqual({ name: 'Driver 1' });
  await expectText(page.getByRole('dialog')).toContain('A phone cannot reach this address');
  await expectAccessible(page);

  await press(page, 'Revoke');
  await page.getByRole('dialog', { name: 'Revoke this link?' }).getByRole('button', { name: 'Revoke' }).click();
  await field(page, 'Sign-in link').waitFor({ state: 'detached' });
  expect((await phone.send('{ me { name } }')).errors).toMatchObject([{ extensions: { code: 'UNAUTHENTICATED' } }]);
  expect(faults).toEqual([]);
});

it('links the map to the tables, follows a task given out by hand, and keeps earlier days behind the filter', async () => {
  const day = await twoStreets();
  const longAgo = new Date('2020-01-01');
  await day.db.task.update({
    where: { id: day.taskId.S2 },
    data: { status: 'DELIVERED', createdAt: longAgo, deliveredAt: longAgo },
  });
  const { page, faults } = await open(consoleLink(day, ADMIN_TOKEN));
  await references(page).toEqual(['N1', 'N2', 'S1']);
  await page.locator('[data-kind=depot]').click();
  await references(page).toEqual(['Store']);

  await page.getByRole('tab', { name: 'Tasks' }).click();
  await page.getByRole('row', { name: 'N2' }).click();
  await press(page, 'Give to a driver');
  await page.getByPlaceholder('Type a name').fill('2');
  await page.getByRole('option', { name: 'Driver 2' }).click();
  await field(page, 'Pay').fill('4.5');
  await press(page, 'Give task');
  await details(page).getByRole('button', { name: 'Driver 2' }).click();
  await expectText(details(page)).toMatch(/Accepted.*€4\.50/s);
  await expect.poll(() => page.locator('[data-kind=stop]').allInnerTexts()).toEqual(['Load', '1']);
  await expectAccessible(page);

  await press(page, 'Deliver N2');
  await day.south.get(COMPLETE, { id: day.taskId.N2 });
  await expectText(page.getByRole('row', { name: 'N2' })).toContain('Delivered');
  await page.getByLabel('Status', { exact: true }).selectOption('DELIVERED');
  await references(page).toEqual(['N2', 'S2']);
  expect(faults).toEqual([]);
});

it('changes only what was edited in a task, and gives it a second window', async () => {
  const day = await twoStreets();
  await day.admin.get(UPDATE_SETTINGS, { input: { timeZone: 'Asia/Tokyo' } });
  const input = taskInput('Rich', {
    location: { lat: 52.3812345678, lng: 4.9 },
    window: { from: '2031-01-01T10:00:30Z', until: '2031-01-01T12:00:00Z' },
    pickup: {
      location: northOfDepot(0.004),
      serviceMinutes: 2,
      windows: [{ until: '2031-01-01T07:00:10Z' }, { from: '2031-01-01T08:00:00Z' }],
    },
    loads: [{ name: 'litres', value: 30 }],
    skills: ['cold'],
    refusalCost: '11.00',
    features: [{ name: 'stairs', value: 3 }],
    notes: 'Ring twice',
    pay: '3.10',
  });
  const [{ id }] = await day.admin.get(CREATE_TASKS, { inputs: [input] });
  const stored = () => day.db.task.findUniqueOrThrow({ where: { id }, omit: { version: true } });
  const before = await stored();
  const { page, faults } = await open(consoleLink(day, ADMIN_TOKEN));
  await page.getByRole('row', { name: 'Rich' }).click();
  await press(page, 'Edit');
  await page.getByLabel('Deliver by').fill('2031-01-01T22:00');
  await expectAccessible(page);
  await press(page, 'Save task');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await stored()).toEqual({ ...before, windowUntil: new Date('2031-01-01T13:00:00Z') });

  await press(page, 'Edit');
  await page.getByRole('button', { name: 'Add a window' }).first().click();
  const windows = page.getByRole('group', { name: 'Deliver in one of these windows' });
  await windows.getByLabel('From of window 2').fill('2031-01-01T21:00');
  await press(page, 'Save task');
  await expectText(windows).toContain('does not start after the window before it');
  await windows.getByLabel('From of window 2').fill('2031-01-01T23:00');
  await press(page, 'Save task');
  await expectText(details(page)).toMatch(/19:00–22:00 or from .*23:00.*30 litres.*cold/s);
  expect(faults).toEqual([]);
});

it('gives the pool and a van the same kind of rules, and warns before another time zone', async () => {
  const day = await twoStreets();
  await day.db.depot.updateMany({ data: { opens: '08:00' } });
  const { page, faults } = await open(consoleLink(day, ADMIN_TOKEN));
  async function fillRules() {
    await page.getByText('Skills, reloads, breaks and limits').click();
    await page.getByRole('combobox', { name: 'Skills' }).fill('cold');
    await page.keyboard.press('Enter');
    await press(page, 'Add a measure');
    await page.getByLabel('Unit of measure 1').fill('litres');
    await page.getByLabel('Amount of measure 1').fill('300');
    await press(page, 'Add a break');
    await page.getByLabel('Latest start of break 1').fill('13:30');
    await page.getByLabel('Most loads per route').fill('2');
  }
  const RULES = 'skills capacities { name value } breaks { window { opens closes } minutes } maxLoads profile';
  const rules = {
    skills: ['cold'],
    capacities: [{ name: 'litres', value: 300 }],
    breaks: [{ window: { opens: null, closes: '13:30' }, minutes: 30 }],
    maxLoads: 2,
  };

  await page.getByRole('link', { name: 'Settings' }).click();
  await fillRules();
  await press(page, 'Add a way of travel');
  await page.getByLabel('Name of way of travel 1').fill('bike');
  await page.getByLabel('Speed in km/h of way of travel 1').fill('16');
  await page.getByLabel('Pay for its time').fill('9');
  await page.getByRole('combobox', { name: 'Time zone' }).fill('Asia/Tokyo');
  await press(page, 'Save');
  await expectText(page.getByRole('group', { name: 'Breaks' })).toContain('and its minutes');
  await page.getByLabel('Minutes of break 1').fill('30');
  await press(page, 'Save');
  await expectText(page.getByRole('dialog')).toContain('"Store"');
  expect(await day.admin.get('{ settings { timeZone } }')).toEqual({ timeZone: 'UTC' });
  await press(page, 'Change the zone');
  await page.getByText('Saved.').waitFor();
  expect(await day.admin.get(`{ settings { timeZone pool { payPerHour ${RULES} } } }`)).toEqual({
    timeZone: 'Asia/Tokyo',
    pool: { ...rules, payPerHour: '9.00', profile: null },
  });

  await page.getByRole('link', { name: 'Overview' }).click();
  await page.getByRole('tab', { name: 'Fleet' }).click();
  await press(page, 'Add vehicle type');
  await field(page, 'Name').fill('Cargo bike');
  await fillRules();
  await page.getByLabel('Minutes of break 1').fill('30');
  await page.getByLabel('Way of travel').selectOption('bike');
  await page.getByText('Start or end away from the depot').click();
  await page.getByLabel('It drives on to an end').uncheck();
  await expectAccessible(page);
  await press(page, 'Save vehicle type');
  await expectText(details(page)).toMatch(/Its last stop.*300 litres.*30 min, starting by 13:30/s);
  expect(nodesOf(await day.admin.get(`{ vehicleTypes { edges { node { returns ${RULES} } } } }`))).toEqual([
    { ...rules, returns: false, profile: 'bike' },
  ]);
  expect(faults).toEqual([]);
});
