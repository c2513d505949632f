// Changing a design by hand, as a planner does.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fill } from './drawing.js';
import { command, downloaded, inCheckout } from './harness.js';
import {
  TABLET, assertAccessible, button, centreOf, design, downloadDesign, downloadFile, edit, example, openFiles, tab, tabTo,
  totalCost, withService,
} from './results.js';

const { onPage } = withService();
const saved = (name) => inCheckout(`tests/Host.Tests/Designs/${name}.json`);
const outcome = (page) => page.locator('#editor .outcome').textContent();
const control = (page, label) => page.locator('#editor').getByLabel(label, { exact: true });
const knob = (page, label) => page.locator(`.edit-marks [data-handle^="${label}"]`).first();

async function openToEdit(page, name) {
  await openFiles(page, saved(name));
  await button(page, 'Edit').click();
}

async function drag(page, [x, y], right, down) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 4 });
  await page.mouse.up();
}

const metresPerPx = (page) => page.locator('#panel-design .stage .plan').evaluate((plan) =>
  parseFloat(plan.dataset.toField) / plan.querySelector('.map').getScreenCTM().a);

onPage('a main that is too small is marked, takes the proof away, and can be undone and redone across a reload', async (page) => {
  await page.click(example('vineyard'));
  await design(page);
  const cost = await totalCost(page), status = page.locator('#summary tr', { hasText: 'Status' });
  assert.match(await status.textContent(), /optimal/);

  await button(page, 'Edit').click();
  const [x, y] = await centreOf(page.locator('#panel-design .stage [data-reach="1"]'));
  await page.mouse.click(x, y);
  await control(page, 'Pipe, bore (mm)').fill('40');
  await edit(page, () => page.keyboard.press('Enter'));
  await page.locator('#editor .violations li', { hasText: /^Reach 1 .*supply velocity/ }).waitFor();
  const [markX, markY] = await centreOf(page.locator('.edit-marks .broken.reach').first());
  assert.ok(Math.hypot(markX - x, markY - y) < 2);
  assert.doesNotMatch(await page.locator('[data-screen=farm] .results').textContent(), /optimal|gap of/);
  await assertAccessible(page);

  // The list has a line for each rule at each part, and accounts for every violation that the check counts.
  const counts = (await page.locator('#editor .violations li').allTextContents()).map((text) => +(/worst of (\d+)/.exec(text)?.[1] ?? 1));
  assert.match(await page.locator('#panel-check').textContent(), new RegExp(`with ${counts.reduce((a, b) => a + b)} violations`));

  await page.reload();
  await page.locator('.edit-marks .violation').first().waitFor();
  await button(page, 'Undo').click();
  assert.deepEqual([await totalCost(page), await page.locator('.edit-marks .violation').count()], [cost, 0]);
  assert.match(await status.textContent(), /optimal/);
  await page.keyboard.press('Control+y');
  await page.locator('dl.tiles', { hasText: 'Failed' }).waitFor();
});

onPage('a valve and a border follow a drag, and every download is of the edited design', async (page) => {
  await openFiles(page, saved('Format1/continuous'));
  const before = await downloadDesign(page);
  await tab(page, 'Design').click();
  await button(page, 'Edit').click();
  await page.selectOption('#part', 'subunit 1');
  const scale = await metresPerPx(page);
  await edit(page, async () => drag(page, await centreOf(knob(page, 'The valve')), -25, -20));
  await edit(page, async () => drag(page, await centreOf(knob(page, 'The border with subunit 2')), 15, 0));

  const file = await downloadFile(page, 'design.json'), after = JSON.parse(file.text);
  const [[fromX, fromY], [toX, toY]] = [before, after].map(({ network }) => network.subunits[0].auxiliaryPath[0]);
  assert.ok(Math.hypot(toX - fromX + 25 * scale, toY - fromY - 20 * scale) < scale, `${toX}, ${toY}`);
  const [was, is] = [before, after].map(({ network }) => network.subunits[0].laterals[0].emitters);
  assert.equal(is - was, Math.round(15 * scale / after.network.emitterSpacingM));
  assert.equal(after.field.emitters, before.field.emitters);
  assert.equal(await totalCost(page), Math.round(after.cost.total).toLocaleString('en'));

  const epanet = await downloaded(page, button(page, 'Download the EPANET file'));
  execFileSync(command, ['export', file.path, '--epanet', `${file.path}.inp`]);
  assert.equal(epanet.text, readFileSync(`${file.path}.inp`, 'utf8'));
});

onPage('a refused edit says why and changes nothing, and adjusting mends a low setting', async (page) => {
  await openToEdit(page, 'Format2/two-fields');
  await page.selectOption('#part', 'subunit 1');
  await control(page, 'Valve setting (m)').fill('high');
  await edit(page, () => page.keyboard.press('Enter'));
  await page.getByText('Setting: "high" is not a number').waitFor();
  assert.equal(await control(page, 'Valve setting (m)').inputValue(), '6.12');

  await control(page, 'Valve setting (m)').fill('4');
  await edit(page, () => page.keyboard.press('Enter'));
  assert.match(await outcome(page), /This edit: .* to build Fails/);
  assert.ok((await page.locator('.edit-marks .violation text').allTextContents()).includes('1'));
  await tab(page, 'Order').click();
  await page.getByText('Mend it before you order').waitFor();
  for (const name of ['Cost', 'Materials', 'Schedule']) {
    await tab(page, name).click();
    await page.getByRole('tabpanel', { name }).getByText('This design fails the check').waitFor();
  }
  await tab(page, 'Design').click();
  await edit(page, () => button(page, 'Adjust settings and pump').click());
  assert.match(await outcome(page), /Passes/);
});

onPage('a kept subunit has its moved valve still when the rest has been optimised again', async (page) => {
  await page.click(example('town-water'));
  await design(page);
  await button(page, 'Edit').click();
  await page.selectOption('#part', 'subunit 2');
  await edit(page, () => button(page, 'Move north').click());
  await page.getByLabel('Keep its borders').check();
  await page.locator('.edit-marks .to-keep').waitFor();
  const kept = (await downloadDesign(page)).network.subunits[1];
  await tab(page, 'Design').click();
  await Promise.all([page.waitForResponse(/farm\/design/), button(page, 'Optimise the rest').click()]);
  await page.locator('#summary tr', { hasText: 'Your layout' }).waitFor();

  const again = await downloadDesign(page), [[x, y], [keptX, keptY]] = [again.network.subunits[0], kept].map((one) => one.auxiliaryPath[0]);
  assert.ok(Math.hypot(x - keptX, y - keptY) < 0.01);
  assert.ok(again.check.passed);
  assert.deepEqual(await page.locator('#alternative option').allTextContents(), ['Alternative 1', 'Alternative 1, rest optimised']);
});

onPage('an edited design is priced with new inputs, and keeps its edits', async (page) => {
  await openToEdit(page, 'Format2/two-fields');
  await page.selectOption('#part', 'reach 2');
  await edit(page, () => control(page, 'Pipe').selectOption('PVC 63 PN6'));
  const before = await downloadDesign(page);
  await fill(page, { 'prices.regulator': '100' });
  await button(page, 'check and price this design with them').click();
  await page.locator('.stale').waitFor({ state: 'hidden' });

  // Each of its two valves cost 60.
  const after = await downloadDesign(page);
  assert.deepEqual([after.network, Math.round(after.cost.capital - before.cost.capital)], [before.network, 80]);
});

onPage('a design is edited from the keyboard alone', async (page) => {
  await openFiles(page, saved('Format2/two-fields'));
  await page.locator('#panel-design .tiles').waitFor();
  await tab(page, 'Design').focus();
  await tabTo(page, '#edit');
  await page.keyboard.press('Enter');
  await tabTo(page, '#part');
  await page.keyboard.type('Subunit 2');
  await tabTo(page, '[aria-label="Shift"]');
  await edit(page, () => page.keyboard.press('ArrowDown'));
  await page.locator('[aria-label="Shift"]:focus').waitFor();
  await tabTo(page, '[aria-label="Move north"]');
  await edit(page, () => page.keyboard.press('Enter'));
  await edit(page, () => page.keyboard.press('Enter'));
  await page.keyboard.press('Control+z');

  // The valve stood at the end of the third reach, 11.83 m north of the origin.
  const { network } = await downloadDesign(page);
  assert.deepEqual(network.shifts.map(({ subunits }) => subunits), [[1], [2]]);
  assert.equal(network.reaches[network.subunits[1].reach - 1].path.at(-1)[1].toFixed(2), '16.83');
});

onPage('on a tablet, a tap chooses a main and a finger bends it', async (page) => {
  await openToEdit(page, 'Format1/continuous');
  await page.touchscreen.tap(...await centreOf(page.locator('#panel-design .stage [data-reach="1"]')));
  assert.equal(await page.inputValue('#part'), 'reach 1');
  const [x, y] = await centreOf(knob(page, 'A new bend')), screen = await page.context().newCDPSession(page);
  await edit(page, async () => {
    for (const [type, up] of [['touchStart', 0], ['touchMove', 15], ['touchMove', 30], ['touchEnd']])
      await screen.send('Input.dispatchTouchEvent', { type, touchPoints: up === undefined ? [] : [{ x, y: y - up }] });
  });
  const [bendX, bendY] = await centreOf(knob(page, 'Bend 1'));
  assert.ok(Math.hypot(bendX - x, bendY - (y - 30)) < 2);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await assertAccessible(page);
}, TABLET);
