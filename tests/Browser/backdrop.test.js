// What lies behind the map: the user's picture, and tiles from a mock provider on loopback.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { assertNear, drawField, farmOf, giveFiles, placeSource, stage, startFarm, textFile, useTool } from './drawing.js';
import { launch, serve } from './harness.js';
import { button, withService } from './results.js';

const { onPage } = withService();

async function pictureOf(page, width, height) {
  const url = await page.evaluate((size) => Object.assign(document.createElement('canvas'), size).toDataURL(), { width, height });
  return { name: 'farm.png', mimeType: 'image/png', buffer: Buffer.from(url.split(',')[1], 'base64') };
}

onPage('a picture lies where its world file and its .prj say, and a field is traced over it', async (page) => {
  await startFarm(page);
  const picture = await pictureOf(page, 200, 100), choose = (...files) => giveFiles(page, button(page, 'Put a picture behind…'), files);
  await choose(picture);
  await page.getByText('together with its world file').waitFor();

  // 400 m by 200 m. In UTM zone 31 N, x 500,000 m is 3° E, and y 4,982,950.4 m there is 45° N.
  await choose(picture, textFile('farm.pgw', '2\n0\n0\n-2\n500001\n4982949.4\n'), textFile('farm.prj', 'EPSG:32631'));
  const image = await stage(page).locator('.picture image').boundingBox(), map = await stage(page).boundingBox();
  const corners = [[0, 0], [1, 0], [1, 1], [0, 1]].map(([across, down]) =>
    [(image.x + across * image.width - map.x) / map.width, (image.y + down * image.height - map.y) / map.height]);
  await drawField(page, corners);
  const [longitude, latitude] = (await farmOf(page)).field.outline.text.split('\n')[1].split(',').slice(1).map(Number);
  assertNear(longitude, 3, 1e-5);
  assertNear(latitude, 45, 1e-5);
  assertNear(parseFloat((await page.locator('#panel-field .finding').textContent()).replace('A field of', '')), 8, 0.05);

  await page.reload();
  await stage(page).locator('.picture image').waitFor();
  await choose(picture, textFile('farm.pgw', '2\n0\n0\n-2\n500001\n4982949.4\n'));
  await page.getByText('Choose its .prj file along with it').waitFor();
  assert.equal(await stage(page).locator('.picture image').count(), 1);
  await button(page, 'Remove the picture').click();
  assert.equal(await stage(page).locator('.picture image').count(), 0);
});

test('tiles are fetched only once they are turned on, by the browser, with their credit; and a provider may fail', async (t) => {
  const asked = [];
  let isDown = false;
  const provider = createServer((request, response) => {
    asked.push(request);
    response.writeHead(isDown ? 503 : 200, { 'Content-Type': 'image/svg+xml' })
      .end(isDown ? '' : '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><rect width="1" height="1" fill="tan"/></svg>');
  }).listen(0, '127.0.0.1');
  await once(provider, 'listening');
  const host = `127.0.0.1:${provider.address().port}`;
  const service = await serve('--tiles', `http://${host}/{z}/{x}/{y}`, '--tiles-credit', '© <b>Mock</b> maps'), browser = await launch();
  t.after(() => browser.close().then(service.stop).then(() => provider.close()));
  const page = await browser.newPage({ viewport: { width: 1366, height: 860 } }), credit = page.getByText('© <b>Mock</b> maps');
  await page.goto(service.url);
  await startFarm(page);
  await page.getByText(`fetch them from ${host}, which would learn where the farm is`).waitFor();
  await page.getByLabel('Latitude and longitude').fill('52.5163 N, 13.3777 E');
  await button(page, 'Go there').click();
  await placeSource(page, 'well', [0.5, 0.5]);
  assert.deepEqual([asked.length, await credit.isVisible()], [0, false]);

  await page.getByLabel('Show map tiles').check();
  await credit.waitFor();
  // The slippy map formula puts that place at column 70406.672 and row 42987.953 of level 17. Each level up halves both.
  const level = +(await stage(page).locator('image').first().getAttribute('href')).split('/').at(-3);
  const [column, row] = [70406.672, 42987.953].map((index) => index * 2 ** (level - 17));
  const tile = stage(page).locator(`image[href="http://${host}/${level}/${Math.floor(column)}/${Math.floor(row)}"]:not(.loading)`);
  const box = await tile.boundingBox(), source = await stage(page).locator('.source circle').boundingBox();
  assertNear((source.x + source.width / 2 - box.x) / box.width, column % 1, 0.01);
  assertNear((source.y + source.height / 2 - box.y) / box.height, row % 1, 0.01);
  assert.ok(asked.every(({ headers }) => headers['user-agent'].includes('Chrome')));

  isDown = true;
  for (let step = 0; step < 3; step++) await button(page, 'Zoom in').click();
  await page.getByText(`${host} gave no tile`).waitFor();
  await drawField(page, [[0.2, 0.2], [0.4, 0.2], [0.4, 0.4]]);
  assert.match((await farmOf(page)).field.outline.text, /^ring,longitude,latitude\n1,13\.37/);

  await page.reload();
  await stage(page).locator('[data-kind=field]').waitFor();
  assert.deepEqual([await page.getByLabel('Show map tiles').isChecked(), await stage(page).locator('image').count()], [false, 0]);

  // A new farm starts from the whole world, which has 180° of longitude to the map's height. Zooming keeps a place under the pointer.
  isDown = false;
  await page.getByRole('link', { name: 'Start', exact: true }).click();
  await startFarm(page);
  await page.getByLabel('Show map tiles').check();
  await useTool(page, 'Source');
  const map = await stage(page).boundingBox(), x = Math.round(map.x + 0.2 * map.width);
  await page.mouse.move(x, map.y + 0.4 * map.height);
  for (let step = 0; step < 60; step++) await page.mouse.wheel(0, -100);
  await stage(page).locator('image[href*="/17/"], image[href*="/18/"]').first().waitFor();
  await page.mouse.down();
  await page.mouse.up();
  assertNear((await farmOf(page)).water.location.longitude, (x - map.x - map.width / 2) / map.height * 180, 0.01);
});
