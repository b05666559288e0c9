// How far four neighbouring radars differ on the same night's total, with each step of the amounts off and on.

import { resample } from '../../src-core/geo/resample.ts';
import { AMOUNT_STEP_NAMES, AMOUNT_STEPS } from '../../src-core/model/amounts.ts';
import type { Raster } from '../../src-core/model/grid.ts';
import { median } from '../../src-core/model/quantile.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import { totalOf } from '../../src-core/totals/accumulate.ts';
import { blurred } from '../../src-core/verify/lower-sweep-prediction.ts';
import { printTable } from '../support/markdown-table.ts';
import { realVolumes } from '../support/real-scans.ts';
import { learnedSeries } from '../support/series.ts';

const RADARS = { Vara: 'vara', Karlskrona: 'karlskrona', Ängelholm: 'angelholm', Vilebo: 'vilebo' };
const MAP = { cell: '2000', range: '150' };
const WINDOW = { fromMs: Date.UTC(2011, 7, 15, 0, 5), toMs: Date.UTC(2011, 7, 15, 2, 15) };
const RUNS: [string, SettingsText][] = [
  ...AMOUNT_STEP_NAMES.map((step): [string, SettingsText] => [
    `${AMOUNT_STEPS[step]} alone`,
    { amountSteps: step },
  ]),
  ['The default', {}],
];
const ROWS = ['Off', 'Off, blurred by 3.6 km', ...RUNS.map(([name]) => name)];

/** A total for each of ROWS, all known in the same cells: one that a step makes unknown keeps its uncorrected depth. */
async function totalsOf(folder: string): Promise<Raster[]> {
  const series = learnedSeries(await realVolumes(`odim/${folder}`));
  const total = (text: SettingsText) => {
    const { grid, surfaceMm, coverage } = totalOf(
      series.corrections({ ...MAP, ...text }),
      parseSettings(),
      WINDOW,
    );
    return { grid, values: surfaceMm.map((mm, cell) => (coverage[cell] > 0.99 ? mm : NaN)) };
  };
  const { grid, values: off } = total({ amounts: 'off' });
  const corrected = RUNS.map(([, text]) =>
    total(text).values.map((mm, cell) => (Number.isNaN(mm + off[cell]) ? off[cell] : mm)),
  );
  return [off, blurred(off, grid), ...corrected].map((values) => ({ grid, values }));
}

/** The RMS difference over the mean depth. */
function disagreement(one: Raster, other: Raster) {
  const moved = resample(other, one.grid);
  const cells = [...moved.keys()].filter((cell) => moved[cell] + one.values[cell] >= 0);
  const mean = (valueAt: (cell: number) => number) =>
    cells.reduce((sum, cell) => sum + valueAt(cell), 0) / cells.length;
  const rmsMm = Math.sqrt(mean((cell) => (one.values[cell] - moved[cell]) ** 2));
  return { share: rmsMm / mean((cell) => (one.values[cell] + moved[cell]) / 2), cells: cells.length };
}

const radars = [];
for (const [name, folder] of Object.entries(RADARS)) radars.push({ name, totals: await totalsOf(folder) });
const pairs = radars.flatMap((one, index, all) =>
  all.slice(index + 1).map((other) => ({
    name: `${one.name}, ${other.name}`,
    scores: ROWS.map((_, row) => disagreement(one.totals[row], other.totals[row])),
  })),
);
const percent = (share: number) => `${Math.round(100 * share)}%`;
printTable(
  ['Amounts', ...pairs.map(({ name }) => name), 'Median', 'Median cut'],
  [
    ['Cells', ...pairs.map(({ scores }) => scores[0].cells), '', ''],
    ...ROWS.map((name, row) => {
      const shares = pairs.map(({ scores }) => scores[row].share);
      const cuts = pairs.map(({ scores }) => 1 - scores[row].share / scores[0].share);
      return [name, ...[...shares, median(shares), median(cuts)].map(percent)];
    }),
  ],
);
