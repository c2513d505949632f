// The page as a planner uses it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { command, downloaded, inCheckout, serve, visit } from './harness.js';
import { TABLET, button, centreOf, design, downloadDesign, input, openFiles, tab, tabTo, withService } from './results.js';

const VINEYARD = '[data-example-path="vineyard.yaml"]';

const { running, onPage } = withService();
const message = (page, key) => page.locator(`[id="farm-${key}-error"]`);
const unfold = (page, title) => page.locator('#farm-form .group > summary', { hasText: title }).first().click();
const viewBox = (page) => page.locator('#panel-design .stage > svg').getAttribute('viewBox');

onPage('an example, a changed input, a design, and a material list that the command agrees with', async (page) => {
  await page.click(VINEYARD);
  await input(page, 'field.length').fill('1000');
  await page.locator('#farm-form').getByLabel('Unit of length along the rows', { exact: true }).selectOption('ft');
  await design(page);
  const result = await downloadDesign(page);
  assert.equal(result.case.field.length, '1000 ft');
  assert.ok((await page.locator('dl.tiles').textContent()).includes(Math.round(result.cost.total).toLocaleString('en')));

  const list = (await downloaded(page, page.getByRole('link', { name: 'materials.csv' }))).text;
  assert.ok(list.includes(`,${result.field.emitters},`), list);
  const saved = await downloaded(page, button(page, 'Download the case'));
  assert.deepEqual(JSON.parse(execFileSync(command, ['design', saved.path, '--json'])).materials, result.materials);

  for (const [name, heading] of [['Cost', 'Cost'], ['Materials', 'Materials'], ['Schedule', 'Shift schedule'],
    ['Check', 'Limits']]) {
    await tab(page, name).click();
    await page.getByRole('heading', { name: heading, exact: true }).waitFor();
  }
  await input(page, 'field.length').fill('900');
  await tab(page, 'Cost').click();
  await page.getByText('have changed since').waitFor();
});

onPage('an error shows beside its input, and goes when it is mended', async (page) => {
  await page.click(VINEYARD);
  await unfold(page, 'Running the system');
  await input(page, 'operation.hoursPerDay').fill('30');
  await unfold(page, 'Running the system');
  await button(page, 'Design').click();
  await message(page, 'operation.hoursPerDay').getByText('out of range').waitFor();
  await page.locator('[id="farm-operation.hoursPerDay"][aria-invalid=true]:focus').waitFor();

  await input(page, 'operation.hoursPerDay').fill('20');
  await message(page, 'operation.hoursPerDay').waitFor({ state: 'hidden' });
  await design(page);
});

onPage('a case opens with the files that it names, and cancelling its study stops the work', async (page) => {
  await openFiles(page, ...['hillside.yaml', 'hillside.geojson', 'hillside-heights.csv', 'pipes-metric.csv'].map((name) =>
    inCheckout(`cases/${name}`)));
  await page.locator('#panel-field .stage .contour').first().waitFor();
  await tab(page, 'Study').click();
  await button(page, 'Run the study').click();
  await page.locator('.progress p', { hasNotText: 'Reading' }).waitFor();
  await button(page, 'Cancel').click();
  await button(page, 'Design').waitFor();
  while ((await (await fetch(`${running.service.url}/healthz`)).json()).running > 0) await page.waitForTimeout(100);
  await page.locator('#toast', { hasText: /Cancelled|Stopped early/ }).waitFor({ state: 'attached' });
});

onPage('the plan tells what is under the pointer, zooms, pans and changes colour', async (page) => {
  await page.click(VINEYARD);
  await design(page);
  await page.locator('#panel-design .stage').scrollIntoViewIfNeeded();
  await page.mouse.move(...await centreOf(page.locator('#panel-design .stage [data-kind=main]').first()));
  await page.locator('.tip', { hasText: /Bore.*mm/ }).waitFor();

  const whole = await viewBox(page);
  await page.mouse.wheel(0, -100);
  await page.mouse.down();
  await page.mouse.move(900, 500, { steps: 3 });
  await page.mouse.up();
  const closer = await viewBox(page);
  assert.ok(+closer.split(' ')[2] < +whole.split(' ')[2]);
  await page.getByRole('radio', { name: 'Pressure', exact: true }).check();
  await page.locator('#panel-design .key').getByText('Emitter pressure').waitFor();
  assert.equal(await viewBox(page), closer);
});

onPage('a point of the cost curve opens its design', async (page) => {
  await page.click(VINEYARD);
  await tab(page, 'Study').click();
  await button(page, 'Run the study').click();
  const point = page.locator('.point').last();
  const [, shifts, cost] = /, (\d+) shifts?: (.*)/.exec(await point.getAttribute('aria-label'));
  await point.scrollIntoViewIfNeeded();
  await page.mouse.click(...await centreOf(point));
  await page.locator('#panel-design .tiles', { hasText: cost }).waitFor();
  assert.equal(await input(page, 'operation.shifts').inputValue(), shifts);
});

onPage('the lateral tool gives the published answer, and follows a change', async (page) => {
  await page.getByRole('link', { name: 'Single lateral' }).click();
  await page.locator('.answer .chart').first().waitFor();
  await page.locator('.examples').selectOption('laterals/al-amoud-2.yaml');
  await page.getByText('The longest run is 167').waitFor();
  await page.locator('[id="lateral-lateral.insideDiameter"]').fill('14; 16');
  await page.reload();
  await page.getByText('The longest runs of 2 lines').waitFor();
});

onPage('it all works from the keyboard', async (page) => {
  await page.locator(VINEYARD).waitFor();
  await tabTo(page, VINEYARD);
  await page.keyboard.press('Enter');
  await input(page, 'field.width').waitFor();
  await tabTo(page, '[id="farm-field.width"]');
  await page.keyboard.type('0.2 km\n');
  await page.locator('#panel-design .tiles').waitFor();
  await tabTo(page, '#panel-design .stage');
  for (const key of ['ArrowLeft', 'ArrowUp', '+']) await page.keyboard.press(key);
  await page.locator('#panel-design .tip strong').waitFor();
  await tabTo(page, '[role=tab]', 'Shift+Tab');
  await page.keyboard.press('End');
  await tabTo(page, '[download="design.json"]');
  const saved = await downloaded(page, { click: () => page.keyboard.press('Enter') });
  assert.equal(JSON.parse(saved.text).case.field.width, '0.2 km');
});

onPage('on a tablet, a tap tells and two fingers zoom', async (page) => {
  await page.tap(VINEYARD);
  await button(page, 'Design').tap();
  await page.locator('#panel-design .tiles').waitFor();
  const [x, y] = await centreOf(page.locator('#panel-design .stage')), whole = await viewBox(page);
  await page.touchscreen.tap(x + 30, y + 20);
  await page.locator('#panel-design .tip strong').waitFor();

  const screen = await page.context().newCDPSession(page);
  for (const [type, apart] of [['touchStart', 30], ['touchMove', 60], ['touchMove', 90], ['touchEnd']])
    await screen.send('Input.dispatchTouchEvent',
      { type, touchPoints: apart ? [{ x: x - apart, y, id: 0 }, { x: x + apart, y, id: 1 }] : [] });
  assert.ok(+(await viewBox(page)).split(' ')[2] < whole.split(' ')[2] / 2);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await button(page, 'Change the inputs').tap();
  await input(page, 'field.length').waitFor();
}, TABLET);

test('a service with a key asks for it once', async () => {
  const key = 'a-key-of-some-length', locked = await serve('--api-key', key);
  await visit(running.browser, locked.url, async (page) => {
    await page.getByLabel('API key', { exact: true }).fill(key);
    await button(page, 'Continue').click();
    await page.click(VINEYARD);
    await design(page);
  }).finally(locked.stop);
});
