// Reading results: units, labels, studies, and stopping early.
import assert from 'node:assert/strict';
import { fill } from './drawing.js';
import { inCheckout } from './harness.js';
import {
  assertAccessible, button, centreOf, design, downloadDesign, downloadFile, edit, example, openFiles, tab, totalCost, withService,
} from './results.js';

const { onPage } = withService();

const labelSizesPx = (page) => page.locator('#panel-design .stage .label text:not([visibility=hidden])').evaluateAll((labels) =>
  labels.map((label) => ({ text: label.textContent, px: label.getAttribute('font-size') * label.parentNode.getScreenCTM().a })));

onPage('units switch without designing again, for a found design with its gap and for an edited one', async (page) => {
  await page.click(example('town-water'));
  await design(page);
  const status = () => page.locator('#summary tr', { hasText: 'Status' }).textContent(), claim = await status();
  await page.route('**/farm/design*', () => assert.fail('It was designed again.'));
  await page.selectOption('#units', 'us');
  await page.locator('dl.tiles', { hasText: 'gpm' }).waitFor();
  assert.match(claim, /gap of/);
  assert.equal(await status(), claim);
  assert.ok(await page.locator('.stale').isHidden());
  assert.match((await downloadFile(page, 'report.html')).text, /gap of[^]*psi/);

  await tab(page, 'Design').click();
  await button(page, 'Edit').click();
  await page.selectOption('#part', 'subunit 1');
  await page.getByLabel('Valve setting (psi)').fill('14.5');
  await edit(page, () => page.keyboard.press('Enter'));
  await page.selectOption('#units', 'metric');
  // 14.5 psi is one bar.
  assert.equal(await page.getByLabel('Valve setting (m)').inputValue(), '10.20');
});

onPage('no tab of a result has a key name or a serious fault of access, and a named input can be gone to', async (page) => {
  await page.click(example('town-water'));
  await design(page);
  for (const name of ['Design', 'Cost', 'Materials', 'Order', 'Schedule', 'Compare', 'Study', 'Downloads', 'Check']) {
    await tab(page, name).click();
    const words = await page.getByRole('tabpanel', { name }).innerText();
    assert.doesNotMatch(words, /\b(prices|limits|catalog|practice|water|operation|losses|emitter)\.[a-z]|·[QD]/);
    await assertAccessible(page);
  }
  await page.locator('#limits').getByRole('button', { name: 'Least uniformity' }).first().click();
  await page.locator('[id="farm-limits.uniformity"]:focus').waitFor();
});

onPage('labels on the plan are at least 11 px, on a laptop and on a phone', async (page) => {
  await openFiles(page, inCheckout('tests/Host.Tests/Designs/Format2/two-fields.json'));
  await page.locator('#panel-design .stage').waitFor();
  assert.ok((await labelSizesPx(page)).some(({ text }) => text.startsWith('PVC')));
  for (const viewport of [{ width: 1280, height: 650 }, { width: 390, height: 800 }]) {
    await page.setViewportSize(viewport);
    await page.evaluate(() => new Promise((resolve) => { requestAnimationFrame(() => requestAnimationFrame(resolve)); }));
    const sizes = await labelSizesPx(page);
    assert.ok(sizes.length > 2 && sizes.every(({ px }) => px > 10.99), JSON.stringify(sizes));
  }
});

onPage('Cancel keeps the best design so far', async (page) => {
  await page.click(example('mixed-farm'));
  await button(page, 'Design').click();
  const isCutOff = await page.getByText('Best so far').evaluate((line) => {
    const words = document.createRange();
    words.selectNodeContents(line);
    const [end, box] = [[...words.getClientRects()].at(-1), line.getBoundingClientRect()];
    return end.right > box.right + 1 || end.bottom > box.bottom + 1;
  });
  assert.ok(!isCutOff, 'the cost so far is out of sight');
  await button(page, 'Cancel').click();
  await page.locator('#panel-design .tiles', { hasText: 'Passed' }).waitFor();
  assert.equal((await downloadDesign(page)).stoppedBy, 'cancel');
});

onPage('a study takes bare numbers in the unit that the form shows, and knows a figure by the form\'s name', async (page) => {
  await page.click(example('vineyard'));
  await page.selectOption('#units', 'us');
  await fill(page, { 'water.type': 'well' });
  await tab(page, 'Study').click();
  await page.locator('.varied').first().selectOption({ label: 'Lift (depth to water)' });
  await page.route('**/farm/study*', (route) => route.abort());
  for (const [typed, sent] of [['20, 40', '20 ft,40 ft'], ['20 to 60 step 20', '20..60 ft step 20'], ['5 m, 10', '5 m,10 m'],
    ['5 to 15 m step 5, 30', '5..15 m step 5,30 m']]) {
    await page.getByLabel('Values (ft)').fill(typed);
    const [request] = await Promise.all([page.waitForRequest(/farm\/study/), button(page, 'Run the study').click()]);
    assert.equal(new URL(request.url()).searchParams.get('vary'), `water.lift=${sent}`);
  }
});

onPage('any input is studied, a bad value is told of, and a point opens as an alternative', async (page) => {
  await page.click(example('vineyard'));
  await tab(page, 'Study').click();
  await page.locator('.varied').first().selectOption({ label: 'Lift' });
  await page.locator('.values input').first().fill('5, deep');
  await button(page, 'Run the study').click();
  await page.locator('#study-form .refusal', { hasText: /Lift.*(needs a unit|not a number)/ }).waitFor();
  await page.locator('.values input').first().fill('5, 20, 35 m');
  await button(page, 'Run the study').click();
  await page.getByRole('columnheader', { name: 'Lift' }).waitFor();
  await assertAccessible(page);
  await page.reload();
  await tab(page, 'Study').click();

  const point = page.locator('.point').last(), cost = /^Lift 35 m: (\S+)/.exec(await point.getAttribute('aria-label'))[1];
  await point.scrollIntoViewIfNeeded();
  await page.mouse.click(...await centreOf(point));
  await page.locator('#panel-design .tiles').waitFor();
  assert.deepEqual([await totalCost(page), (await downloadDesign(page)).case.water.lift], [cost, '35 m']);
  assert.deepEqual(await page.locator('#alternative option').allTextContents(), ['Alternative 1', 'Lift 35 m']);
});
