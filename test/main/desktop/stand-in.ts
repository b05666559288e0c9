// As much of `electron` as the shell and its preload use, with Electron's rules on order and cloning.

import { EventEmitter } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { vi } from 'vitest';

type Listener = (...args: never[]) => unknown;

/** The running instances, by the profile that each has locked. */
const locks = new Map<string, EventEmitter>();

export function electronStandIn(userData: string) {
  const ready = Promise.withResolvers<undefined>();
  let isReady = false;
  const requireReady = (expected: boolean, what: string) => {
    if (isReady !== expected) throw new Error(`${what} must come ${expected ? 'after' : 'before'} ready`);
  };
  const page = { url: '' };
  const invokable = new Map<string, Listener>();
  const ipcMain = Object.assign(new EventEmitter(), { handle: invokable.set.bind(invokable) });
  const ipcRenderer = Object.assign(new EventEmitter(), {
    send: (channel: string) => ipcMain.emit(channel, { senderFrame: page }),
    invoke: async (channel: string, ...args: unknown[]) =>
      structuredClone(
        await invokable.get(channel)!(...([{ senderFrame: page }, ...structuredClone(args)] as never[])),
      ),
  });

  const windows: BrowserWindow[] = [];
  class BrowserWindow extends EventEmitter {
    options;
    webContents = Object.assign(new EventEmitter(), {
      session: { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() },
      setWindowOpenHandler: vi.fn(),
      send: (channel: string, value: unknown) =>
        ipcRenderer.emit(channel, { sender: ipcRenderer }, structuredClone(value)),
    });
    loadURL = async (url: string) => void (page.url = url);
    show = vi.fn();
    isVisible = () => this.show.mock.calls.length > 0;
    focus = vi.fn();
    restore = vi.fn();
    isMinimized = () => true;

    constructor(options: { webPreferences: object }) {
      super();
      requireReady(true, 'a window');
      this.options = options;
      windows.push(this);
    }
  }

  const main = {
    app: Object.assign(new EventEmitter(), {
      requestSingleInstanceLock(data: object): boolean {
        const first = locks.get(userData);
        if (first) first.emit('second-instance', {}, [], '', structuredClone(data));
        else locks.set(userData, main.app);
        return !first;
      },
      setPath: (_name: 'userData', path: string) => void (userData = path),
      whenReady: () => ready.promise,
      getPath: () => userData,
      quit: vi.fn(() => locks.get(userData) === main.app && locks.delete(userData)),
      exit: vi.fn(),
    }),
    protocol: {
      registerSchemesAsPrivileged: vi.fn<Listener>(() => requireReady(false, 'a privileged scheme')),
      handle: vi.fn<(scheme: string, handler: (request: Request) => Promise<Response>) => void>(() =>
        requireReady(true, 'a handler'),
      ),
    },
    dialog: {
      showOpenDialog: vi.fn(),
      showSaveDialog: vi.fn(),
      showMessageBox: vi.fn(),
      showErrorBox: vi.fn(),
    },
    Menu: { buildFromTemplate: (template: unknown) => template, setApplicationMenu: vi.fn() },
    ipcMain,
    BrowserWindow,
  };

  async function becomeReady() {
    isReady = true;
    ready.resolve(undefined);
    while (windows.length + main.app.exit.mock.calls.length === 0) await setTimeout(5);
  }
  return { main, ipcRenderer, page, windows, becomeReady };
}
