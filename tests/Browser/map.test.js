// Drawing a farm on the map, by mouse, finger and keyboard.
import assert from 'node:assert/strict';
import {
  assertNear, draw, drawField, farmOf, fill, fillFirstPath, giveFiles, input, onScreen, placeSource, press, settled, showMap, stage,
  startFarm, textFile, useTool,
} from './drawing.js';
import { assertAccessible, button, centreOf, design, downloadDesign, TABLET, withService } from './results.js';

const { onPage } = withService();
const finding = (page) => page.locator('#panel-field .finding').textContent();
const handle = (page, role) => stage(page).locator(`.handle.${role} circle`);
const SQUARE = [[0.3, 0.3], [0.45, 0.3], [0.45, 0.55], [0.3, 0.55]];

/** The points of a table that the map wrote. */
const pointsIn = ({ text }) => text.trim().split('\n').slice(1).map((row) => row.split(',').slice(-2).map(Number));

async function drag(page, locator, [rightPx, downPx]) {
  const [x, y] = await centreOf(locator);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + rightPx, y + downPx, { steps: 8 });
  await page.mouse.up();
  await settled(page);
}

const plot = (name, west) => ({ type: 'Feature', properties: { name },
  geometry: { type: 'Polygon', coordinates: [[[west, 45], [west + 0.001, 45], [west + 0.001, 45.001], [west, 45.001], [west, 45]]] } });

// The third is 14.7 km from the first.
const THREE_FIELDS = textFile('estate.geojson',
  JSON.stringify({ type: 'FeatureCollection', features: [plot('Home', 10), plot('Next door', 10.0012), plot('Far away', 10.1875)] }));

onPage('fields, a keep-out, a lane and a hydrant are drawn, and the design is of that land', async (page) => {
  await startFarm(page);
  await drawField(page, SQUARE);
  await useTool(page, 'Field');
  for (const point of [[0.455, 0.305], [0.6, 0.3], [0.6, 0.55], [0.455, 0.545], [0.455, 0.305]]) await press(page, point);
  await draw(page, 'Keep-out', [[0.35, 0.62], [0.42, 0.62], [0.42, 0.7]]);
  await draw(page, 'Lane', [[0.5, 0.8], [0.5, 0.55]]);
  await placeSource(page, 'hydrant', [0.5, 0.8]);
  await fillFirstPath(page);
  await assertAccessible(page);

  const { fields, site, water } = await farmOf(page), [west, east] = fields.map(({ outline }) => pointsIn(outline));
  assert.deepEqual([east[0], east[3]], [west[1], west[2]], 'corners that are clicked near a neighbour\'s meet them');
  assertNear(west[0][1] - west[3][1], 100, 0.5);
  assert.deepEqual([pointsIn(site.keepOut).length, pointsIn(site.lanes).length, water.type], [3, 2, 'hydrant']);
  const areaM2 = (east[1][0] - west[0][0]) * (west[0][1] - west[3][1]);
  assert.equal(await finding(page), `2 fields, ${(areaM2 / 10_000).toFixed(2)} ha in all`);
  const result = await design(page).then(() => downloadDesign(page));
  assertNear(result.field.areaHa * 10_000, areaM2, 1);
  assert.ok(result.check.passed);
});

onPage('a corner is dragged, added and removed; a crossed outline stays to be mended; and each step can be undone', async (page) => {
  await startFarm(page);
  await drawField(page, SQUARE);
  const corners = async () => pointsIn((await farmOf(page)).field.outline), drawn = await corners();
  const mPerPx = 400 / (await stage(page).boundingBox()).height;
  await drag(page, handle(page, 'corner').last(), [-40, 0]);
  assertNear((await corners())[0][0], drawn[0][0] - 40 * mPerPx, 0.05);
  await drag(page, handle(page, 'edge').first(), [-30, 0]);
  assert.equal((await corners()).length, 5);
  await page.mouse.click(...await centreOf(handle(page, 'corner').first()));
  await button(page, 'Remove corner 5').click();
  assert.equal((await corners()).length, 4);

  await drag(page, handle(page, 'corner').last(), [260, 60]);
  await page.locator('#panel-field .faults').getByText('crosses itself').waitFor();
  assert.equal(await handle(page, 'corner').count(), 4);
  for (let step = 0; step < 4; step++) await button(page, 'Undo on the map').click();
  assert.deepEqual(await corners(), drawn);
  await button(page, 'Redo on the map').click();
  const redone = await corners();
  assert.notDeepEqual(redone, drawn);

  await button(page, 'Remove the boundary').click();
  await settled(page);
  assert.equal(await finding(page), 'No field yet');
  await button(page, 'Undo on the map').click();
  assert.deepEqual(await corners(), redone);
  assert.match(await finding(page), /^A field of/);
});

onPage('turning the rows leaves the ground and the source where they were', async (page) => {
  await startFarm(page);
  await fill(page, { 'field.length': '200 m', 'field.width': '100 m', 'field.slopeAlongLength': '2 %' });
  await press(page, [0.4, 0.45]);
  await drag(page, handle(page, 'rows'), [-63, -64]);

  // The ground rises to the east, which is to the right of rows that run north.
  const { field, water } = await farmOf(page);
  assert.deepEqual([field.rowDirection, field.slopeAlongLength, field.slopeAlongWidth], ['0 deg', '0 %', '-2 %']);
  assert.deepEqual([field.length, water.location, await finding(page)], [undefined, { x: '0 m', y: '0 m' }, 'A field of 2.00 ha']);

  await drag(page, handle(page, 'source'), [30, 0]);
  assert.ok(parseFloat((await farmOf(page)).water.location.x) > 5);
  await button(page, 'Let dripopt turn the rows').click();
  const freed = (await farmOf(page)).field;
  assert.deepEqual([freed.rowDirection, freed.slopeAlongLength], [undefined, '2 %']);
});

onPage('all the fields of a file show and are clicked, and another field does not keep the old source', async (page) => {
  await startFarm(page);
  await input(page, 'field.outline').setInputFiles(THREE_FIELDS);
  await page.getByText('holds 3 fields. Click yours on the map').waitFor();
  const offered = stage(page).locator('[data-kind=offered]');
  assert.equal(await offered.count(), 3);
  await assertAccessible(page);
  await page.getByLabel('Add or remove a field of the file').selectOption({ label: 'Home' });
  await settled(page);
  // At 45° a thousandth of a degree is 78.847 m to the east and 111.132 m to the north.
  assert.equal(await finding(page), 'A field of 0.88 ha');
  await fill(page, { 'water.location.longitude': '10', 'water.location.latitude': '45' });

  await useTool(page, 'Choose');
  await button(page, 'Fit it all in').click();
  await page.mouse.click(...await centreOf(offered.last()));
  await page.locator('.problems').getByText(/14,7\d\d m from the other fields/).first().waitFor();
  await page.mouse.click(...await centreOf(offered.first()));
  await page.getByText('The source belonged to the old field').waitFor();
  await settled(page);
  const farm = await farmOf(page);
  assert.deepEqual([farm.fields.map(({ name }) => name), farm.water], [['Far away'], undefined]);
  await page.locator('.needs').getByText('Place of the source').waitFor();
});

onPage('a file\'s field is asked for until one is chosen, and is then shown large enough to place its source', async (page) => {
  await startFarm(page);
  await input(page, 'field.outline').setInputFiles(THREE_FIELDS);
  await page.locator('.needs').getByRole('button', { name: 'Your field of the file' }).click();
  await button(page, 'Draw a field').waitFor();
  assert.match(await page.locator('.land .scale').textContent(), /^\d km$/);
  await page.getByLabel('Add or remove a field of the file').selectOption({ label: 'Home' });
  await settled(page);
  assert.doesNotMatch(await page.locator('.needs').textContent(), /Your field/);

  await button(page, 'Place the source').click();
  assert.ok((await stage(page).locator('[data-kind=field]').boundingBox()).height > 200);
  await press(page, [0.5, 0.5]);
  const { longitude, latitude } = (await farmOf(page)).water.location;
  assertNear(longitude, 10.0005, 1e-5);
  assertNear(latitude, 45.0005, 1e-5);
  await page.getByText('Click or drag to move the source').waitFor();
});

onPage('the map says how much of a field is kept out, which the design\'s area is without', async (page) => {
  await startFarm(page);
  await drawField(page, SQUARE);
  await draw(page, 'Keep-out', [[0.4, 0.4], [0.5, 0.4], [0.5, 0.48], [0.4, 0.48]]);
  await placeSource(page, 'hydrant', [0.28, 0.57]);
  await fillFirstPath(page);
  const [, allHa, outHa] = /^A field of (\S+) ha, with (\S+) ha kept out$/.exec(await finding(page));
  await design(page);
  assert.ok(outHa > 0.1);
  assertNear(parseFloat(await page.locator('#summary > .note').first().textContent()), allHa - outHa, 0.011);

  await draw(page, 'Keep-out', [[0.32, 0.32], [0.38, 0.4], [0.38, 0.32], [0.32, 0.38]]);
  await page.locator('#panel-field .faults').getByText('crosses itself').waitFor();
});

onPage('typing another field\'s number does not keep the old source either', async (page) => {
  await startFarm(page);
  await input(page, 'field.outline').setInputFiles(THREE_FIELDS);
  await fill(page, { 'field.feature': '1', 'water.location.longitude': '10', 'water.location.latitude': '45' });
  await input(page, 'field.feature').fill('3');
  assert.equal((await farmOf(page)).water, undefined);
  await button(page, 'Keep it where it was').click();
  assert.deepEqual((await farmOf(page)).water.location, { longitude: 10, latitude: 45 });
});

onPage('a file\'s field on the map is reshaped and designed with the area that the map gave', async (page) => {
  await startFarm(page);
  await giveFiles(page, button(page, 'Add fields from a file…'), textFile('home.geojson', JSON.stringify(plot('Home', 10))));
  await stage(page).locator('[data-kind=field]').waitFor();
  await placeSource(page, 'well', [0.5, 0.5]);
  const { longitude, latitude } = (await farmOf(page)).water.location;
  assertNear(longitude, 10.0005, 1e-5);
  assertNear(latitude, 45.0005, 1e-5);
  await useTool(page, 'Edit');
  await press(page, [0.5, 0.7]);
  await drag(page, handle(page, 'corner').first(), [-80, 20]);
  await fill(page, { 'presets.crop': 'olives', 'crop.referenceEt': '6', 'water.availableFlow': '9', 'water.lift': '20' });

  const told = await finding(page), { field } = await design(page).then(() => downloadDesign(page));
  assert.ok(field.areaHa > 0.9);
  assert.equal(told, `A field of ${field.areaHa.toFixed(2)} ha`);
});

onPage('a further file adds its field to a farm, unless the two cannot share a map', async (page) => {
  const add = (name, text) => giveFiles(page, button(page, 'Add fields from a file…'), textFile(name, text));
  await startFarm(page);
  await add('home.geojson', JSON.stringify(plot('Home', 10)));
  await stage(page).locator('[data-kind=field]').waitFor();
  await add('plain.csv', 'x (m),y (m)\n0,0\n90,0\n0,70\n');
  await page.getByText('plain.csv is in plain metres, but this farm is on the map').waitFor();
  await add('next.geojson', JSON.stringify(plot('Next door', 10.0012)));
  await page.mouse.click(...await centreOf(stage(page).locator('[data-kind=offered]')));
  await settled(page);
  assert.deepEqual((await farmOf(page)).fields.map(({ name, outline }) => [name, outline.fileName]),
    [['home', 'home.geojson'], ['next', 'next.csv']]);
  assert.equal(await finding(page), '2 fields, 1.75 ha in all');
});

onPage('after the service has failed to answer, the map asks again when it is next used', async (page) => {
  await startFarm(page);
  await fill(page, { 'field.length': '200' });
  await page.route('**/farm/preview*', (route) => route.abort(), { times: 1 });
  await input(page, 'field.width').fill('100');
  await page.getByText('The service does not answer').waitFor();
  await press(page, [0.5, 0.5]);
  await settled(page);
  assert.equal(await finding(page), 'A field of 2.00 ha');
});

onPage('a field is drawn and reshaped, and its source placed, from the keyboard', async (page) => {
  const keys = async (...names) => { for (const name of names) await page.keyboard.press(name); };
  await startFarm(page);
  await button(page, 'Draw a field').press('Enter');
  await keys('Enter', 'Shift+ArrowRight', 'Shift+ArrowRight', 'Enter', 'Shift+ArrowUp', 'Enter');
  await keys('Shift+ArrowLeft', 'Shift+ArrowLeft', 'Enter', 'f');
  await settled(page);
  const drawn = pointsIn((await farmOf(page)).field.outline), stepM = 64 * 400 / (await stage(page).boundingBox()).height;
  assertNear(drawn[1][0] - drawn[0][0], 2 * stepM, 0.05);

  // The first handle turns the rows, and the second is the first corner.
  await keys('Escape', 'n', 'Enter', 'n', 'n');
  await page.locator('.guide').getByText('Corner 1:').waitFor();
  await keys(' ', 'Shift+ArrowDown', ' ');
  assertNear(pointsIn((await farmOf(page)).field.outline)[0][1], drawn[0][1] - stepM, 0.05);
  await keys('Control+z');
  assert.deepEqual(pointsIn((await farmOf(page)).field.outline), drawn);

  await button(page, 'Place the source').press('Enter');
  await keys('Enter');
  assertNear(parseFloat((await farmOf(page)).water.location.y), drawn[0][1] - stepM, 0.05);
});

onPage('on a tablet, fingers draw a field, drag its corner and zoom', async (page) => {
  await startFarm(page);
  await button(page, 'Draw a field').tap();
  await drawField(page, SQUARE);
  const drawn = pointsIn((await farmOf(page)).field.outline), screen = await page.context().newCDPSession(page);
  const touch = async (...steps) => {
    for (const [index, points] of [...steps, []].entries()) {
      await screen.send('Input.dispatchTouchEvent', { type: index === 0 ? 'touchStart' : points.length > 0 ? 'touchMove' : 'touchEnd',
        touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
    }
  };
  const [x, y] = await onScreen(page, SQUARE[0]);
  await touch([[x + 12, y]], [[x - 10, y]], [[x - 40, y]]);
  await settled(page);
  assert.ok(pointsIn((await farmOf(page)).field.outline)[0][0] < drawn[0][0] - 20);

  const width = async () => (await stage(page).locator('[data-kind=field]').boundingBox()).width, before = await width();
  await touch(...[30, 45, 60].map((apart) => [[x + 200 - apart, y + 200], [x + 200 + apart, y + 200]]));
  assertNear(await width() / before, 2, 0.1);
  await placeSource(page, 'river', [0.8, 0.8]);
  assert.equal((await farmOf(page)).water.type, 'river');
  await showMap(page);
  await assertAccessible(page);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
}, TABLET);
