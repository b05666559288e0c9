import { statSync } from 'node:fs';
import { readScans } from '../../src-core/formats/intake/index.ts';
import type { Volume } from '../../src-core/model/scan.ts';
import { dataFile, dataFolder, dataPath } from './real-data.ts';

const read = new Map<string, Promise<Volume[]>>();

/** The volumes in a real file or folder, read once. */
export function realVolumes(relative: string) {
  if (!read.has(relative)) {
    const files = statSync(dataPath(relative)).isDirectory() ? dataFolder(relative) : [dataFile(relative)];
    read.set(
      relative,
      readScans(files, { site: null }).then(({ scans }) => scans as Volume[]),
    );
  }
  return read.get(relative)!;
}

export const KLBB = 'nexrad2/KLBB20160601_150025_V06';
export const KLIX = 'nexrad2/KLIX20050828_180149.gz';
export const KLOT = 'nexrad2/KLOT20210625_075154_V06';
export const KHTX = 'nexrad2/khtx';
export const CAPTAINS_FLAT = 'odim/captains-flat';
export const COROZAL = 'iris';

/** The volumes on which the lower-sweep target is set: name, source, and place in the series. */
export const TARGET_VOLUMES = [
  ['KLBB', KLBB, 0],
  ['KLIX', KLIX, 0],
  ['Corozal', COROZAL, 0],
  ['Captains Flat 06:06', CAPTAINS_FLAT, 0],
  ['KHTX 18:21', KHTX, 2],
  ['KHTX 18:31', KHTX, 4],
  ['KLOT 2021', KLOT, 0],
] as const;
