// Shadows found in the echo: real wedges, planted ones, and radars that should be left alone.

import type { Volume } from '../../src-core/model/scan.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import { analyse, learn, observe } from '../../src-core/pipeline.ts';
import { printTable } from '../support/markdown-table.ts';
import { realVolumes } from '../support/real-scans.ts';
import { sectorMean, shadowed } from '../support/shadowed.ts';

/** The first hour's scans, and the sweeps that matter. */
const lowSweeps = async (folder: string) =>
  (await realVolumes(folder)).slice(0, 7).map((volume) => ({ ...volume, sweeps: volume.sweeps.slice(0, 5) }));

function mapsOf(volumes: Volume[]) {
  const analyses = volumes.map((volume) => analyse(volume, parseSettings()));
  const knowledge = learn(analyses);
  const under = (text: SettingsText) =>
    volumes.map(
      (volume, k) => observe(volume, parseSettings({ cell: '1000', ...text }), analyses[k], knowledge).aloft,
    );
  return [under({ amounts: 'off' }), under({ amountSteps: 'blockage' })];
}
const percent = (share: number) => `${Math.round(100 * share)}%`;

const real = [];
for (const [name, folder, fromDeg, toDeg] of [
  ['Karlskrona', 'karlskrona', 306, 309],
  ['Karlskrona', 'karlskrona', 337, 340],
  ['Montancy', 'montancy', 168, 180],
  ['Montancy', 'montancy', 256, 270],
] as const) {
  const volumes = await lowSweeps(`odim/${folder}`);
  const mean = (maps: Parameters<typeof sectorMean>[0], from: number, to: number) =>
    sectorMean(maps, volumes[0], [from, to], [10, 100]);
  const shares = mapsOf(volumes).map(
    (maps) =>
      (2 * mean(maps, fromDeg, toDeg)) /
      (mean(maps, fromDeg - 10, fromDeg - 5) + mean(maps, toDeg + 5, toDeg + 10)),
  );
  real.push([`${name}, ${fromDeg} to ${toDeg}°`, ...shares.map(percent)]);
}
printTable(['Wedge', 'As seen', 'Restored'], real);

const planted = [];
for (const [name, folder] of [
  ['Vara', 'vara'],
  ['Ängelholm', 'angelholm'],
  ['Vilebo', 'vilebo'],
]) {
  const volumes = await lowSweeps(`odim/${folder}`);
  const [open, restored] = mapsOf(volumes);
  const mean = (maps: typeof open, degrees: number[]) => sectorMean(maps, volumes[0], degrees);
  const wetness = (fromDeg: number) => mean(open, [fromDeg, fromDeg + 20]);
  const fromDeg = Array.from({ length: 18 }, (_, k) => 20 * k).reduce((a, b) =>
    wetness(b) > wetness(a) ? b : a,
  );
  const wedge = { fromDeg, toDeg: fromDeg + 20 };
  const inside = [fromDeg + 1, fromDeg + 19];
  const shares = [[6, 0], [6]].map(
    (lossesDb) =>
      mean(mapsOf(volumes.map((volume) => shadowed(volume, { ...wedge, lossesDb })))[1], inside) /
      mean(restored, inside),
  );
  planted.push([
    name,
    `${(100 * (mean(restored, [0, 360]) / mean(open, [0, 360]) - 1)).toFixed(1)}%`,
    `${fromDeg} to ${wedge.toDeg}°`,
    ...shares.map(percent),
  ]);
}
printTable(
  ['Radar', 'Water added, with nothing planted', 'Wedge', 'In the lowest sweep', 'In every sweep'],
  planted,
);
