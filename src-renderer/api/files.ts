// Files in and out, by the desktop's dialogs or the browser's uploads and downloads.

import { seriesName } from '../../src-core/export/file-name.ts';
import { LIMITS } from '../../src-core/model/limits.ts';
import type { DesktopBridge, ExportedFile } from '../../src-main/api/contract.ts';
import { send } from './client.ts';

export const desktop = (window as { fallstreak?: DesktopBridge<File> }).fallstreak;

/** A path on disk, or a file that must first be handed over. */
export type Source = string | File;

export async function chooseSources(kind: 'files' | 'folder'): Promise<Source[]> {
  if (desktop) return desktop.choosePaths(kind);
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', multiple: true, webkitdirectory: kind === 'folder' });
  return new Promise((resolve) => {
    input.onchange = () => resolve([...(input.files ?? [])].filter((file) => !file.name.startsWith('.')));
    input.oncancel = () => resolve([]);
    input.click();
  });
}

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.name.startsWith('.')) return [];
  if (entry.isFile)
    return [await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    // Each call gives only the next hundred or so.
    const entries = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (entries.length === 0) return files;
    files.push(...(await Promise.all(entries.map(filesUnder))).flat());
  }
}

export async function droppedSources(transfer: DataTransfer): Promise<Source[]> {
  const found = [...transfer.items].map((item): Source[] | Promise<Source[]> => {
    const file = item.getAsFile();
    if (!file) return [];
    const path = desktop?.pathForFile(file);
    if (path) return [path];
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesUnder(entry) : [file];
  });
  return (await Promise.all(found)).flat();
}

/** The files of one batch lie side by side on the host. */
export async function upload(file: File, batch: string, signal?: AbortSignal): Promise<string> {
  // Said here, it saves sending a gigabyte to be refused.
  if (file.size > LIMITS.fileBytes)
    throw new Error(`${file.name}: larger than the limit of ${LIMITS.fileBytes / 1024 ** 2} MiB a file`);
  const address = `upload?batch=${batch}&name=${encodeURIComponent(file.name)}`;
  return (await (await send(address, { method: 'POST', body: file, signal })).json()).path;
}

export async function toPaths(sources: Source[]): Promise<string[]> {
  const batch = crypto.randomUUID();
  const paths: string[] = [];
  for (const source of sources) paths.push(typeof source === 'string' ? source : await upload(source, batch));
  return paths;
}

/** Browsers drop downloads that come in a long burst. */
const MOST_DOWNLOADS = 4;

/** Gives the names saved; none if the user declined. */
export async function saveFiles(files: ExportedFile[]): Promise<string[]> {
  // A view would carry the whole answer across the bridge, once for each file.
  if (desktop) return desktop.saveFiles(files.map(({ name, bytes }) => ({ name, bytes: bytes.slice() })));
  if (files.length > MOST_DOWNLOADS) {
    const { zipSync } = await import('fflate');
    const bytes = zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes])), { level: 0 });
    return saveFiles([{ name: seriesName(files.map(({ name }) => name)), bytes }]);
  }
  for (const { name, bytes } of files) {
    const href = URL.createObjectURL(new Blob([bytes as BlobPart], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
  return files.map((file) => file.name);
}
