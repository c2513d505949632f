// What the browser keeps, and the files that a planner opens and saves.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { downloaded, inCheckout } from './harness.js';
import {
  assertAccessible, button, design, downloadDesign, edit, example, input, openFiles, tab, totalCost, withService,
} from './results.js';

const { running, onPage } = withService();
const TWO_FIELDS = readFileSync(inCheckout('tests/Host.Tests/Designs/Format2/two-fields.json'), 'utf8');

// Saved by the first release that had projects. It must always open: never edit it.
const SAVED_PROJECT = inCheckout('tests/Browser/saved/format-1.dripopt.json');

const alternatives = (page) => page.locator('#alternative option').allTextContents();
const compared = (page, label) => page.locator('.comparison tr', { has: page.getByRole('rowheader', { name: label, exact: true }) })
  .first().locator('td').allTextContents();

async function projects(page) {
  await page.getByRole('link', { name: 'Start', exact: true }).click();
  await page.reload();
  await page.locator('#projects li').first().waitFor();
  return page.locator('#projects bdi').allTextContents();
}

onPage('a reload keeps the results, with their proof, and whether they are stale', async (page) => {
  await page.click(example('vineyard'));
  await design(page);
  const before = await downloadDesign(page);
  await page.route('**/farm/design*', () => assert.fail('It was designed again.'));
  await page.reload();
  await page.locator('#summary', { hasText: 'optimal' }).locator('dl.tiles').waitFor();
  assert.ok(await page.locator('.stale').isHidden());
  assert.deepEqual(await downloadDesign(page), before);

  await input(page, 'field.length').fill('400');
  await page.reload();
  await page.getByText('The inputs have changed since').waitFor();
  assert.equal(await input(page, 'field.length').inputValue(), '400');
});

onPage('a second tab does not overwrite the first one, whether it has another farm or the same', async (page) => {
  await page.click(example('vineyard'));
  await input(page, 'field.length').fill('401');
  const other = await page.context().newPage();
  await other.goto(running.service.url);
  await other.locator('#projects .open').click();
  await input(other, 'field.length').fill('402');
  await input(page, 'field.width').fill('203');
  await page.getByText('Another tab has changed this project').waitFor();
  const sides = async (own) => {
    await own.reload();
    await input(own, 'field.length').waitFor();
    return [await input(own, 'field.length').inputValue(), await input(own, 'field.width').inputValue()];
  };
  assert.deepEqual([await sides(page), await sides(other)], [['401', '203'], ['402', '291']]);

  await other.getByRole('link', { name: 'Start', exact: true }).click();
  await other.click(example('tank'));
  await input(other, 'field.length').fill('31');
  assert.deepEqual([await sides(page), await sides(other)], [['401', '203'], ['31', '20']]);
  assert.equal((await projects(page)).length, 3);
});

onPage('a second tab that starts another farm leaves the first one its example', async (page) => {
  await page.click(example('vineyard'));
  await input(page, 'field.length').waitFor();
  const other = await page.context().newPage();
  await other.goto(running.service.url);
  await other.click(example('tank'));
  await input(other, 'field.length').waitFor();
  await page.reload();
  await input(page, 'field.length').waitFor();
  assert.equal(await input(page, 'field.length').inputValue(), '437');
});

onPage('an edited design.json opens with its design, checked again, and a broken one says what is wrong', async (page) => {
  const edited = JSON.parse(TWO_FIELDS);
  edited.network.reaches[1].pipe = 'PVC 90 PN6';
  await openFiles(page, { name: 'mine.json', text: JSON.stringify(edited) });
  await page.locator('#summary tr', { hasText: 'as given' }).waitFor();
  const opened = await downloadDesign(page);
  assert.deepEqual([opened.network, opened.cost.gap], [edited.network, null]);
  assert.ok(opened.cost.capital > edited.cost.capital + 90);
  assert.ok(await page.locator('.stale').isHidden());

  edited.network.reaches[1].pipe = 'PVC 91';
  await openFiles(page, { name: 'mine.json', text: JSON.stringify(edited) });
  await page.getByText(/The design was not opened.*mine\.json.*reaches\[2\]\.pipe.*PVC 91/).waitFor();
  await page.getByRole('link', { name: 'Farm', exact: true }).click();
  assert.deepEqual(await downloadDesign(page), opened);
});

onPage('alternatives are named, compared, deleted and brought back, and saved to a file that opens again', async (page) => {
  await openFiles(page, { name: 'design.json', text: TWO_FIELDS });
  await button(page, 'Edit').waitFor();
  await button(page, 'New alternative').click();
  await page.click('#rename-alternative');
  await page.getByRole('textbox', { name: 'Name this alternative' }).fill('<b>More head</b>');
  await page.keyboard.press('Enter');
  await button(page, 'Edit').click();
  await page.selectOption('#part', 'source');
  await page.getByLabel('Pump head (m)').fill('40');
  await edit(page, () => page.keyboard.press('Enter'));
  const cost = await totalCost(page);

  await tab(page, 'Compare').click();
  await page.getByRole('columnheader', { name: '<b>More head</b>' }).first().waitFor();
  assert.deepEqual(await compared(page, 'Total head'), ['35.30 m', '40.00 m', '+4.70 m']);
  assert.deepEqual((await compared(page, 'Total')).slice(0, 2), ['1,305 EUR', `${cost} EUR`]);
  assert.equal((await compared(page, 'Pipes'))[2], 'same');
  assert.equal(await page.locator('.side .plan').count(), 2);
  await assertAccessible(page);

  await page.click('#delete-alternative');
  await page.getByText('This needs two alternatives').waitFor();
  await button(page, 'Bring it back').click();
  const { text } = await downloaded(page, button(page, 'Save project'));
  await openFiles(page, { name: 'farm.dripopt.json', text });
  await page.locator('#panel-design .tiles').waitFor();
  assert.deepEqual([await alternatives(page), await totalCost(page)], [['Alternative 1', '<b>More head</b>'], cost]);
  assert.equal((await projects(page)).length, 2);
  await assertAccessible(page);
});

onPage('a project file of format 1 opens, and a bad one says why and loses nothing', async (page) => {
  await openFiles(page, SAVED_PROJECT);
  await page.locator('#panel-design .tiles').waitFor();
  const names = ['As designed', 'A wider main', 'Not designed yet'];
  assert.deepEqual(await alternatives(page), names);
  assert.equal((await downloadDesign(page)).network.reaches[1].pipe, 'PVC 63 PN6');

  const good = readFileSync(SAVED_PROJECT, 'utf8');
  for (const [text, why] of [
    [good.slice(0, 5000), 'damaged or cut short'],
    [good.replace('"dripoptProject":1', '"dripoptProject":2'), 'A newer dripopt saved it'],
    ['{"dripoptProject": 1, "alternatives": []}', 'must be a list of 1 to'],
    ['{"dripoptProject": 1, "alternatives": [{"name": "A", "case": 3}]}', 'Alternative 1 needs'],
    [good.replace('"pipe":"PVC 63 PN6"', '"pipe":"hose"'), 'In the design of “A wider main”, network.reaches[2].pipe'],
  ]) {
    await openFiles(page, { name: 'bad.json', text });
    await page.locator('#toast', { hasText: why }).waitFor();
  }
  assert.deepEqual([(await projects(page)).length, await alternatives(page)], [1, names]);
});

onPage('the picture behind the map goes into a project file, and comes out of it', async (page) => {
  const url = await page.evaluate(() => document.createElement('canvas').toDataURL());
  const backdrop = { name: 'farm.png', url, isOnMap: false, mesh: [[[0, 50], [100, 50]], [[0, 0], [100, 0]]], warning: null };
  await openFiles(page, { name: 'farm.json', text: JSON.stringify({ ...JSON.parse(readFileSync(SAVED_PROJECT, 'utf8')), backdrop }) });
  await page.locator('#panel-design .tiles').waitFor();
  await page.reload();
  await page.selectOption('#alternative', { label: 'Not designed yet' });
  await page.locator('#panel-field .picture image').first().waitFor();
  assert.deepEqual(JSON.parse((await downloaded(page, button(page, 'Save project'))).text).backdrop, backdrop);
});

onPage('the farm that the first release kept in a browser opens once, with its upload and its meaning', async (page) => {
  await page.locator(example('tank')).waitFor();
  await page.evaluate(async (pipes) => {
    const opening = indexedDB.open('dripopt');
    await new Promise((resolve) => { opening.onsuccess = resolve; });
    const writing = opening.result.transaction('files', 'readwrite');
    writing.objectStore('files').put({ 'catalog.pipes': { fileName: 'dealer.csv', text: pipes }, 'field.outline': undefined }, 'farm');
    await new Promise((resolve) => { writing.oncomplete = resolve; });
    localStorage.setItem('farm', JSON.stringify({ name: 'Old orchard', 'field.length': '210 m', 'field.width': '90 m',
      'field.headland': '4 m', 'water.availableFlow': '20 m3/h' }));
  }, readFileSync(inCheckout('cases/pipes-metric.csv'), 'utf8'));
  assert.deepEqual([await projects(page), await projects(page)], [['Old orchard'], ['Old orchard']]);

  await page.locator('#projects .open').click();
  const farm = JSON.parse((await downloaded(page, button(page, 'Save project'))).text).alternatives[0].case;
  // That page hid the headland of a rectangle, and in its format a pump was always bought.
  assert.deepEqual([farm.field, farm.catalog.pipes.fileName, farm.water.pump],
    [{ length: '210 m', width: '90 m' }, 'dealer.csv', 'required']);
});

onPage('the units can be switched before the page has read its projects', async (page) => {
  await page.locator(example('tank')).waitFor();
  await page.evaluate(() => localStorage.setItem('farm', JSON.stringify({ name: 'Old orchard' })));
  const held = new Promise((resolve) => { page.route('**/farm/open*', resolve, { times: 1 }); });
  await page.reload({ waitUntil: 'commit' });
  const opening = await held;
  await page.selectOption('#units', 'us');
  await opening.continue();
  await page.locator('#projects .open').click();
  await page.locator('[id="farm-field.length"] + select option:checked', { hasText: 'ft' }).waitFor({ state: 'attached' });
});

onPage('another farm leaves a changed one in the list, where it can be deleted and brought back', async (page) => {
  await page.click(example('vineyard'));
  await input(page, 'field.length').fill('333');
  for (const name of ['tank', 'town-water']) {
    await page.getByRole('link', { name: 'Start', exact: true }).click();
    await page.click(example(name));
    await input(page, 'field.length').waitFor();
  }
  assert.deepEqual(await projects(page), ['Market garden on town water', 'Vineyard on a slope, 12.7 ha']);
  await page.getByRole('button', { name: 'Delete Vineyard' }).click();
  await button(page, 'Bring it back').click();
  await page.locator('#projects .open', { hasText: 'Vineyard' }).click();
  await input(page, 'field.length').waitFor();
  assert.equal(await input(page, 'field.length').inputValue(), '333');
});
