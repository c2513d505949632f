// The farm's inputs, as a planner fills them in.
import assert from 'node:assert/strict';
import { assertNear, drawSmallFarm, farmOf, fill, fillFirstPath, input, setTariff, settled, startFarm } from './drawing.js';
import { inCheckout } from './harness.js';
import { assertAccessible, button, design, downloadDesign, openFiles, withService } from './results.js';

const { onPage } = withService();
const entry = (page, key) => page.locator(`#farm-form [data-key="${key}"]`);
const message = (page, key) => entry(page, key).locator('.message');
const tag = (page, key) => entry(page, key).locator('.tag').textContent();
const needs = (page) => page.locator('.needs button').allTextContents();
const shown = async (page, key) => `${await input(page, key).inputValue()} ${await entry(page, key).locator('.unit').inputValue()}`;
const scope = (page, name) => page.locator('.scopes').getByRole('radio', { name, exact: true }).check();
const PLOT = { 'field.length': '100 m', 'field.width': '60 m' };

async function openCase(page, files) {
  await openFiles(page, ...files);
  await input(page, 'presets.crop').waitFor();
  await settled(page);
}

async function setUnits(page, system) {
  await page.selectOption('#units', system);
  await settled(page);
}

onPage('a new farm says what it needs before Design is pressed, and five typed values design it', async (page) => {
  await startFarm(page);
  assert.deepEqual(await needs(page), ['Land', 'Crop', 'Peak reference ET', 'Kind of source', 'Available flow']);
  assert.equal(await tag(page, 'water.availableFlow'), 'needed');
  assert.equal(await page.locator('#farm-form .wrong').count(), 0);
  await assertAccessible(page);

  await fill(page, { 'field.length': '100', 'presets.crop': 'wine grapes', 'water.type': 'well' });
  assert.deepEqual(await needs(page), ['Width across the rows', 'Peak reference ET', 'Available flow', 'Depth to water']);
  await fill(page, { 'field.width': '60', 'crop.referenceEt': '6', 'water.availableFlow': '10', 'water.lift': '12' });
  await page.getByText('Ready to design.').waitFor();
  await page.getByText('Level ground assumed').waitFor();

  assert.equal(await tag(page, 'crop.lateralSpacing'), 'assumed');
  assert.equal(await input(page, 'crop.lateralSpacing').getAttribute('placeholder'), '2.5');
  // FAO-56's figure for wine grapes, and not the key's own default of 1.
  assert.equal(await input(page, 'crop.cropCoefficient').getAttribute('placeholder'), '0.7');
  const result = await design(page).then(() => downloadDesign(page));
  assert.ok(result.check.passed);
  assert.match(JSON.stringify(result.defaults), /2\.5 m \(assumed for wine grapes\)/);
  await fill(page, { 'crop.lateralSpacing': '3' });
  assert.equal(await tag(page, 'crop.lateralSpacing'), '');
});

onPage('Design on an empty farm goes to what is missing, and asks for a crop and not for an emitter\'s figures', async (page) => {
  await startFarm(page);
  await button(page, 'Design').click();
  await message(page, 'field.outline').getByText('Draw a field').waitFor();
  assert.deepEqual(await page.locator('#farm-form .wrong').evaluateAll((all) => all.map(({ dataset }) => dataset.key)),
    ['field.outline', 'presets.crop', 'crop.referenceEt', 'water.availableFlow']);
});

onPage('with US units, 1320 by 660 is 20 acres, and a change of units never changes the farm', async (page) => {
  await startFarm(page);
  await setUnits(page, 'us');
  await fill(page, { 'field.length': '1320', 'field.width': '660', 'presets.crop': 'almonds', 'crop.referenceEt': '0.25',
    'water.type': 'hydrant', 'water.availableFlow': '200', 'water.pressure': '50', 'crop.emitterSpacing': '24' });
  assert.equal(await page.locator('#panel-field .finding').textContent(), 'A field of 20.00 acres');
  const farm = await farmOf(page);
  assert.deepEqual([farm.presets.prices, farm.crop, farm.water], ['us', { referenceEt: '0.25 in/day', emitterSpacing: '24 in' },
    { type: 'hydrant', availableFlow: '200 gpm', pressure: '50 psi' }]);
  assert.equal(await input(page, 'crop.lateralSpacing').getAttribute('placeholder'), '19.69');

  // A foot is 0.3048 m, a gallon 3.785412 L and a psi 0.0689476 bar.
  await setUnits(page, 'metric');
  assert.deepEqual(await Promise.all(['field.length', 'water.availableFlow', 'water.pressure'].map((key) => shown(page, key))),
    ['402.34 m', '45.42 m3/h', '3.447 bar']);
  assert.equal(await page.locator('#panel-field .finding').textContent(), 'A field of 8.09 ha');
  await setUnits(page, 'us');
  assert.equal(await shown(page, 'field.length'), '1320 ft');
  assert.deepEqual(await farmOf(page), farm);
});

onPage('in US units no input of a metric case is left in metric units', async (page) => {
  await page.click('[data-example-path="buried-tape.yaml"]');
  await input(page, 'field.length').waitFor();
  await setUnits(page, 'us');
  const metric = await page.locator('#farm-form .entry[data-us] .unit').evaluateAll((lists) =>
    lists.filter((list) => list.selectedOptions[0].dataset.system !== 'us').map((list) => list.ariaLabel));
  assert.deepEqual(metric, []);
  assert.equal(await shown(page, 'water.temperature'), '82.4 °F');
  await fill(page, { 'water.temperature': '200' });
  assert.equal(await message(page, 'water.temperature').textContent(), '"200 °F" is out of range: it must be from 32 °F to 140 °F.');
});

onPage('an unusual value is doubted in the unit that it was typed in', async (page) => {
  await startFarm(page);
  await fill(page, { 'field.length': '100', 'field.width': '80' });
  await fillFirstPath(page, { 'water.pressure': '35', 'water.staticPressure': '40' });
  await page.getByText(/^35 bar is unusual; most are from 0 bar to 15\.\d+ bar/).waitFor();
});

onPage('figures that were typed for another crop are pointed out when a preset is chosen', async (page) => {
  await page.click('[data-example-path="vineyard.yaml"]');
  await input(page, 'presets.crop').waitFor();
  await fill(page, { 'presets.crop': 'tomatoes' });
  await entry(page, 'presets.crop').getByText(/still hold for: .*crop coefficient/).waitFor();
  await entry(page, 'presets.crop').getByRole('button', { name: 'Remove them' }).click();
  await settled(page);
  assert.deepEqual([await tag(page, 'crop.cropCoefficient'), await input(page, 'crop.cropCoefficient').getAttribute('placeholder')],
    ['assumed', '1.15']);
});

onPage('no key\'s name shows in a label, a hint, an error or a warning', async (page) => {
  const slips = [
    `field: {length: 100 m, width: 60 m, headland: 2 m}
crop: {type: triffid, lateralSpacing: 2 m, rowSpacing: 4 m}\nwater: {staticPressure: 4 m}`,
    `presets: {crop: olives}\nfield: {outline: [{x: 0 m, y: 0 m}, {x: 90 m, y: 0 m}, {x: 0 m, y: 70 m}], slopeAlongLength: 1 %}
crop: {referenceEt: 6 mm/day}\nsoil: {type: clay}\nwater: {availableFlow: 9 m3/h, pressure: 2 m, staticPressure: 3 m}
catalog: {pipes: built-in/pipes-metric.csv}\nprices: {regulator: 0}`,
    `crop: {cropCoefficient: 1}
fields: [{name: A, length: 50 m, width: 50 m}, {name: B, length: 9 m, width: 9 m, crop: {type: onions dry}}]
economics: {tariff: [{from: "8:00", to: "12:00", price: 1}, {from: "9:00", to: "10:00", price: 1}, {from: "1:00"}]}`,
  ];
  let read = '';
  for (const slip of slips) {
    await openCase(page, [{ name: 'farm.yaml', text: `format: 2\n${slip}` }]);
    read += await page.locator('#farm-form').textContent();
  }
  await page.getByRole('link', { name: 'Single lateral' }).click();
  read += await page.locator('#lateral-form').textContent();
  for (const words of ['leaves out the filters', 'taken for a hydrant', 'is taken as rising', 'needs a place', 'own type'])
    assert.ok(read.includes(words), words);
  const keys = await page.locator('.entry').evaluateAll((all) => all.map(({ dataset }) => dataset.key));
  const names = keys.flatMap((key) => [key.split('.').slice(0, 2).join('.'), ...key.split('.')]).filter((name) => /[.A-Z]/.test(name));
  assert.deepEqual([...new Set([...names, 'fields[', '`', '·Q', ': {'])].filter((name) => read.includes(name)), []);
});

onPage('each kind of source asks for its own figures, and keeps them apart', async (page) => {
  await startFarm(page);
  const asked = () => page.locator('[aria-labelledby=step-water] .entry:visible label').allTextContents().then((labels) => labels.slice(2));
  await fill(page, { 'water.type': 'hydrant', 'water.pressure': '3' });
  assert.deepEqual(await asked(), ['Pressure while it runs', 'Pressure with no flow']);
  await fill(page, { 'water.type': 'tank' });
  assert.deepEqual([await asked(), (await farmOf(page)).water], [['Lowest level', 'Level when full'], { type: 'tank' }]);
  await fill(page, { 'water.pressure': '2' });
  assert.equal((await farmOf(page)).water.pressure, '2 m');
  const others = { well: ['Depth to water', 'Drawdown'], river: ['Lift'], reservoir: ['Lowest level', 'Level when full'] };
  for (const [kind, labels] of Object.entries(others)) {
    await fill(page, { 'water.type': kind });
    assert.deepEqual(await asked(), labels);
  }
  await fill(page, { 'water.type': 'hydrant' });
  assert.deepEqual((await farmOf(page)).water, { type: 'hydrant', pressure: '3 bar' });
});

onPage('each field has its own crop, and an error in one that is out of view leads to it', async (page) => {
  await drawSmallFarm(page);
  await scope(page, 'Field 2');
  assert.equal(await tag(page, 'presets.crop'), 'as all fields');
  await fill(page, { 'field.name': '<b>Beds</b>', 'presets.crop': 'onions', 'crop.emitterSpacing': '900 m' });
  await scope(page, 'Field 1');
  assert.equal(await input(page, 'crop.lateralSpacing').getAttribute('placeholder'), '2.5');
  await assertAccessible(page);
  await page.locator('.problems').getByRole('button', { name: 'Between emitters of <b>Beds</b>' }).click();
  await page.locator('[id="farm-crop.emitterSpacing"][aria-invalid=true]:focus').waitFor();
  await fill(page, { 'crop.emitterSpacing': '0.4 m' });

  const result = await design(page).then(() => downloadDesign(page)), { fields, presets } = result.case;
  assert.deepEqual([presets.crop, fields[0].presets, fields[1].presets, fields[1].crop],
    ['wine grapes', undefined, { crop: 'onions' }, { emitterSpacing: '0.4 m' }]);
  assert.ok(result.check.passed);
});

onPage('a whole farm opens with its files, and keeps every value through a change of tariff and a reload', async (page) => {
  const names = ['mixed-farm.yaml', 'mixed-farm-fields.csv', 'mixed-farm-yard.csv', 'pipes-metric.csv'];
  await openCase(page, names.map((name) => inCheckout(`cases/${name}`)));
  const before = await farmOf(page);
  assert.deepEqual(before.fields[2].limits, { uniformity: '85 %' });
  await setTariff(page, [['22:00', '08:00', '0.1'], ['7:00', '9:00', '0.3']]);
  await message(page, 'economics.tariff').getByText('Period 2: shares hours with Period 1').waitFor();
  await assertAccessible(page);
  await setTariff(page, [['12:00', '14:00', '0.3']]);
  await page.getByText('Ready to design.').waitFor();

  await page.reload();
  await page.locator('#panel-field .finding', { hasText: '3 fields' }).waitFor();
  const tariff = [{ from: '12:00', to: '14:00', price: '0.3' }];
  assert.deepEqual(await farmOf(page), { ...before, economics: { ...before.economics, tariff } });
});

onPage('a price list is edited in a table, which names a wrong cell, and the design pays the new price', async (page) => {
  await startFarm(page);
  await fillFirstPath(page, PLOT);
  await button(page, 'View and edit the pipe price list').click();
  const price = page.getByLabel('Price of PE 16 PN4');
  assert.equal(await price.inputValue(), '0.16');
  await assertAccessible(page);
  await price.fill('cheap');
  await button(page, 'Use this list').click();
  await page.locator('#list-dialog .message').getByText('PE 16 PN4, price: "cheap" is not a number').waitFor();
  await page.keyboard.press('Escape');
  await price.fill('0.11');
  await button(page, 'Remove PE 20 PN4').click();
  await button(page, 'Use this list').click();
  await entry(page, 'catalog.pipes').getByText('34 rows').waitFor();

  const line = (await design(page).then(() => downloadDesign(page))).materials.find(({ product }) => product === 'PE 16 PN4');
  assertNear(line.unitPrice, 0.11, 1e-9);
});
