// Prints the before-and-after table of quality control in docs/validation.md: node test/bench/quality.ts
import { readScans } from '../../src-core/formats/intake/index.ts';
import type { Moment, Volume } from '../../src-core/model/scan.ts';
import { cleanVolume } from '../../src-core/quality/clean.ts';
import { cleanSeries, KLIX_CLEAR_AIR, rainKept, seriesTotal } from '../support/rain-kept.ts';
import type { Region } from '../support/rain-kept.ts';
import { dataFile, dataFolder } from '../support/real-data.ts';

const helchteren = (pattern: RegExp) =>
  dataFolder('odim/helchteren').filter(({ name }) => pattern.test(name));
const one = (path: string) => () => [dataFile(path)];
const klix = one('nexrad2/KLIX20050828_180149.gz');

const CASES: [string, string, () => ReturnType<typeof dataFolder>, Region?][] = [
  ['Helchteren', 'clutter', () => helchteren(/130000/)],
  ['Helchteren without RhoHV', 'clutter', () => helchteren(/130000.*(dbzh|vrad)/)],
  ['Helchteren, reflectivity alone', 'clutter', () => helchteren(/130000.*dbzh/)],
  ['KLIX, north half to 120 km', 'clear air', klix, KLIX_CLEAR_AIR],
  ['KLOT 2026', 'clear air', one('nexrad2/nexrad_level2_chunks_KLOT.tar.gz')],
  ['KLOT 2021', 'rain', one('nexrad2/KLOT20210625_075154_V06')],
  ...dataFolder('nexrad2/khtx').map((file): (typeof CASES)[number] => [
    `KHTX ${file.name.slice(13, 15)}:${file.name.slice(15, 17)}`,
    'rain',
    () => [file],
  ]),
  ['KLBB', 'rain', one('nexrad2/KLBB20160601_150025_V06')],
  ['Vara 01:00', 'rain', one('odim/vara/sevar_20110815T010000Z.h5')],
  ['Corozal', 'rain', () => dataFolder('iris')],
  ['Prötzel', 'faint snow', () => dataFolder('odim/proetzel')],
  ['Captains Flat 06:06', 'rain and clutter', one('odim/captains-flat/40_20181220_060630.pvol.h5')],
  ['Montancy 00:00', 'rain and clutter', one('odim/montancy/T_PAGZ67_C_frmtc_201108150000.h5')],
];

function warmCpuMs(volume: Volume) {
  const runs = Array.from({ length: 4 }, () => {
    const start = process.threadCpuUsage();
    cleanVolume(volume);
    const { user, system } = process.threadCpuUsage(start);
    return (user + system) / 1000;
  });
  return Math.min(...runs);
}

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

console.log(`Lowest sweep within 150 km; Z = 200 R^1.6 from 5 to 53 dBZ. No gauge says which echo is real, so in the
rain cases ALL of it counts as real rain: false echo that is rightly removed counts as a loss too.

| Volume | Holds | Mean mm/h, before | After | km² over 0.1 mm/h, before | After | Rain kept | Kept of rain under 1 mm/h | CPU ms |
| --- | --- | --- | --- | --- | --- | --- | --- | --- |`);
for (const [name, holds, files, region] of CASES) {
  const volume = (await readScans(files(), { site: null })).scans[0] as Volume;
  const result = rainKept(volume, region);
  const rates = [result.beforeMmH, result.afterMmH].map((rate) => rate.toFixed(4));
  const areas = [result.wetBeforeKm2, result.wetAfterKm2].map(Math.round);
  const shares = [result.kept, result.lightKept].map(percent);
  console.log(
    `| ${[name, holds, ...rates, ...areas, ...shares, Math.round(warmCpuMs(volume))].join(' | ')} |`,
  );
}

/** Without RhoHV, which would vouch for the rain. */
const withVelocities = (volume: Volume, change: (moment: Moment) => Moment | undefined): Volume => ({
  ...volume,
  sweeps: volume.sweeps.map((sweep) => {
    const { velocity, reflectivity } = sweep.moments;
    const changed = velocity && change(velocity);
    return { ...sweep, moments: { reflectivity, velocity: changed } };
  }),
});
const becalmed = (volume: Volume) =>
  withVelocities(volume, (moment) => ({
    ...moment,
    table: moment.table.map((ms) => (Number.isFinite(ms) ? 0 : ms)),
  }));

const SERIES: [string, string, ((volumes: Volume[]) => Volume[])?][] = [
  ['Aléria, dry', 'odim/aleria'],
  [
    'Aléria without velocities',
    'odim/aleria',
    (all) => all.map((volume) => withVelocities(volume, () => undefined)),
  ],
  ['Bollène, dry', 'odim/bollene'],
  ['Grèzes, showers', 'odim/grezes'],
  ['KHTX, storms', 'nexrad2/khtx'],
  ['KHTX, every velocity 0', 'nexrad2/khtx', (all) => all.map(becalmed)],
  [
    'Corozal, every velocity 0, standing for an hour',
    'iris',
    ([volume]) => [0, 1, 2].map((k) => ({ ...becalmed(volume), timeMs: volume.timeMs + k * 1800_000 })),
  ],
];

console.log(`
Half an hour at each series' mean rate aloft, within 150 km. Unknown counts as no water.

| Series | km² over 5 mm, raw | Each scan alone | With the series | Water kept, alone | With the series |
| --- | --- | --- | --- | --- | --- |`);
for (const [name, folder, change = (all: Volume[]) => all] of SERIES) {
  const volumes = change((await readScans(dataFolder(folder), { site: null })).scans as Volume[]);
  const totals = [
    volumes,
    volumes.map((volume) => cleanVolume(volume).volume),
    cleanSeries(volumes).volumes,
  ].map(seriesTotal);
  const shares = totals.slice(1).map(({ waterMmKm2 }) => percent(waterMmKm2 / totals[0].waterMmKm2));
  console.log(`| ${[name, ...totals.map(({ overFiveMmKm2 }) => overFiveMmKm2), ...shares].join(' | ')} |`);
}
