// Timed series with their times taken away: are the times found again, and is the correction as good?

import { withSweepTimes } from '../../src-core/learn/sweep-times.ts';
import type { Volume } from '../../src-core/model/scan.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import { analyse, learn } from '../../src-core/pipeline.ts';
import { reflectivitySweeps } from '../../src-core/rain/polar-to-grid.ts';
import { simulateCase } from '../../src-core/simulate/cases.ts';
import { summariseChecks } from '../../src-core/verify/lower-sweep.ts';
import { seriesChecker, untimed } from '../support/checks.ts';
import { printTable } from '../support/markdown-table.ts';
import { CAPTAINS_FLAT, KHTX, realVolumes } from '../support/real-scans.ts';

const SERIES = {
  Huntsville: () => realVolumes(KHTX),
  'Captains Flat': () => realVolumes(CAPTAINS_FLAT),
  Vara: async () => (await realVolumes('odim/vara')).slice(4),
  Simulated: async () => simulateCase('line-and-cells', 2).volumes,
};

const secondsOf = (volume: Volume) =>
  reflectivitySweeps(volume)
    .slice(1, 5)
    .map(({ startMs }) => Math.round((startMs - volume.timeMs) / 1000))
    .join(', ');
const cutOf = (volumes: Volume[]) =>
  `${summariseChecks([...volumes.keys()].map(seriesChecker(volumes))).medianGainPercent!.full.toFixed(0)}%`;

const rows = [];
for (const [name, read] of Object.entries(SERIES)) {
  const volumes = await read();
  const stripped = volumes.map(untimed);
  const { sweepTimes } = learn(stripped.map((volume) => analyse(volume, parseSettings())));
  rows.push([
    name,
    secondsOf(volumes[0]),
    secondsOf(withSweepTimes(stripped[0], sweepTimes)),
    cutOf(volumes),
    cutOf(stripped),
  ]);
}
printTable(['Series', 'Sweeps 2 to 5, s', 'Inferred, s', 'full, timed', 'full, inferred'], rows);
