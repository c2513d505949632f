// Starts dripopt and Chromium. DRIPOPT and CHROMIUM name other builds of them.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

export const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const command = process.env.DRIPOPT ?? inCheckout('src/Host/bin/Debug/net10.0/dripopt');

/** A service on a free loopback port. Stopping it gives its exit status. */
export async function serve(...options) {
  const child = spawn(command, ['serve', '--urls', 'http://127.0.0.1:0', ...options], { stdio: ['ignore', 'pipe', 'pipe'] });
  const exit = once(child, 'exit');
  let log = '';
  child.stderr.on('data', (text) => { log += text; });
  const [line] = await Promise.race([once(child.stdout, 'data'), exit.then(() => assert.fail(`dripopt serve ended: ${log}`))]);
  return {
    url: /http:\S+/.exec(line)[0],
    log: () => log,
    stop: async () => {
      child.kill('SIGTERM');
      return (await exit)[0];
    },
  };
}

export const launch = () => chromium.launch({
  executablePath: process.env.CHROMIUM
    ?? process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium')).find(existsSync),
  chromiumSandbox: process.getuid?.() !== 0,
  args: ['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update',
    '--disable-sync'],
});

/** Runs steps in a fresh browser profile. A script error, a breach of the page's policy or a request to elsewhere fails them. */
export async function visit(browser, url, steps, device = {}) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 860 }, ...device });
  const page = await context.newPage(), faults = [];
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('console', (message) => message.text().includes('Content Security Policy') && faults.push(message.text()));
  page.on('request', (request) => request.url().replace(/^blob:/, '').startsWith(url) || faults.push(request.url()));
  try {
    await page.goto(url);
    await steps(page);
  } finally {
    await context.close();
    assert.deepEqual(faults, []);
  }
}

/** Clicks something, and returns the path and the text of the file that it downloads. */
export async function downloaded(page, target) {
  const [download] = await Promise.all([page.waitForEvent('download'), target.click()]);
  const path = await download.path();
  return { path, text: await readFile(path, 'utf8') };
}
