// Our whole job against the Python peers, on one grid.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { encodeGeoTiff } from '../../src-core/export/geotiff.ts';
import { readScans } from '../../src-core/formats/intake/index.ts';
import { worldTerrainUnder } from '../../src-core/geo/world-terrain.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import { analyse, correct, learn, neighbourIndices, observe } from '../../src-core/pipeline.ts';
import { totalOf } from '../../src-core/totals/accumulate.ts';
import { scanMotion } from '../../src-core/wind/scan-motion.ts';
import { useNodeZlib } from '../../src-main/node-zlib.ts';
import { printTable } from '../support/markdown-table.ts';
import { dataPath } from '../support/real-data.ts';
import { KHTX, KLBB, KLOT, realVolumes } from '../support/real-scans.ts';
import { fallstreak, inScratchFolder, PEER_GRID, python, seconds } from './measure.ts';

const VOLUMES = {
  KLBB,
  'KLOT 2021': KLOT,
  KHTX: `${KHTX}/KHTX20080411_182140.gz`,
  'Captains Flat': 'odim/captains-flat/40_20181220_060630.pvol.h5',
  Vara: 'odim/vara/sevar_20110815T020000Z.h5',
};
const settings = parseSettings(PEER_GRID);
const shown = (value?: number) => value?.toFixed(value < 1 ? 3 : 2) ?? '';
const times = (ratio: number) => `${ratio.toFixed(1)} x`;

useNodeZlib();

/** From the file on disk to the bytes of a GeoTIFF, with every default: amounts and terrain too. */
async function wholeJob(path: string) {
  const { scans } = await readScans([{ name: basename(path), bytes: readFileSync(path) }], { site: null });
  const ancillary = { worldTerrain: worldTerrainUnder };
  const analysis = analyse(scans[0], settings);
  const knowledge = learn([analysis]);
  const observation = observe(scans[0], settings, analysis, knowledge, ancillary);
  const input = { observation, neighbours: [], knowledge, settings, ancillary };
  const { grid, timeMs, surfaceMmH } = correct(input, 'fail');
  return encodeGeoTiff({
    grid,
    timeMs,
    metadata: {},
    bands: [{ name: 'rain', unit: 'mm/h', values: surfaceMmH }],
  });
}

export async function volumes() {
  const rows = [];
  for (const [name, file] of Object.entries(VOLUMES)) {
    const time = (warmUps: number) => seconds(() => wholeJob(dataPath(file)), 3, warmUps);
    // Before and after the peers, since a shared machine's speed drifts.
    const before = await time(3);
    const peers = JSON.parse(python('peers.py', 'volume', dataPath(file)));
    const ours = (before + (await time(0))) / 2;
    const quickest = Math.min(peers.xradar, peers.wradlib ?? Infinity);
    rows.push([
      name,
      ...[ours, peers.pyart, peers.xradar, peers.wradlib, peers.floor].map(shown),
      times(peers.pyart / ours),
      times(quickest / ours),
    ]);
  }
  printTable(
    [
      'One warm thread, s',
      'Fallstreak',
      'Py-ART',
      'xradar',
      'wradlib',
      'Floor',
      'Against Py-ART',
      'Against the next',
    ],
    rows,
  );
}

export async function series() {
  const files = readdirSync(dataPath(KHTX)).map((name) => dataPath(join(KHTX, name)));
  const peers = JSON.parse(python('peers.py', 'series', ...files));
  const flags = Object.entries(PEER_GRID).flatMap(([key, value]) => [`--${key}`, value]);
  const rows = await inScratchFolder(async (folder) => {
    const result = [];
    for (const threads of [1, 2]) {
      const ours = await seconds(
        () =>
          fallstreak(
            'accumulate',
            ...files,
            ...flags,
            '--threads',
            `${threads}`,
            '-o',
            join(folder, 'total.tif'),
          ),
        3,
        1,
      );
      const theirs = [peers.pyart, peers.xradar, peers.floor].map((pair) => pair[threads - 1]);
      result.push([
        threads,
        ...[ours, ...theirs].map(shown),
        times(peers.pyart[0] / ours),
        times(theirs[0] / ours),
      ]);
    }
    return result;
  });
  printTable(
    [
      'Five KHTX volumes, s: threads',
      '`accumulate`, cold',
      'Py-ART, warm',
      'xradar, warm',
      'Floor',
      'Against one Py-ART',
      'Against as many',
    ],
    rows,
  );
}

export async function advection() {
  const observations = (await realVolumes(KHTX)).map((volume) => observe(volume, settings));
  const analyses = observations.map(({ analysis }) => analysis);
  const timesMs = analyses.map(({ timeMs }) => timeMs);
  const neighbours = (index: number) => neighbourIndices(timesMs, index).map((other) => analyses[other]);
  const frames = observations.map((observation, index) =>
    correct({ observation, neighbours: neighbours(index), settings, ancillary: {} }, 'fail'),
  );
  const trackAndSum = () => {
    analyses.forEach((own, index) => scanMotion(structuredClone(own), structuredClone(neighbours(index))));
    totalOf(frames, settings);
  };
  const ours = await seconds(trackAndSum, 5, 2);
  const theirs = await inScratchFolder(async (folder) => {
    const path = join(folder, 'frames');
    writeFileSync(path, Buffer.concat(frames.map(({ aloftMmH }) => Buffer.from(aloftMmH.buffer))));
    return JSON.parse(python('peers.py', 'advection', path, `${frames[0].grid.columns}`));
  });
  printTable(
    ['Motion and accumulation, s', 'Fallstreak', 'pysteps', 'Ratio'],
    [['Five KHTX grids', shown(ours), shown(theirs), times(theirs / ours)]],
  );
}
