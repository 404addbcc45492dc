import axe from 'axe-core';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { findChromium } from './chromium.ts';

const SCREENS = {
  desk: { viewport: { width: 1440, height: 900 } },
  phone: { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true },
};

const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
/** No name resolves, so not even a fault in a page can reach a tile server. */
const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';

/** Call once in a test file. Its tests share a browser, and each page has a profile of its own. */
export function withBrowser() {
  let launched: Promise<Browser> | undefined;
  afterAll(async () => (await launched)?.close());

  /** `faults` collects errors in the browser's console and requests to other hosts. */
  return async function open(address: string | URL, screen: keyof typeof SCREENS = 'desk') {
    launched ??= chromium.launch({ executablePath: findChromium(), args: [...QUIET, LOOPBACK_ONLY] });
    const context = await (await launched).newContext({
      ...SCREENS[screen],
      reducedMotion: 'reduce',
      timezoneId: 'Europe/Lisbon',
    });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    const faults: string[] = [];
    function note(url: string) {
      if (/^(http|ws)/.test(url) && new URL(url).host !== new URL(address).host) faults.push(`request to ${url}`);
    }
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => note(request.url()));
    page.on('websocket', (socket) => note(socket.url()));
    await page.goto(String(address));
    return { page, faults };
  };
}

export const consoleLink = ({ url }: { url: string }, token: string) => new URL(`/#token=${token}`, url);
export const driverLink = ({ url }: { url: string }, token: string) => new URL(`/driver#token=${token}`, url);

export const expectText = (locator: Locator) => expect.poll(() => locator.innerText());

/** Fails on any serious or critical finding of axe in the page as it is now. */
export async function expectAccessible(page: Page) {
  await page.evaluate(axe.source);
  const { violations }: axe.AxeResults = await page.evaluate('axe.run()');
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
  expect(findings).toEqual([]);
}
