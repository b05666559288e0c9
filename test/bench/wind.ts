// The table of the wind's errors in docs/validation.md.

import { printTable } from '../support/markdown-table.ts';
import { KHTX } from '../support/real-scans.ts';
import { realAnalyses } from '../support/series-winds.ts';
import { betweenRadars, betweenScans, summarise } from '../support/wind-errors.ts';
import type { Residual } from '../support/wind-errors.ts';

const SWEDEN = { Vara: 'vara', Karlskrona: 'karlskrona', Ängelholm: 'angelholm', Vilebo: 'vilebo' };
const FRANCE = { Bordeaux: 'bordeaux', Grèzes: 'grezes', Blaisy: 'blaisy', Montancy: 'montancy' };

function row(name: string, residuals: Residual[]) {
  const { count, statedMs, foundMs, withinTwice } = summarise(residuals);
  return [name, String(count), statedMs.toFixed(1), foundMs.toFixed(1), `${Math.round(100 * withinTwice)}%`];
}

const rows = [row('Scans of KHTX', betweenScans(await realAnalyses(KHTX)))];
for (const [name, folder] of Object.entries({ ...SWEDEN, ...FRANCE }))
  rows.push(row(`Scans of ${name}`, betweenScans(await realAnalyses(`odim/${folder}`))));

const radars = await Promise.all(Object.values(SWEDEN).map((folder) => realAnalyses(`odim/${folder}`)));
const names = Object.keys(SWEDEN);
radars.forEach((one, i) =>
  radars
    .slice(0, i)
    .forEach((other, j) => rows.push(row(`${names[j]} and ${names[i]}`, betweenRadars([other, one])))),
);
rows.push(row('All four, less an even change', betweenRadars(radars)));
printTable(['Compared', 'Levels', 'Stated, m/s', 'Found, m/s', 'Within twice the stated'], rows);
