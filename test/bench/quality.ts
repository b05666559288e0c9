// Prints the before-and-after table of quality control in docs/validation.md: node test/bench/quality.ts
import { readScans } from '../../src-core/formats/intake/index.ts';
import type { Volume } from '../../src-core/model/scan.ts';
import { cleanVolume } from '../../src-core/quality/clean.ts';
import { KLIX_CLEAR_AIR, rainKept } from '../support/rain-kept.ts';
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
