// Steps and checks that the tests of the results share.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { after, before, test } from 'node:test';
import { downloaded, launch, serve, visit } from './harness.js';

export { input } from './drawing.js';

export const TABLET = { viewport: { width: 800, height: 1100 }, hasTouch: true, isMobile: true };

/** Starts a service and a browser for a file's tests, and gives the way to declare one. */
export function withService() {
  const running = {};
  before(async () => { [running.service, running.browser] = [await serve(), await launch()]; });
  after(async () => {
    await running.browser?.close();
    assert.equal(await running.service.stop(), 0);
    assert.doesNotMatch(running.service.log(), / ERR\]/);
  });
  return { running, onPage: (name, steps, device) => test(name, () => visit(running.browser, running.service.url, steps, device)) };
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const tab = (page, name) => page.getByRole('tab', { name, exact: true });
export const example = (name) => `[data-example-path="${name}.yaml"]`;
export const totalCost = async (page) => (await page.locator('#panel-design .tiles dd').first().textContent()).trim().split(/\s+/)[0];

export async function design(page) {
  await Promise.all([page.waitForResponse(/farm\/design/), button(page, 'Design').click()]);
  await page.locator('.progress').waitFor({ state: 'hidden' });
  await page.locator('#panel-design .tiles').waitFor();
}

/** Does something that edits the design, and waits for the outcome. */
export async function edit(page, act) {
  await Promise.all([page.waitForResponse(/design\/edit/), act()]);
  await page.locator('#editor:not(.busy)').waitFor();
}

export async function downloadFile(page, name) {
  await tab(page, 'Downloads').click();
  return downloaded(page, page.locator('#panel-downloads').getByRole('link', { name }));
}

export const downloadDesign = async (page) => JSON.parse((await downloadFile(page, 'design.json')).text);

/** From the start screen. Each file is a path, or a name with its text. */
export async function openFiles(page, ...files) {
  await page.getByRole('link', { name: 'Start', exact: true }).click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open a file…').click()]);
  await chooser.setFiles(files.map((file) =>
    (file.name ? { name: file.name, mimeType: 'text/plain', buffer: Buffer.from(file.text) } : file)));
}

export async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Presses a key until something has the focus. */
export async function tabTo(page, selector, key = 'Tab') {
  for (let presses = 0; await page.locator(`${selector}:focus`).count() === 0; presses++) {
    assert.ok(presses < 90, `${selector} is never reached`);
    await page.keyboard.press(key);
  }
}

/** Fails on anything that axe-core rates as serious or critical in what is on the screen. */
export async function assertAccessible(page) {
  await page.evaluate(await readFile(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations, passes } = await page.evaluate(() => globalThis.axe.run());
  assert.ok(passes.length > 0);
  assert.deepEqual(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join('; ')}`), []);
}
