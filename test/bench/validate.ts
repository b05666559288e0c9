// Prints the tables of docs/validation.md. Name parts to run only those: sweeps, sweep-times, simulator, model, folding, wind, pairs, mosaic, alignment, amounts, blockage, gauges, quality.

import { median } from '../../src-core/model/quantile.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import { analyse } from '../../src-core/pipeline.ts';
import { CASE_NAMES, simulateCase } from '../../src-core/simulate/cases.ts';
import { simulatedErrors } from '../support/checks.ts';
import { printTable } from '../support/markdown-table.ts';
import { KHTX, KLIX, KLOT, realVolumes } from '../support/real-scans.ts';

import { refolded } from '../support/refold.ts';

const settings = parseSettings();

function simulator() {
  const rows = CASE_NAMES.map((name) => {
    const runs = [1, 2, 3].map(
      (seed) => simulatedErrors(simulateCase(name, seed), ['none', 'paper', 'full']).rmseMm,
    );
    return [
      name,
      ...runs[0].map((mm) => mm.toFixed(3)),
      ...runs.map(([none, , full]) => (full / none).toFixed(2)),
    ];
  });
  printTable(['Case', 'none', 'paper', 'full', 'full / none', 'Seed 2', 'Seed 3'], rows);
}

async function folding() {
  const rows = [];
  for (const source of [KHTX, KLOT, KLIX]) {
    const volumes = await realVolumes(source);
    const pairs = volumes.map((volume) =>
      [volume, refolded(volume, 8)].map((scan) => analyse(scan, settings).levels),
    );
    const differences = pairs.flatMap(([original, folded]) =>
      original.flatMap((level) =>
        folded
          .filter((other) => other.heightM === level.heightM)
          .map((other) => Math.hypot(other.uMs - level.uMs, other.vMs - level.vMs)),
      ),
    );
    const levels = pairs.reduce((sum, [original]) => sum + original.length, 0);
    rows.push([
      volumes[0].site.id,
      `${differences.length} of ${levels}`,
      median(differences).toFixed(2),
      Math.max(...differences).toFixed(2),
    ]);
  }
  printTable(['Radar', 'Levels kept', 'Median, m/s', 'Worst, m/s'], rows);
}

const PARTS = {
  sweeps: () => import('./sweeps.ts'),
  'sweep-times': () => import('./sweep-times.ts'),
  simulator,
  model: () => import('./model.ts'),
  folding,
  wind: () => import('./wind.ts'),
  profile: () => import('./profile.ts'),
  pairs: () => import('./pairs.ts'),
  mosaic: () => import('./mosaic.ts'),
  alignment: () => import('./alignment.ts'),
  amounts: () => import('./amounts.ts'),
  blockage: () => import('./blockage.ts'),
  gauges: () => import('./gauges.ts'),
  quality: () => import('./quality.ts'),
};
for (const [name, run] of Object.entries(PARTS)) {
  if (process.argv.length > 2 && !process.argv.includes(name)) continue;
  console.log(`## ${name}\n`);
  await run();
}
