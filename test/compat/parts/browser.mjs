import { Buffer } from 'node:buffer';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { withVite } from '../builds.mjs';
import { assertWorks, CUSTOMER, DIALECTS } from '../expected.mjs';

const PAGE =
  '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>';
const CHUNK_BYTES = 3;

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = process.env.CHROMIUM ?? onPath.find((file) => existsSync(file));
  if (!found) throw new Error('Install Chromium (`apt-get install chromium`), or set CHROMIUM to its executable.');
  return found;
}

/** Sends the document in pieces small enough to cut its characters in two. */
async function trickle(response) {
  const bytes = Buffer.from(CUSTOMER);
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    response.write(bytes.subarray(start, start + CHUNK_BYTES));
    await setTimeout(2);
  }
  response.end();
}

function serve(script, headers) {
  return createServer(({ url }, response) => {
    const start = (type) => response.writeHead(200, { 'content-type': type, ...headers });
    if (url === '/customer.json') void trickle(start('application/json'));
    else if (url === '/main.js') start('text/javascript').end(readFileSync(script));
    else start('text/html').end(PAGE);
  }).listen(0, '127.0.0.1');
}

async function printedBy(browser, script, headers) {
  const server = serve(script, headers);
  await once(server, 'listening');
  const page = await browser.newPage();
  try {
    const [printed] = await Promise.all([
      Promise.race([
        page.waitForEvent('console', (message) => message.type() === 'log'),
        page.waitForEvent('pageerror').then((error) => Promise.reject(error)),
      ]),
      page.goto(`http://127.0.0.1:${server.address().port}/`),
    ]);
    return printed.text();
  } finally {
    await page.close();
    server.close();
    server.closeAllConnections();
  }
}

test('Chromium, reading a streamed fetch', async (t) => {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  t.after(() => browser.close());

  for (const dialect of DIALECTS) {
    const script = withVite(dialect, { minify: true });
    await t.test(dialect, async () => assertWorks(await printedBy(browser, script), dialect));
    await t.test(`${dialect}, under a CSP that forbids eval`, async () => {
      const headers = { 'content-security-policy': "script-src 'self'" };
      assertWorks(await printedBy(browser, script, headers), dialect, 'plain');
    });
  }
});
