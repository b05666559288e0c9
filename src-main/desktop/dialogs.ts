import { existsSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import type { BrowserWindow, Dialog } from 'electron';
import * as z from 'zod/mini';
import { OutputFiles, sidecarName } from '../services/exports/output-files.ts';

const FILES = z.array(
  z.object({
    name: z.string().check(z.regex(/^[^./\\][^/\\]*$/)),
    bytes: z.instanceof(Uint8Array),
  }),
);

/** The open and save dialogs. Electron's forget the last folder, so it is kept in `memoryFile`. */
export class FileDialogs {
  readonly #dialog: Dialog;
  readonly #memoryFile: string;
  readonly #folders: { open?: string; save?: string };

  constructor(dialog: Dialog, memoryFile: string) {
    this.#dialog = dialog;
    this.#memoryFile = memoryFile;
    try {
      this.#folders = { ...JSON.parse(readFileSync(memoryFile, 'utf8')) };
    } catch {
      this.#folders = {};
    }
  }

  async #remember(purpose: 'open' | 'save', path: string): Promise<void> {
    this.#folders[purpose] = dirname(path);
    await writeFile(this.#memoryFile, JSON.stringify(this.#folders)).catch(() => undefined);
  }

  async choosePaths(window: BrowserWindow, kind: unknown): Promise<string[]> {
    const { filePaths } = await this.#dialog.showOpenDialog(window, {
      defaultPath: this.#folders.open,
      properties: [kind === 'folder' ? 'openDirectory' : 'openFile', 'multiSelections'],
    });
    if (filePaths.length > 0) await this.#remember('open', filePaths[0]);
    return filePaths;
  }

  /** One file, with or without its style, gets a name; several get a folder. */
  async #askWhere(window: BrowserWindow, names: string[]): Promise<string[]> {
    const [first, ...others] = names;
    if (others.every((name) => name === sidecarName(first, '.qml'))) {
      const extension = extname(first).slice(1);
      const { canceled, filePath } = await this.#dialog.showSaveDialog(window, {
        defaultPath: join(this.#folders.save ?? '', first),
        filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return canceled ? [] : [filePath, ...others.map(() => sidecarName(filePath, '.qml'))];
    }
    const { filePaths } = await this.#dialog.showOpenDialog(window, {
      title: `Choose a folder for ${names.length} files`,
      buttonLabel: 'Save Here',
      defaultPath: this.#folders.save,
      properties: ['openDirectory', 'createDirectory'],
    });
    if (filePaths.length === 0) return [];
    const paths = names.map((name) => join(filePaths[0], name));
    const taken = paths.filter((path) => existsSync(path));
    if (taken.length === 0) return paths;
    const { response } = await this.#dialog.showMessageBox(window, {
      type: 'warning',
      message: `The folder already holds ${taken.length} of these files, such as ${basename(taken[0])}.`,
      buttons: ['Cancel', 'Replace'],
      cancelId: 0,
    });
    return response === 1 ? paths : [];
  }

  async saveFiles(window: BrowserWindow, request: unknown): Promise<string[]> {
    const files = FILES.parse(request);
    if (files.length === 0) return [];
    const paths = await this.#askWhere(
      window,
      files.map(({ name }) => name),
    );
    if (paths.length === 0) return [];
    const output = new OutputFiles();
    try {
      for (const [index, path] of paths.entries()) await output.stage(path, files[index].bytes);
      output.commit();
    } finally {
      output.discard();
    }
    await this.#remember('save', paths[0]);
    return paths;
  }
}
