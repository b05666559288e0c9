import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runDesktop } from '../../../src-main/desktop/launcher.ts';
import { PACKAGE_ROOT } from '../../../src-main/paths.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const newFolder = tempFolders();

/** An application for Node to run in Electron's place, and an `electron` package whose installer is ours. */
function standIn({ installer = '', exitCode = 0 }) {
  const root = newFolder();
  const record = `require('fs').writeFileSync(__dirname + '/args', process.argv.slice(2).join());`;
  writeFileSync(join(root, 'index.js'), `${record} process.exit(${exitCode});`);
  const folder = join(root, 'node_modules', 'electron');
  mkdirSync(join(folder, 'dist'), { recursive: true });
  if (installer) writeFileSync(join(folder, 'install.js'), installer);
  const said: string[] = [];
  const run = (env: NodeJS.ProcessEnv) =>
    runDesktop({
      root,
      env,
      args: ['--sample'],
      platform: 'linux',
      signal: new AbortController().signal,
      say: (line) => said.push(line),
    });
  return { root, run, said };
}

test.skipIf(process.platform === 'win32')('a missing binary is fetched once, then started', async () => {
  const installer = `
    require('fs').symlinkSync(process.execPath, __dirname + '/dist/electron');
    require('fs').writeFileSync(__dirname + '/path.txt', 'electron');`;
  const { root, run, said } = standIn({ installer });
  expect([await run({ DISPLAY: 'stand-in' }), await run({ WAYLAND_DISPLAY: 'stand-in' })]).toEqual([
    { exitCode: 0 },
    { exitCode: 0 },
  ]);
  expect(said).toEqual([expect.stringContaining('Downloading')]);
  expect(readFileSync(join(root, 'args'), 'utf8')).toBe('--sample');
});

test('without a display, nothing is fetched', async () => {
  const { run, said } = standIn({ installer: 'process.exit(1)' });
  expect(await run({})).toEqual({ obstacle: 'there is no display' });
  expect(said).toEqual([]);
});

test('each other obstacle is named', async () => {
  const DISPLAY = 'stand-in';
  expect(await standIn({}).run({ DISPLAY })).toEqual({ obstacle: 'Electron is not installed' });
  for (const FALLSTREAK_ELECTRON of [process.execPath, join(newFolder(), 'absent')]) {
    expect(await standIn({ exitCode: 1 }).run({ DISPLAY, FALLSTREAK_ELECTRON })).toEqual({
      obstacle: 'Electron failed to start',
    });
  }
});

test("the download goes through npm's proxy, and its failure is named", async () => {
  // One server is both the proxy and the mirror, so nothing leaves this machine either way.
  const tunnels: string[] = [];
  const server = createServer((_, response) => response.writeHead(404).end()).listen(0, '127.0.0.1');
  server.on('connect', ({ url }, socket) => (tunnels.push(url!), socket.end('HTTP/1.1 407 Who\r\n\r\n')));
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const request = {
    version: '1.0.0',
    artifactName: 'electron',
    cacheRoot: newFolder(),
    mirrorOptions: { mirror: `https://${host}/` },
  };
  const installer = `require(${JSON.stringify(join(PACKAGE_ROOT, 'node_modules/@electron/get/dist/index.js'))})
    .downloadArtifact(${JSON.stringify(request)})
    .catch((error) => (console.error(error.stack), process.exit(1)));`;
  const outcome = await standIn({ installer }).run({
    DISPLAY: 'stand-in',
    npm_config_proxy: `http://${host}`,
  });
  expect(tunnels).toContain(host);
  expect(outcome).toEqual({
    obstacle: expect.stringMatching(/not be downloaded: .*fetch failed.*HTTPS_PROXY/),
  });
});
