import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test, vi } from 'vitest';
import { PRELOAD } from '../../../scripts/build/main.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import type { DesktopBridge } from '../../../src-main/api/contract.ts';
import { launchArguments } from '../../../src-main/desktop/launch-arguments.ts';
import { startShell } from '../../../src-main/desktop/shell.ts';
import { PACKAGE_ROOT } from '../../../src-main/paths.ts';
import { tempFolders } from '../../support/temp-folder.ts';
import { electronStandIn } from './stand-in.ts';

const newFolder = tempFolders();
const preload = (await build({ ...PRELOAD, write: false })).outputFiles[0].text;

/** Runs the bundled preload as the sandbox does: with `require('electron')` and nothing else of Node's. */
function loadBridge(ipcRenderer: object) {
  const world: Record<string, DesktopBridge> = {};
  const electron = {
    ipcRenderer,
    contextBridge: { exposeInMainWorld: (name: string, value: DesktopBridge) => (world[name] = value) },
    webUtils: { getPathForFile: (file: { onDisk?: string }) => file.onDisk ?? '' },
  };
  runInNewContext(preload, {
    require: (name: string) => (name === 'electron' ? electron : expect.unreachable(name)),
  });
  return world.fallstreak;
}

async function launch(args: string[] = [], userData = newFolder()) {
  const standIn = electronStandIn(userData);
  const application = {
    fetch: async ({ url }: Request) => new Response(url),
    close: vi.fn(async () => undefined),
  };
  const openApplication = vi.fn(async () => application);
  startShell(standIn.main as never, { argv: ['Fallstreak', ...args], platform: 'linux', openApplication });
  standIn.main.app.emit('open-file', { preventDefault: vi.fn() }, 'early.h5');
  await standIn.becomeReady();
  return {
    ...standIn,
    ...standIn.main,
    window: standIn.windows[0],
    bridge: loadBridge(standIn.ipcRenderer),
    application,
    openApplication,
  };
}

const file = (name: string) => ({ name, bytes: new TextEncoder().encode(`new ${name}`) });

test('a sandboxed, isolated window loads the handler from one privileged scheme', async () => {
  const { window, protocol, page, openApplication } = await launch(['--library=storms', '--sample']);
  expect(openApplication).toHaveBeenCalledWith(
    expect.objectContaining({ library: resolve('storms'), sample: true }),
  );
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(protocol.registerSchemesAsPrivileged.mock.calls).toMatchObject([
    [[{ scheme: 'fallstreak', privileges: { standard: true, secure: true, supportFetchAPI: true } }]],
  ]);
  const [scheme, handle] = protocol.handle.mock.calls[0];
  expect([scheme, await (await handle(new Request(page.url))).text()]).toEqual([
    'fallstreak',
    'fallstreak://app/',
  ]);
  expect((await handle(new Request('fallstreak://other/'))).status).toBe(404);
});

test('it opens no other window, goes nowhere else and grants no device', async () => {
  const { webContents } = (await launch()).window;
  expect(webContents.setWindowOpenHandler.mock.calls[0][0]({ url: 'https://other.invalid/' })).toEqual({
    action: 'deny',
  });
  const isBlocked = (url: string) => {
    const event = { url, preventDefault: vi.fn() };
    webContents.emit('will-navigate', event);
    return event.preventDefault.mock.calls.length > 0;
  };
  expect(['https://other.invalid/', 'file:///dropped.h5', 'fallstreak://app/'].map(isBlocked)).toEqual([
    true,
    true,
    false,
  ]);
  const grant = vi.fn();
  webContents.session.setPermissionRequestHandler.mock.calls[0][0](webContents, 'geolocation', grant);
  expect(grant).toHaveBeenCalledWith(false);
});

test('the bridge is the contract and no more, and answers only the application', async () => {
  const { bridge, page } = await launch();
  expect(Object.keys(bridge).sort()).toEqual([
    'choosePaths',
    'onMenu',
    'onOpenPaths',
    'pathForFile',
    'saveFiles',
  ]);
  expect([bridge.pathForFile({ onDisk: '/radar' }), bridge.pathForFile({})]).toEqual(['/radar', '']);
  page.url = 'https://other.invalid/';
  await expect(bridge.choosePaths('files')).rejects.toThrow('Refused');
});

test('menu items reach the page as bare commands', async () => {
  const { Menu, bridge } = await launch();
  const listener = vi.fn();
  bridge.onMenu(listener);
  const items = Menu.setApplicationMenu.mock.calls[0][0].flatMap(
    (menu: { submenu?: [] }) => menu.submenu ?? [],
  );
  for (const item of items) item.click?.();
  const commands =
    'open-files open-folder open-sample export settings view-scan view-totals view-compare view-check';
  expect(listener.mock.calls).toEqual(commands.split(' ').map((command) => [command]));
});

test('paths wait until the page listens; a second instance hands its own over and quits', async () => {
  const userData = newFolder();
  const { bridge, window } = await launch(['first.h5', '--library=storms'], userData);
  const listener = vi.fn();
  bridge.onOpenPaths(listener);
  const second = electronStandIn(userData).main;
  const argv = ['Fallstreak', '--some-switch', `--library=${resolve('storms')}`, 'second.h5'];
  startShell(second as never, { argv, platform: 'linux', openApplication: vi.fn() });
  expect(listener.mock.calls).toEqual([[[resolve('first.h5'), 'early.h5']], [[resolve('second.h5')]]]);
  expect(window.focus).toHaveBeenCalled();
  expect(second.app.quit).toHaveBeenCalled();
  expect(second.protocol.registerSchemesAsPrivileged).not.toHaveBeenCalled();
});

test('another library gets a window of its own, and the files go there', async () => {
  const userData = newFolder();
  const first = await launch([], userData);
  const other = await launch(['radar', '--library', 'other'], userData);
  expect(other.openApplication).toHaveBeenCalledWith(expect.objectContaining({ library: resolve('other') }));
  const handed = [vi.fn(), vi.fn()];
  [first, other].forEach(({ bridge }, index) => bridge.onOpenPaths(handed[index]));
  expect(handed.map(({ mock }) => mock.calls.flat(2))).toEqual([
    ['early.h5'],
    [resolve('radar'), 'early.h5'],
  ]);
});

test('the window shows on load, though it may never be ready to show, and only once', async () => {
  const { window } = await launch();
  expect(window.isVisible()).toBe(false);
  window.webContents.emit('did-finish-load');
  expect(window.isVisible()).toBe(true);
  window.emit('ready-to-show');
  expect(window.show).toHaveBeenCalledOnce();
});

test("the application's own folder is not taken for radar data", () => {
  expect(launchArguments(['electron', '--inspect=0', PACKAGE_ROOT, 'a.h5']).paths).toEqual([resolve('a.h5')]);
});

test('the open dialog comes back to its last folder after a restart', async () => {
  const userData = newFolder();
  const chosen = join(newFolder(), 'radar');
  const first = await launch([], userData);
  first.dialog.showOpenDialog.mockResolvedValue({ filePaths: [chosen] });
  expect(await first.bridge.choosePaths('folder')).toEqual([chosen]);
  expect(first.dialog.showOpenDialog.mock.calls[0][1].properties).toContain('openDirectory');
  first.app.quit();
  const second = await launch([], userData);
  second.dialog.showOpenDialog.mockResolvedValue({ filePaths: [] });
  expect(await second.bridge.choosePaths('files')).toEqual([]);
  expect(second.dialog.showOpenDialog.mock.calls[0][1].defaultPath).toBe(resolve(chosen, '..'));
});

test("a map is saved under the user's name, with its style beside it", async () => {
  const { bridge, dialog } = await launch();
  const folder = newFolder();
  dialog.showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' });
  expect(await bridge.saveFiles([file('a.tif'), file('a.qml')])).toEqual([]);
  dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: join(folder, 'mine.tif') });
  await bridge.saveFiles([file('a.tif'), file('a.qml')]);
  expect(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')])).toEqual([
    ['mine.qml', 'new a.qml'],
    ['mine.tif', 'new a.tif'],
  ]);
});

test('several files go to a folder, replacing others only when told to, and never to a path of their own', async () => {
  const { bridge, dialog } = await launch();
  const folder = newFolder();
  writeFileSync(join(folder, 'b.csv'), 'old');
  dialog.showOpenDialog.mockResolvedValue({ filePaths: [folder] });
  dialog.showMessageBox.mockResolvedValueOnce({ response: 0 }).mockResolvedValueOnce({ response: 1 });
  expect(await bridge.saveFiles([file('a.csv'), file('b.csv')])).toEqual([]);
  expect(readdirSync(folder)).toEqual(['b.csv']);
  expect(await bridge.saveFiles([file('a.csv'), file('b.csv')])).toHaveLength(2);
  expect(readFileSync(join(folder, 'b.csv'), 'utf8')).toBe('new b.csv');
  expect(await bridge.saveFiles([file('c.csv'), file('sub/d.csv')])).toEqual([]);
  expect(dialog.showErrorBox).toHaveBeenCalledOnce();
  expect(readdirSync(folder)).toEqual(['a.csv', 'b.csv']);
});

test('quitting closes the library first', async () => {
  const { app, application } = await launch();
  app.emit('will-quit', { preventDefault: vi.fn() });
  expect([application.close.mock.calls.length, app.exit.mock.calls.length]).toEqual([1, 0]);
  await expect.poll(() => app.exit.mock.calls).toEqual([[0]]);
});

test('a library that cannot be opened is explained', async () => {
  const { main, becomeReady } = electronStandIn(newFolder());
  const openApplication = () => Promise.reject(new InputError('storms: from a newer version'));
  startShell(main as never, { argv: [], platform: 'darwin', openApplication });
  await becomeReady();
  expect(main.dialog.showErrorBox).toHaveBeenCalledWith(
    'Fallstreak cannot start',
    'storms: from a newer version',
  );
  expect(main.app.exit).toHaveBeenCalledWith(1);
});
