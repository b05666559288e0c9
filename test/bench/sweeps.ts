// The lower-sweep check on every volume of every real series, with those that chose the defaults kept apart.

import type { CheckCandidate } from '../../src-core/model/correction.ts';
import { median } from '../../src-core/model/quantile.ts';
import { summariseChecks } from '../../src-core/verify/lower-sweep.ts';
import { seriesChecker } from '../support/checks.ts';
import { printTable } from '../support/markdown-table.ts';
import { CAPTAINS_FLAT, COROZAL, KHTX, KLBB, KLIX, KLOT, realVolumes } from '../support/real-scans.ts';

const GROUPS = {
  'Set aside': {
    Ängelholm: 'odim/angelholm',
    Vilebo: 'odim/vilebo',
    Bordeaux: 'odim/bordeaux',
    Blaisy: 'odim/blaisy',
    Albis: 'switzerland/albis',
    'Monte Lema': 'switzerland/monte-lema',
    Birmingham: 'nexrad3',
  },
  'Tuned on': {
    Lubbock: KLBB,
    'New Orleans': KLIX,
    Chicago: KLOT,
    Corozal: COROZAL,
    Huntsville: KHTX,
    'Captains Flat': CAPTAINS_FLAT,
    Vara: 'odim/vara',
    Karlskrona: 'odim/karlskrona',
    Grèzes: 'odim/grezes',
    'Montancy 2011': 'odim/montancy',
    'Montancy 2021': 'cfradial/PAG_67_data_720-256-1000m_202101141015.nc',
    Avesnes: 'odim/avesnes',
  },
};

const COLUMNS: Partial<Record<CheckCandidate, string>> = {
  paper: 'paper',
  full: 'full',
  blurred: 'Blurred',
  'sweep-times': 'Sweep times',
  'both-controls': 'Both controls',
};
const percent = (value: number) => `${value.toFixed(1)}%`;

for (const [group, sources] of Object.entries(GROUPS)) {
  const [rows, allCuts]: [string[][], number[][]] = [[], []];
  for (const [name, source] of Object.entries(sources)) {
    const all = await realVolumes(source);
    // Birmingham's folder also holds one sweep from Tampa.
    const volumes = all.filter(({ site }) => site.id === all[0].site.id);
    const checks = [...volumes.keys()].map(seriesChecker(volumes));
    const gains = summariseChecks(checks).medianGainPercent;
    const fullCuts = checks.flatMap(({ scores }) =>
      scores ? 100 * (1 - scores.full.rmseMmH / scores.none.rmseMmH) : [],
    );
    const cuts = gains ? Object.keys(COLUMNS).map((key) => gains[key as CheckCandidate]) : [];
    if (gains) allCuts.push(cuts);
    else console.log(`${name}: ${checks[0].reason}\n`);
    rows.push([
      name,
      `${fullCuts.length} of ${volumes.length}`,
      ...(gains ? [...cuts, Math.min(...fullCuts)].map(percent) : []),
    ]);
  }
  const medians = allCuts[0].map((_, column) => percent(median(allCuts.map((cuts) => cuts[column]))));
  printTable(
    [group, 'Scored', ...Object.values(COLUMNS), 'Worst full'],
    [...rows, ['**Median**', '', ...medians]],
  );
}
