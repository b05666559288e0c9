// Gothenburg end to end: eight days of radar grids against ten gauges; then Germany's hour.
// Prints the tables of docs/validation.md.

import type { GaugeCandidate } from '../../src-core/model/totals.ts';
import { openScratch } from '../../src-main/services/index.ts';
import { printTable } from '../support/markdown-table.ts';
import { dataPath } from '../support/real-data.ts';
import { printAdjustments } from './gauge-adjustment.ts';

const GAINS: [string, GaugeCandidate, GaugeCandidate][] = [
  ['Interpolation', 'scans-only', 'none'],
  ['Drift, paper', 'none', 'paper'],
  ['Drift, full', 'none', 'full'],
  ['Mean-field adjustment', 'full', 'adjusted'],
  ['Local adjustment', 'full', 'adjusted-local'],
];

const scratch = openScratch();
try {
  const { scans } = await scratch.load({
    paths: [dataPath('grids/openmrg_rad_8d.nc')],
    settings: { height: '1100' },
    need: 'correction',
  });
  const gauges = await scratch.api.addAttachment({
    kind: 'gauges',
    paths: [dataPath('gauges/gothenburg-5min.csv')],
  });
  const check = await scratch.api.gaugeCheck({ selection: { stormId: scans[0].stormId }, gauges: gauges.id });

  console.log(
    `${scans.length} scans, ${check.gauges.length} gauges, mean-field bias ${check.biasFactor?.toFixed(2)}\n`,
  );
  printTable(
    ['Period', 'Method', 'Pairs', 'Bias, mm', 'RMSE, mm', 'MAE, mm', 'Correlation'],
    check.scores.map(({ period, method, pairs, biasMm, rmseMm, maeMm, correlation }) => [
      ...[period, method, pairs],
      ...[biasMm, rmseMm, maeMm].map((value) => value?.toPrecision(3) ?? ''),
      correlation?.toFixed(3) ?? '',
    ]),
  );

  const periods = [...new Set(check.scores.map(({ period }) => period))];
  const rmseMm = (method: GaugeCandidate, period: string) =>
    check.scores.find((score) => score.method === method && score.period === period)?.rmseMm ?? NaN;
  printTable(
    ['Cut in RMSE from', 'Between', ...periods],
    GAINS.map(([name, before, after]) => [
      name,
      `${before} and ${after}`,
      ...periods.map(
        (period) => `${(100 * (1 - rmseMm(after, period) / rmseMm(before, period))).toFixed(1)}%`,
      ),
    ]),
  );
  console.log(check.verdict);
  for (const note of [...check.warnings, ...check.assumptions]) console.error(`- ${note}`);
  await printAdjustments(scratch, scans[0].stormId);
} finally {
  await scratch.close();
}
