// One service and one browser for all the tests of a file.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { downloaded, launch, serve, visit } from './harness.js';

export const TABLET = { viewport: { width: 800, height: 1100 }, hasTouch: true, isMobile: true };

export const button = (page, name) => page.getByRole('button', { name, exact: true });

/** Returns a function that declares a test of the page. No test can reach a real provider of tiles. */
export function pageTests() {
  let service, browser;
  before(async () => { [service, browser] = [await serve('--tiles', 'none'), await launch()]; });
  after(async () => {
    await browser?.close();
    assert.equal(await service.stop(), 0);
    assert.doesNotMatch(service.log(), / ERR\]/);
  });
  return (name, steps, device) => test(name, () => visit(browser, service.url, steps, device));
}

/** Presses Design, and returns the design.json that it gives. */
export async function designed(page) {
  await button(page, 'Design').click();
  await page.locator('#panel-design .tiles').waitFor();
  await page.getByRole('tab', { name: 'Downloads' }).click();
  return JSON.parse((await downloaded(page, page.locator('#panel-downloads').getByText('design.json', { exact: true }))).text);
}

export function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}
