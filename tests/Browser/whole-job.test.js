// A planner's whole job, from an empty map to the order list.
import assert from 'node:assert/strict';
import { drawSmallFarm, fill } from './drawing.js';
import { downloaded } from './harness.js';
import { TABLET, button, design, downloadDesign, downloadFile, edit, tab, totalCost, withService } from './results.js';

const { onPage } = withService();

async function wholeJob(page) {
  await drawSmallFarm(page);
  await design(page);
  const first = await downloadDesign(page), cost = await totalCost(page);
  assert.deepEqual([first.fields.length, first.case.water.type, first.check.passed], [2, 'hydrant', true]);
  const report = (await downloadFile(page, 'report.html')).text.replace(/<style[^]*?<\/style>|<[^>]*>|\w+\.(svg|dxf|csv)\b/g, ' ');
  assert.match(report, /Assumed for wine grapes +Kind of crop: grapes wine; Emitter spacing: 0\.75 m/);
  assert.deepEqual(report.match(/\b[a-z]{2,}(\.[a-z]|[A-Z]|\[\d)\S*|·[QD]/g), null);

  await tab(page, 'Design').click();
  await button(page, 'Edit').click();
  await page.selectOption('#part', 'reach 1');
  await edit(page, () => page.locator('#editor').getByLabel('Pipe', { exact: true }).selectOption({ index: 0 }));
  await page.locator('#editor .violations li', { hasText: /^Reach 1 .*supply velocity/ }).waitFor();
  await page.locator('.edit-marks .broken[data-part-id="reach 1"]').waitFor({ state: 'attached' });
  await page.locator('.edit-marks .violation').first().waitFor();
  await button(page, 'Undo').click();
  await page.locator('#editor').getByText('Passes the check').waitFor();
  assert.deepEqual([await totalCost(page), await page.locator('.edit-marks .violation').count()], [cost, 0]);
  await button(page, 'Done').click();

  await button(page, 'New alternative').click();
  await fill(page, { 'operation.shifts': first.layout.shifts === 1 ? '2' : '1' });
  await design(page);
  const second = await downloadDesign(page), costs = [`${cost} EUR`, `${await totalCost(page)} EUR`];
  assert.notEqual(second.layout.shifts, first.layout.shifts);
  const compared = async () => {
    await tab(page, 'Compare').click();
    const total = page.locator('.comparison tr', { has: page.getByRole('rowheader', { name: 'Total', exact: true }) });
    await total.waitFor();
    return (await total.locator('td').allTextContents()).slice(0, 2);
  };
  assert.deepEqual(await compared(), costs);

  await page.reload();
  assert.deepEqual(await compared(), costs);
  await tab(page, 'Order').click();
  const { text } = await downloaded(page, button(page, 'Download the order list'));
  assert.equal(text.trim().split('\n').length, 1 + second.order.length);
  for (const { product } of second.order.filter(({ kind }) => kind === 'pipe')) {
    assert.ok(text.includes(product), product);
    await page.locator('#panel-order td', { hasText: product }).first().waitFor();
  }
}

onPage('two drawn fields on a hydrant are designed, edited, undone, compared, reloaded and ordered', wholeJob);
onPage('and the same on a tablet', wholeJob, TABLET);

onPage('a drawn farm whose whole layout is kept is designed to the same subunits', async (page) => {
  await drawSmallFarm(page);
  await design(page);
  const emitters = async () => (await downloadDesign(page)).check.subunits.map((subunit) => subunit.emitters), before = await emitters();
  await tab(page, 'Design').click();
  for (const name of ['Edit', 'Keep the whole layout', 'Optimise the rest']) await button(page, name).click();
  await page.locator('#summary tr', { hasText: 'Your layout' }).waitFor();
  assert.deepEqual(await emitters(), before);
});
