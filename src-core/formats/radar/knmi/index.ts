// KNMI's own HDF5 layout, which holds either a composite or one radar's volume.

import type { Hdf5File } from '../../containers/hdf5/file.ts';
import type { Entry } from '../../contents.ts';
import type { ReadOptions } from '../../format.ts';
import { imageEntry } from './image.ts';
import { volumeEntry } from './volume.ts';

export function isKnmi(file: Hdf5File): boolean {
  return file.exists('/overview') && ['/scan1', '/image1', '/radar1'].some((path) => file.exists(path));
}

export function knmiEntries(file: Hdf5File, options: ReadOptions): Entry[] {
  return [file.exists('/scan1') ? volumeEntry(file, options) : imageEntry(file, options)];
}
