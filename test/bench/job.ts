// `accumulate` against the same steps in wradlib and Py-ART, on the same files, terrain and cells.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromArrayBuffer } from 'geotiff';
import { encodeGeoTiff, NO_DATA } from '../../src-core/export/geotiff.ts';
import { crsFromEpsg } from '../../src-core/geo/crs.ts';
import { worldTerrainUnder } from '../../src-core/geo/world-terrain.ts';
import type { Grid } from '../../src-core/model/grid.ts';
import { median } from '../../src-core/model/quantile.ts';
import { printTable } from '../support/markdown-table.ts';
import { dataPath } from '../support/real-data.ts';
import { KLBB } from '../support/real-scans.ts';
import { fallstreak, inScratchFolder, python, seconds } from './measure.ts';

/** Each side runs again until it has had this long. */
const TIMED_S = 10;
const SWEDISH = ['vara', 'angelholm', 'karlskrona', 'vilebo'];
/** Leaves out what the peers lack and we can switch off. Every sweep is still read and cleaned, and its wind found. */
const THEIR_STEPS = '--method none --interpolation linear --amount-steps blockage,attenuation,polarimetry';

const CASES: Record<string, (scratch: string) => string[]> = {
  'KLBB, 6 turned copies': (scratch) => {
    python('make_day.py', dataPath(KLBB), join(scratch, 'radar'), '6');
    return [join(scratch, 'radar')];
  },
  'Vara, 10 volumes': () => [dataPath('odim/vara')],
  'Mosaic of four, 40 volumes': () => SWEDISH.map((name) => dataPath(`odim/${name}`)),
};

async function medianSeconds(work: () => unknown) {
  const times = [];
  for (let spentS = 0; spentS < TIMED_S; spentS += times[times.length - 1])
    times.push(await seconds(work, 1));
  return median(times);
}

async function readTotal(path: string) {
  const image = await (await fromArrayBuffer(Uint8Array.from(readFileSync(path)).buffer)).getImage();
  const [[west, north], [cellWidth]] = [image.getOrigin(), image.getResolution()];
  const crs = crsFromEpsg(image.getGeoKeys()?.ProjectedCSTypeGeoKey);
  const size = { columns: image.getWidth(), rows: image.getHeight() };
  const grid: Grid = { crs, west, north, cellWidth, cellHeight: cellWidth, ...size };
  const depthMm = (await image.readRasters({ samples: [0] }))[0] as Float32Array;
  return { grid, depthMm: depthMm.map((mm) => (mm === NO_DATA ? NaN : mm)) };
}

/** The two means and the correlation, over the cells that both know. */
function likeness(ours: Float32Array, theirs: Float32Array) {
  const cells = [...ours.keys()].filter((cell) => Number.isFinite(ours[cell] + theirs[cell]));
  const mean = (of: (cell: number) => number) =>
    cells.reduce((sum, cell) => sum + of(cell), 0) / cells.length;
  const covariance = (a: Float32Array, b: Float32Array) =>
    mean((cell) => a[cell] * b[cell]) - mean((cell) => a[cell]) * mean((cell) => b[cell]);
  const correlation =
    covariance(ours, theirs) / Math.sqrt(covariance(ours, ours) * covariance(theirs, theirs));
  return [mean((cell) => ours[cell]), mean((cell) => theirs[cell]), correlation];
}

async function compared(scratch: string, folders: string[]) {
  const [whole, like, terrain, peer] = ['whole', 'like', 'terrain', 'peer'].map((name) =>
    join(scratch, `${name}.tif`),
  );
  const command = ['accumulate', ...folders, ...(folders.length > 1 ? ['--mosaic'] : []), '--threads', '1'];
  const wholeS = await medianSeconds(() => fallstreak(...command, '-o', whole));
  const likeS = await medianSeconds(() => fallstreak(...command, ...THEIR_STEPS.split(' '), '-o', like));

  const { grid, values } = worldTerrainUnder((await readTotal(whole)).grid);
  const bands = [{ name: 'ground', unit: 'm', values }];
  writeFileSync(terrain, await encodeGeoTiff({ grid, bands, metadata: {}, timeMs: 0 }));
  const workS: number[] = [];
  const peerS = await medianSeconds(() =>
    workS.push(Number(python('peer_job.py', whole, terrain, peer, ...folders))),
  );

  const theirs = (await readTotal(peer)).depthMm;
  const row = async (oursS: number, path: string) => [
    ...[oursS, peerS, median(workS)].map((value) => value.toFixed(1)),
    ...[peerS, median(workS)].map((value) => `${(value / oursS).toFixed(2)} x`),
    ...likeness((await readTotal(path)).depthMm, theirs).map((value) => value.toFixed(2)),
  ];
  return { 'every default': await row(wholeS, whole), "the peers' steps": await row(likeS, like) };
}

export async function job() {
  const rows = [];
  for (const [name, foldersIn] of Object.entries(CASES)) {
    const results = await inScratchFolder((scratch) => compared(scratch, foldersIn(scratch)));
    rows.push(...Object.entries(results).map(([steps, row]) => [`${name}: ${steps}`, ...row]));
  }
  const timings = ['`accumulate`, s', 'Peers, s', 'Less imports, s', 'Ratio', 'Less imports'];
  printTable(['Files to a total', ...timings, 'Our mean, mm', 'Theirs, mm', 'Correlation'], rows);
  console.log(
    'Each side is a new process, timed from its start until it has written a GeoTIFF: ours with one worker, and the\n' +
      `peers' on one thread. Each time is the median of the runs begun within ${TIMED_S} s. A ratio over 1 is in our favour.\n`,
  );
}
