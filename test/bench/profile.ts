// The vertical profile on real storms: the rain that the sweeps from 1.8 degrees up give, against the lowest sweep's.

import { median } from '../../src-core/model/quantile.ts';
import type { Volume } from '../../src-core/model/scan.ts';
import { gridCells } from '../../src-core/rain/polar-cells.ts';
import { printTable } from '../support/markdown-table.ts';
import { CAPTAINS_FLAT, COROZAL, KHTX, KLBB, KLIX, KLOT, realVolumes } from '../support/real-scans.ts';
import { learnedSeries } from '../support/series.ts';

const GROUPS = {
  Tuned: {
    Vara: 'odim/vara',
    Karlskrona: 'odim/karlskrona',
    KHTX,
    KLBB,
    KLIX,
    'KLOT 2021': KLOT,
    'Montancy 2011': 'odim/montancy',
    'Montancy 2021': 'cfradial/PAG_67_data_720-256-1000m_202101141015.nc',
    Blaisy: 'odim/blaisy',
    Grèzes: 'odim/grezes',
    Avesnes: 'odim/avesnes',
    'Captains Flat': CAPTAINS_FLAT,
    Corozal: COROZAL,
    Brisbane: 'odim/no-velocity/IDR66_20100206_111233.vol.h5',
  },
  'Set aside': { Ängelholm: 'odim/angelholm', Vilebo: 'odim/vilebo' },
};
const MAP = { cell: '2000', range: '115' };
const OFF = { ...MAP, amounts: 'off' };
const RINGS_KM = [40, 50, 60, 70, 80, 90, 100];
/** A ring with less is not scored. */
const LEAST_MM_H = 0.01;

const fromDeg = (volume: Volume, lowestDeg: number) => ({
  ...volume,
  sweeps: volume.sweeps.filter(({ elevationDeg }) => elevationDeg >= lowestDeg),
});

async function scoreSeries(source: string) {
  const all = await realVolumes(source);
  // Some radars scan high in only a few of their volumes.
  const volumes = all.filter((volume) =>
    fromDeg(volume, 1.75).sweeps.some(({ elevationDeg }) => elevationDeg < 4),
  );
  const whole = learnedSeries(volumes);
  const high = learnedSeries(volumes.map((volume) => fromDeg(volume, 1.75)));
  const maps = [
    whole.observations(OFF),
    high.observations(OFF),
    high.observations({ ...MAP, amountSteps: 'profile' }),
  ];
  const sums = RINGS_KM.map(() => ({ cells: 0, lowest: 0, seen: 0, corrected: 0 }));
  volumes.forEach(({ site }, index) => {
    const [lowest, seen, corrected] = maps.map((observations) => observations[index].aloft.rateMmH);
    const { ring, ringM } = gridCells(maps[0][index].aloft.grid, site);
    lowest.forEach((rate, cell) => {
      const sum = sums[RINGS_KM.indexOf(10 * Math.floor((ring[cell] * ringM) / 10_000))];
      if (!sum || Number.isNaN(rate + seen[cell])) return;
      sum.cells++;
      sum.lowest += rate;
      sum.seen += seen[cell];
      // A cell that became unknown counts as dry, so that giving up gains nothing.
      sum.corrected += corrected[cell] || 0;
    });
  });
  const rings = sums.filter(({ cells, lowest }) => lowest > LEAST_MM_H * cells);
  const meanFactor = (map: 'seen' | 'corrected') =>
    Math.exp(
      rings.reduce((sum, ring) => sum + Math.abs(Math.log(ring[map] / ring.lowest)), 0) / rings.length,
    );
  return {
    factors: [meanFactor('seen'), meanFactor('corrected')],
    strength: Math.max(...high.knowledge.map(({ profile }) => profile?.strength ?? 0)),
    freezingLevelM: whole.knowledge.findLast(({ melting }) => melting)?.melting?.freezingLevelM,
  };
}

const shown = (factors: number[]) => factors.map((factor) => factor.toFixed(2));
for (const [group, sources] of Object.entries(GROUPS)) {
  const scores = [];
  for (const [name, source] of Object.entries(sources)) scores.push({ name, ...(await scoreSeries(source)) });
  const medians = (name: string, some: typeof scores) => [
    `**${name}**`,
    '',
    '',
    ...shown([0, 1].map((column) => median(some.map(({ factors }) => factors[column])))),
  ];
  const learned = scores.filter(({ strength }) => strength > 0);
  printTable(
    [group, 'Freezing level, m', 'Evidence', 'As seen', 'Corrected'],
    [
      ...scores.map(({ name, freezingLevelM, strength, factors }) => [
        name,
        freezingLevelM ?? 'none',
        strength.toFixed(1),
        ...shown(factors),
      ]),
      medians('Median', scores),
      ...(learned.length < scores.length ? [medians('Median, with evidence', learned)] : []),
    ],
  );
}
