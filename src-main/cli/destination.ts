// Where `-o` sends an export's files.

import { statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type { ScaleStyle } from '../../src-core/display/colour-scales.ts';
import { InputError } from '../../src-core/model/errors.ts';
import { whileUnchanged } from '../services/exports/exporter.ts';
import type { Exporter } from '../services/exports/exporter.ts';
import { isGeoTiffName, isNetcdfName, OutputFiles, sidecarName } from '../services/exports/output-files.ts';
import type { Services } from '../services/index.ts';
import { UsageError } from './failures.ts';
import { interruption } from './interruption.ts';
import { printNotes, showProgress } from './terminal.ts';

export const FORMATS = ['geotiff', 'netcdf', 'csv', 'swmm'] as const;
export type Format = (typeof FORMATS)[number];

export const isTable = (format: Format): boolean => format === 'csv' || format === 'swmm';

const TABLE_FORMATS: Record<string, Format> = {
  '.csv': 'csv',
  '.dat': 'swmm',
  '.txt': 'swmm',
  '.swmm': 'swmm',
};

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export class Destination {
  readonly path: string;
  /** A name without an extension is a folder, made if need be. */
  readonly isFolder: boolean;
  /** Of the QGIS styles. */
  style?: ScaleStyle;
  readonly #files = new OutputFiles();

  constructor(path: string) {
    if (path === '' || path === '-') throw new UsageError('-o needs the name of a file or a folder');
    this.path = path;
    this.isFolder = isFolder(path) || /[\\/]$/.test(path) || !/^\.[a-z][a-z\d]{0,6}$/i.test(extname(path));
  }

  /** By the file's extension; GeoTIFF for a folder. */
  format(allowed: readonly Format[] = FORMATS): Format {
    const other = isNetcdfName(this.path) ? 'netcdf' : TABLE_FORMATS[extname(this.path).toLowerCase()];
    const format = this.isFolder || isGeoTiffName(this.path) ? 'geotiff' : other;
    if (allowed.includes(format)) return format;
    const endings = allowed
      .map((name) => ({ geotiff: '.tif', netcdf: '.nc', csv: '.csv', swmm: '.dat' })[name])
      .join(' or ');
    throw new UsageError(`-o ${this.path}: expected a name that ends in ${endings}, or a folder`);
  }

  requireFolder(why: string, otherwise = ''): void {
    if (!this.isFolder)
      throw new UsageError(`${why} writes several files, so -o must name a folder${otherwise}`);
  }

  /** Fails now, rather than after the work, if the place is unfit or is one of `inputs`. */
  check(inputs: string[]): void {
    this.#files.protect(inputs);
    if (this.isFolder) return this.#files.checkFolder(this.path);
    this.#files.check(this.path);
    if (!isFolder(dirname(this.path)))
      throw new InputError(`${this.path}: cannot be written: its folder does not exist`);
  }

  #pathFor(name: string): string {
    if (this.isFolder) return join(this.path, name);
    return name.endsWith('.qml') ? sidecarName(this.path, '.qml') : this.path;
  }

  /** Writes all that `work` emits, or nothing. Gives the paths written. */
  async write(
    { context, api }: Services,
    { stormIds, caveats = [] }: { stormIds: number[]; caveats?: string[] },
    work: (exporter: Exporter) => Promise<unknown>,
  ): Promise<string[]> {
    const discard = (): void => this.#files.discard();
    // An interrupted command does not wait for `work` to unwind.
    process.once('exit', discard);
    try {
      const exporter: Exporter = {
        context,
        api,
        caveats,
        style: this.style,
        emit: (file) => this.#files.stage(this.#pathFor(file.name), file.bytes),
        emitInPlace: (name, write) => this.#files.stageInPlace(this.#pathFor(name), write),
        note: printNotes,
        progress: (done, total) => showProgress('Writing', done, total),
      };
      await whileUnchanged(context, stormIds, () => work(exporter));
      interruption.throwIfAborted();
      return this.#files.commit();
    } finally {
      discard();
    }
  }
}
