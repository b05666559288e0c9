// Attenuation and polarimetric rates, each by itself: against the simulator's truth, and on real volumes.

import type { Volume } from '../../src-core/model/scan.ts';
import { cleaned } from '../../src-core/pipeline.ts';
import type { RainAloft } from '../../src-core/rain/aloft.ts';
import {
  aloftOf,
  LIGHT_MM_H,
  PHASE,
  ringsOf,
  ringStorm,
  seenAt,
  TEN_DB_CORES,
  trueRateMmH,
  withMoment,
  without,
} from '../support/heavy-rain.ts';
import { printTable } from '../support/markdown-table.ts';
import { COROZAL, KLBB, KLOT, realVolumes } from '../support/real-scans.ts';

const OFF = { amounts: 'off' };
const ATTENUATION = { amountSteps: 'attenuation' };
const percent = (ratio: number) =>
  Number.isNaN(ratio) ? '-' : `${ratio < 1 ? '-' : '+'}${Math.abs(100 * (ratio - 1)).toFixed(0)}%`;
const miscalibrated = (volume: Volume, db: number) => withMoment(volume, 'reflectivity', (dbz) => dbz + db);
const singlePolarisation = (volume: Volume) => without(volume, 'phase', 'specificPhase');

printTable(
  ['Band', 'Loss, dB', 'As seen', 'By phase', 'By reflectivity'],
  (['C', 'X'] as const).flatMap((band) =>
    [1, 0.7, 1.4].map((lossScale) => {
      const [coreMmH, toKm] = TEN_DB_CORES[band];
      const volume = seenAt(ringStorm(coreMmH, toKm), { band, lossScale, phase: PHASE });
      const shares = [
        ringsOf(volume, OFF),
        ringsOf(volume, ATTENUATION),
        ringsOf(singlePolarisation(volume), ATTENUATION),
      ].map(({ mean }) => mean(toKm + 3, toKm + 13) / LIGHT_MM_H);
      return [
        `${band}, loss x ${lossScale}`,
        (-16 * Math.log10(shares[0])).toFixed(1),
        ...shares.map(percent),
      ];
    }),
  ),
);

printTable(
  ['Band', 'Error of Z-R', 'Error with amounts', '+3 dB', '-3 dB', 'Hail: Z-R', 'Hail: with amounts'],
  (['S', 'C', 'X'] as const).map((band) => {
    const volume = seenAt(ringStorm(30, 27), { band, phase: PHASE });
    const hail = withMoment(volume, 'reflectivity', (dbz, rangeKm) =>
      rangeKm > 18 && rangeKm < 24 ? dbz + 15 : dbz,
    );
    const core = (scan: Volume, text = {}) => ringsOf(scan, text).mean(18, 24);
    const [plain, rate] = [core(volume, OFF), core(volume)];
    const moved = [3, -3].map((db) => core(miscalibrated(volume, db)) / rate);
    return [
      band,
      ...[
        plain / trueRateMmH(30),
        rate / trueRateMmH(30),
        ...moved,
        core(hail, OFF) / plain,
        core(hail) / rate,
      ].map(percent),
    ];
  }),
);

function cellsWhere(maps: RainAloft[], keep: (cell: number) => boolean) {
  return [...maps[0].rateMmH.keys()].filter(
    (cell) => maps.every(({ rateMmH }) => rateMmH[cell] > 0) && keep(cell),
  );
}
const water = ({ rateMmH }: RainAloft, cells: number[]) =>
  cells.reduce((sum, cell) => sum + rateMmH[cell], 0);
function scatter(map: RainAloft, truth: RainAloft, cells: number[]) {
  const squares = cells.reduce(
    (sum, cell) => sum + Math.log(map.rateMmH[cell] / truth.rateMmH[cell]) ** 2,
    0,
  );
  return cells.length > 0 ? Math.exp(Math.sqrt(squares / cells.length)).toFixed(2) : '-';
}

const rows = [];
for (const [name, source] of [
  ['KLOT 2021', KLOT],
  ['KLBB', KLBB],
  ['Monte Lema', 'switzerland/monte-lema'],
  ['Albis', 'switzerland/albis'],
  ['Corozal', COROZAL],
]) {
  const whole = cleaned((await realVolumes(source))[0]).volume;
  const volume = { ...whole, sweeps: whole.sweeps.filter(({ elevationDeg }) => elevationDeg < 7) };
  const [plain, byPhase, byZ, both] = [
    aloftOf(volume, OFF),
    aloftOf(volume, ATTENUATION),
    aloftOf(singlePolarisation(volume), ATTENUATION),
    aloftOf(volume),
  ];
  const shaded = cellsWhere(
    [plain, byPhase, byZ],
    (cell) =>
      byPhase.rateMmH[cell] > 1 &&
      Math.max(byPhase.rateMmH[cell], byZ.rateMmH[cell]) > 1.3 * plain.rateMmH[cell],
  );
  const moved = [3, -3].map((db) => aloftOf(miscalibrated(volume, db)));
  const heavy = cellsWhere(
    [both, ...moved],
    (cell) => plain.rateMmH[cell] > 10 && (plain.heightM?.[cell] ?? NaN) + volume.site.altitudeM < 2200,
  );
  const size = (step: string) =>
    percent(1 + (both.amounts?.find((change) => change.step === step)?.changePercent ?? NaN) / 100);
  rows.push([
    name,
    size('attenuation'),
    size('polarimetry'),
    scatter(plain, byPhase, shaded),
    scatter(byZ, byPhase, shaded),
    ...moved.map((map) => percent(water(map, heavy) / water(both, heavy))),
  ]);
}
printTable(
  [
    'Volume',
    'Attenuation',
    'Polarimetric rate',
    'Scatter as seen',
    'Scatter by reflectivity',
    '+3 dB',
    '-3 dB',
  ],
  rows,
);
