import type { Locator, Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { PUBLISH } from '../support/operations.ts';
import { relayDay } from '../support/relay-day.ts';
import { solveRecords, twoStreets } from '../support/scenarios.ts';
import { driverLink, expectAccessible, expectText, withBrowser } from './browser.ts';

const open = withBrowser();

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const tab = (page: Page, name: string) => page.getByRole('navigation').getByRole('link', { name });

/** Taps, and taps again in the instant that the same button of the next stop appears: the worst that a finger can do. */
async function doubleTap(target: Locator) {
  await target.click({ trial: true });
  await target.evaluate(
    (first) =>
      new Promise<void>((resolve) => {
        const { body, defaultView } = first.ownerDocument;
        const words = first.textContent;
        const observer = new defaultView.MutationObserver(() => {
          const next = [...body.querySelectorAll('button')].find(
            (other) => other !== first && other.textContent === words,
          );
          if (!next) return;
          observer.disconnect();
          next.click();
          resolve();
        });
        observer.observe(body, { childList: true, subtree: true });
        first.click();
        first.click();
      }),
  );
}

it('catches up with an offer made offline, and counts each tap once through an undo, a lost reply, a failure and its return', async () => {
  const day = await twoStreets();
  const solve = await solveRecords(day);
  await day.db.task.update({
    where: { id: day.taskId.N1 },
    data: { phone: '+31 (0)30 123 4567', notes: '<b>Ring</b>' },
  });
  const { page, faults } = await open(driverLink(day, day.north.token), 'phone');
  await page.clock.setSystemTime(Date.now() + 3 * 3_600_000);
  // The clock shows 1970 for a moment while it is installed, and a page that is starting may keep that time.
  await page.reload();
  await page.getByText('No offers right now').waitFor();

  await page.context().setOffline(true);
  await page.getByText('You are offline').waitFor();
  await day.admin.get(PUBLISH, solve);
  await page.context().setOffline(false);
  await expectText(page.getByRole('timer')).toMatch(/^1[45]:\d\d left$/);
  await expectText(page.getByRole('log')).toContain('New offer: 2 deliveries');
  await expectAccessible(page);

  const { id: jobId, pay } = await day.db.job.findFirstOrThrow({ where: { offer: { driverId: day.north.id } } });
  const lesserShare = (Math.floor(Math.round(100 * Number(pay)) / 2) / 100).toFixed(2);
  await expectText(page.getByRole('listitem').filter({ hasText: 'Deliver N2' })).toContain(`€${lesserShare}`);
  const parcels = () =>
    day.db.task.findMany({ where: { reference: { in: ['N1', 'N2'] } }, orderBy: { reference: 'asc' } });
  const lastReport = page.getByRole('status', { name: 'Last report' });

  await button(page, /^Accept/).tap();
  await button(page, 'Loaded').tap();
  expect(await page.getByRole('link', { name: 'Call' }).getAttribute('href')).toBe('tel:+31301234567');
  await expectText(page.getByRole('note')).toBe('<b>Ring</b>');
  await doubleTap(button(page, 'Delivered'));
  await expectText(lastReport).toMatch(/Delivered N1.*Undo/s);
  expect(await parcels()).toMatchObject([{ status: 'DELIVERED' }, { status: 'PICKED_UP' }]);
  await button(page, 'Undo').tap();
  await tab(page, 'Work 2 to go').waitFor();
  expect(await parcels()).toMatchObject([{ status: 'PICKED_UP' }, { status: 'PICKED_UP' }]);

  // The delivery arrives, but no reply does, and the page is loaded again before it has found out.
  await page.route('**/graphql', async (route) => {
    if (!/DriverComplete|DriverReceipt/.test(route.request().postData() ?? '')) return route.continue();
    await route.fetch();
    await route.abort('internetdisconnected');
  });
  await button(page, 'Delivered').tap();
  await expectText(lastReport).toContain('Saved on this phone');
  await page.unrouteAll({ behavior: 'wait' });
  await page.reload();
  await expectText(lastReport).toMatch(/Delivered N1.*Undo/s);
  expect(await parcels()).toMatchObject([{ status: 'DELIVERED' }, { status: 'PICKED_UP' }]);
  expect(await day.db.report.count({ where: { step: 'DELIVERY', undoneAt: null } })).toBe(1);
  expect(
    await page
      .getByRole('alert')
      .filter({ hasText: /changed|Not recorded/ })
      .count(),
  ).toBe(0);

  await day.admin.get('mutation($id: ID!) { editTask(id: $id, changes: { notes: "Side door" }) { id } }', {
    id: day.taskId.N2,
  });
  await page.getByText('New notes or contact details for N2.').waitFor();
  await button(page, 'Got it').tap();

  await button(page, 'Problem').tap();
  await button(page, 'Nobody home').tap();
  await expectAccessible(page);
  await button(page, 'Report as failed').tap();
  await page.getByRole('button', { name: 'you can still deliver it' }).tap();
  await button(page, 'Delivered after all').waitFor();
  expect((await parcels())[1]).toMatchObject({ whereabouts: 'ABOARD' });
  await page.getByRole('button', { name: 'Next' }).tap();
  await button(page, 'Brought back').tap();
  await page.getByText('Nothing to deliver').waitFor();
  expect((await parcels())[1]).toMatchObject({ status: 'OPEN', whereabouts: 'DEPOT' });

  const offer = await day.db.job.findFirstOrThrow({
    where: { id: jobId },
    include: { stops: { where: { kind: 'DELIVERY' }, orderBy: { position: 'asc' } } },
  });
  expect(offer.stops).toMatchObject([{ status: 'DONE' }, { status: 'FAILED', note: 'Nobody home' }]);
  await tab(page, 'Earnings').tap();
  await expectText(page.getByRole('group', { name: 'Earned' })).toContain(`€${offer.pay.toFixed(2)}`);
  await expectText(page.getByRole('main')).toMatch(/Tried to deliver N2.*Delivered N1.*N1 taken back.*Delivered N1/s);
  expect(faults.filter((fault) => !fault.includes('ERR_INTERNET_DISCONNECTED'))).toEqual([]);
});

it("takes a winning bid to its facility, and shows the next driver nothing of the last one's", async () => {
  const day = await relayDay();
  const { page, faults } = await open(driverLink(day, day.bring.token), 'phone');
  await page.setViewportSize({ width: 320, height: 640 });
  await tab(page, 'Work 3 to go').tap();
  await button(page, 'Picked up').tap();
  await tab(page, 'Work 2 to go').waitFor();
  await expectAccessible(page);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
  await page.getByRole('button', { name: 'Hand over at Locker 14' }).tap();
  await button(page, 'Handed over').tap();
  await expectText(page.getByRole('main')).toContain('€3.00 earned');

  await day.admin.get(
    'mutation($id: ID!) { revokeToken(id: $id) { id } }',
    await day.db.token.findFirstOrThrow({ where: { driverId: day.bring.id }, select: { id: true } }),
  );
  await page.getByLabel('Token').fill(day.take.token);
  await button(page, 'Sign in').tap();
  await expectText(page.getByRole('main')).toContain('Pick up at Locker 10');
  await expectText(page.getByRole('main')).not.toContain('€3.00');
  expect(faults).toEqual([]);
});
