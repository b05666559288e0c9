import { join } from 'node:path';
import type * as Electron from 'electron';
import { DIST_DIR, PACKAGE_ROOT } from '../paths.ts';

export const SCHEME = 'fallstreak';
export const APP_URL = `${SCHEME}://app/`;

/** A window that shows the application and can be led nowhere else. */
export function createMainWindow({ BrowserWindow }: typeof Electron): Electron.BrowserWindow {
  const window = new BrowserWindow({
    title: 'Fallstreak',
    icon: join(PACKAGE_ROOT, 'resources', 'icons', 'icon.png'),
    width: 1366,
    height: 820,
    minWidth: 960,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: join(DIST_DIR, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // The spelling checker would fetch its dictionaries from the network.
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => {
    if (event.url !== APP_URL) event.preventDefault();
  });
  const mayUse = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  webContents.session.setPermissionCheckHandler((_contents, permission) => mayUse(permission));
  webContents.session.setPermissionRequestHandler((_contents, permission, grant) =>
    grant(mayUse(permission)),
  );
  const show = (): unknown => window.isVisible() || window.show();
  window.once('ready-to-show', show);
  // On Wayland, a hidden window may never be ready to show (electron/electron#48859).
  webContents.once('did-finish-load', show);
  void window.loadURL(APP_URL);
  return window;
}
