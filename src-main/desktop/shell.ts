// The desktop application's wiring. Electron is passed in, so that it can be tested without the binary.

import { hash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type * as Electron from 'electron';
import { describeFault } from '../faults.ts';
import type { Application, ApplicationOptions } from '../application.ts';
import { CHANNELS } from './channels.ts';
import { FileDialogs } from './dialogs.ts';
import { launchArguments } from './launch-arguments.ts';
import { APP_URL, createMainWindow, SCHEME } from './main-window.ts';
import { menuTemplate } from './menu.ts';

export interface ShellOptions {
  argv: string[];
  platform: string;
  openApplication(options: ApplicationOptions): Promise<Application>;
}

type IpcEvent = Electron.IpcMainEvent | Electron.IpcMainInvokeEvent;

export function startShell(electron: typeof Electron, options: ShellOptions): void {
  const { app, dialog, ipcMain, Menu, protocol } = electron;
  const launch = launchArguments(options.argv);
  // The lock is the profile's, so a profile for each library gives each its own window.
  const userData = app.getPath('userData');
  const profile = join(userData, 'profiles', hash('sha256', launch.library).slice(0, 16));
  mkdirSync(profile, { recursive: true });
  app.setPath('userData', profile);
  if (!app.requestSingleInstanceLock({ paths: launch.paths })) return app.quit();

  const waitingPaths = launch.paths;
  let window: Electron.BrowserWindow | null = null;
  let isListening = false;

  function openPaths(paths: string[]): void {
    waitingPaths.push(...paths);
    if (isListening && waitingPaths.length > 0)
      window?.webContents.send(CHANNELS.openPaths, waitingPaths.splice(0));
  }

  function senderWindow(event: IpcEvent): Electron.BrowserWindow {
    if (window && event.senderFrame?.url.startsWith(APP_URL)) return window;
    throw new Error('Refused: not the application');
  }

  async function open(): Promise<void> {
    const application = await options.openApplication(launch);
    app.once('will-quit', (event) => {
      event.preventDefault();
      void application.close().finally(() => app.exit(0));
    });
    protocol.handle(SCHEME, (request) =>
      request.url.startsWith(APP_URL) ? application.fetch(request) : new Response(null, { status: 404 }),
    );

    const dialogs = new FileDialogs(dialog, join(userData, 'last-folders.json'));
    ipcMain.handle(CHANNELS.choosePaths, (event, kind) => dialogs.choosePaths(senderWindow(event), kind));
    ipcMain.handle(CHANNELS.saveFiles, (event, files) =>
      dialogs.saveFiles(senderWindow(event), files).catch((error: unknown) => {
        // An error that crosses to the page arrives wrapped in Electron's own words.
        dialog.showErrorBox('Nothing was saved', describeFault(error).fault.message);
        return [];
      }),
    );
    ipcMain.on(CHANNELS.listening, () => {
      isListening = true;
      openPaths([]);
    });

    const isMac = options.platform === 'darwin';
    const template = menuTemplate(isMac, (command) => window?.webContents.send(CHANNELS.menu, command));
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
    window = createMainWindow(electron);
    window.on('closed', () => (window = null));
  }

  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  app.on('window-all-closed', () => app.quit());
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openPaths([path]);
  });
  app.on('second-instance', (_event, _argv, _cwd, handed) => {
    if (window?.isMinimized()) window.restore();
    window?.focus();
    openPaths((handed as { paths?: string[] } | null)?.paths ?? []);
  });
  // Not awaited: Electron becomes ready only after this module has finished loading.
  app
    .whenReady()
    .then(open)
    .catch((error: unknown) => {
      dialog.showErrorBox('Fallstreak cannot start', describeFault(error).fault.message);
      app.exit(1);
    });
}
