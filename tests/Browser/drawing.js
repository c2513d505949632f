// Fills the form and draws on the map, as a planner does. A point is [across, down], as shares of the map's width and height.
import assert from 'node:assert/strict';

export const input = (page, key) => page.locator(`[id="farm-${key}"]`);
export const stage = (page) => page.locator('#panel-field .stage');

/** Waits until the form and the map have the service's answer to the last change. */
export const settled = (page) => page.locator('#farm-form[aria-busy=false]').waitFor({ state: 'attached' });

/** The farm as the page would send it. */
export const farmOf = (page) => page.evaluate(async () => (await import('/assets/inputs.js')).form.document);

export async function startFarm(page) {
  await page.locator('[data-blank]').first().click();
  await input(page, 'presets.crop').waitFor();
  await settled(page);
}

// A narrow screen shows the inputs or the map, and not both.
async function showPane(page, pane) {
  if (!await page.locator(`[data-screen=farm] > .${pane}`).isVisible()) await page.locator('[data-screen=farm] .flip').click();
}

export async function showMap(page) {
  await showPane(page, 'results');
  await page.click('#tab-field');
  await settled(page);
}

/** Types or chooses values by their keys, opening whatever they are folded in. */
export async function fill(page, values) {
  await showPane(page, 'inputs');
  for (const [key, value] of Object.entries(values)) {
    const control = input(page, key);
    for (const fold of await page.locator('#farm-form details', { has: control }).all())
      if (await fold.getAttribute('open') === null) await fold.locator('> summary').click();
    await (await control.evaluate(({ tagName }) => tagName === 'SELECT') ? control.selectOption(value) : control.fill(value));
  }
  await settled(page);
}

/** The crop and the water, for a hydrant. The land and the source's place are left to the map. */
export const fillFirstPath = (page, values = {}) => fill(page, {
  'presets.crop': 'wine grapes', 'crop.referenceEt': '6 mm/day', 'water.type': 'hydrant', 'water.availableFlow': '30 m3/h',
  'water.pressure': '3.5 bar', 'water.staticPressure': '4 bar', ...values,
});

/** Replaces the tariff's periods, each [from, to, price]. */
export async function setTariff(page, periods) {
  await fill(page, { 'economics.demandCharge': await input(page, 'economics.demandCharge').inputValue() });
  const rows = page.locator('[data-key="economics.tariff"] li');
  while (await rows.count() > 0) await rows.first().getByRole('button').click();
  for (const period of periods) {
    await input(page, 'economics.tariff').click();
    for (const [column, text] of period.entries()) await rows.last().locator('input').nth(column).fill(text);
  }
  await settled(page);
}

export async function onScreen(page, [across, down]) {
  await stage(page).scrollIntoViewIfNeeded();
  const { x, y, width, height } = await stage(page).boundingBox();
  return [x + across * width, y + down * height];
}

/** With a finger, where the device has no mouse. */
export async function press(page, point) {
  const at = await onScreen(page, point);
  await (await page.evaluate(() => matchMedia('(pointer: coarse)').matches) ? page.touchscreen.tap(...at) : page.mouse.click(...at));
}

export async function useTool(page, name) {
  await showMap(page);
  await page.locator('#panel-field').getByRole('radio', { name, exact: true }).check();
}

/** @param tool Field, Keep-out or Lane. */
export async function draw(page, tool, points) {
  await useTool(page, tool);
  for (const point of points) await press(page, point);
  await page.getByRole('button', { name: 'Finish', exact: true }).click();
  await settled(page);
}

/** A new farm's map is 400 m from top to bottom on a wide screen. */
export const drawField = (page, points) => draw(page, 'Field', points);

/** @param kind hydrant, well, river, tank or reservoir. */
export async function placeSource(page, kind, point) {
  await useTool(page, 'Source');
  await page.getByLabel('Kind of source to place').selectOption(kind);
  await press(page, point);
  await settled(page);
}

/** Two fields of about a hectare each on a hydrant, ready to design. */
export async function drawSmallFarm(page) {
  await startFarm(page);
  await drawField(page, [[0.25, 0.35], [0.38, 0.35], [0.38, 0.6], [0.25, 0.6]]);
  await drawField(page, [[0.42, 0.35], [0.55, 0.37], [0.55, 0.6], [0.42, 0.6]]);
  await placeSource(page, 'hydrant', [0.4, 0.68]);
  await fillFirstPath(page);
}

/** Clicks something that asks for files, and gives them. */
export async function giveFiles(page, target, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), target.click()]);
  await chooser.setFiles(files);
}

export const textFile = (name, text) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(text) });

export function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}
