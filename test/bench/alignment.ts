// How far four neighbouring radars misplace their echo, and the two-radar check once that is taken out. The offsets
// come from uncorrected rain at equal range from two radars, where their beams are equally high and drift plays no part.

import { cellAt } from '../../src-core/geo/placement.ts';
import { bilinear, latticeValue } from '../../src-core/model/lattice.ts';
import { TWO_RADAR_CANDIDATES } from '../../src-core/model/mosaic.ts';
import type { Volume } from '../../src-core/model/scan.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import { cornerIn } from '../../src-core/mosaic/layout.ts';
import { asMember } from '../../src-core/mosaic/member.ts';
import { summariseTrials, trialsOf, viewOf } from '../../src-core/mosaic/two-radar.ts';
import { neighbourIndices } from '../../src-core/pipeline.ts';
import { RAD_PER_DEG } from '../../src-core/rain/beam.ts';
import { scoreField } from '../../src-core/verify/field-score.ts';
import { blurred } from '../../src-core/verify/lower-sweep-prediction.ts';
import { chooseWinds } from '../../src-core/wind/sources.ts';
import { printTable } from '../support/markdown-table.ts';
import { realVolumes } from '../support/real-scans.ts';
import { learnedSeries } from '../support/series.ts';

const RADARS = { Karlskrona: 'karlskrona', Vara: 'vara', Vilebo: 'vilebo', Ängelholm: 'angelholm' };
const MAP = { cell: '1000', range: '240', crs: '32633' };
const EQUAL_KM = 20;
const FARTHEST_KM = 170;
/** Of the cells at equal range, every third of every third row is compared. */
const STRIDE = 3;
const FEWEST_WET = 300 / STRIDE ** 2;
const FIRST_STEPS = { azimuthDeg: 0.5, carriedS: 60 };

/** What is added to a radar's azimuths, and how long its echo is carried on. */
type Offset = typeof FIRST_STEPS;

const names = Object.keys(RADARS);
const volumes = await Promise.all(Object.values(RADARS).map((folder) => realVolumes(`odim/${folder}`)));
const timesMs = volumes[0].map(({ timeMs }) => timeMs);
const everyScan = [...timesMs.keys()];
const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
const noOffsets = () => names.map(() => ({ azimuthDeg: 0, carriedS: 0 }));

const seen = volumes.map((own) =>
  learnedSeries(own)
    .corrections({ ...MAP, method: 'none' })
    .map(({ grid, aloftMmH, motion }) => ({
      grid,
      motion: motion!,
      site: cellAt(grid, own[0].site),
      roots: blurred(aloftMmH, grid).map(Math.sqrt),
    })),
);

function rootAt(scan: (typeof seen)[0][0], { azimuthDeg, carriedS }: Offset, column: number, row: number) {
  const { grid, motion, site, roots } = scan;
  const turnRad = azimuthDeg * RAD_PER_DEG;
  const x =
    column + turnRad * (row - site.row) - carriedS * latticeValue(motion, motion.columnsPerS, column, row);
  const y =
    row - turnRad * (column - site.column) - carriedS * latticeValue(motion, motion.rowsPerS, column, row);
  return bilinear(roots, grid.columns, grid.rows, x, y);
}

const pairs = seen.flatMap(([one], a) =>
  seen.slice(0, a).map(([other], b) => {
    const corner = cornerIn(one.grid, other.grid);
    const places = [];
    for (let row = 0; row < one.grid.rows; row += STRIDE) {
      for (let column = 0; column < one.grid.columns; column += STRIDE) {
        const oneKm = Math.hypot(column - one.site.column, row - one.site.row);
        const otherKm = Math.hypot(
          column - corner.column - other.site.column,
          row - corner.row - other.site.row,
        );
        if (oneKm < FARTHEST_KM && Math.abs(oneKm - otherKm) < EQUAL_KM) places.push({ column, row });
      }
    }
    return { a, b, corner, places };
  }),
);

/** The mean over the pairs of their correlation at equal range. */
function agreement(offsets: Offset[], scans: number[]) {
  const ofPairs = pairs.map(({ a, b, corner, places }) =>
    scans.flatMap((scan) => {
      const one = places.map(({ column, row }) => rootAt(seen[a][scan], offsets[a], column, row));
      const other = places.map(({ column, row }) =>
        rootAt(seen[b][scan], offsets[b], column - corner.column, row - corner.row),
      );
      const known = [...places.keys()].filter((at) => one[at] + other[at] >= 0);
      const isWet = known.filter((at) => other[at] ** 2 > 0.1).length >= FEWEST_WET;
      return (isWet && scoreField(one, other, known).correlation) || [];
    }),
  );
  return mean(ofPairs.filter((scores) => scores.length > 0).map(mean));
}

/** Climbs one offset at a time, in ever smaller steps. Only the differences between clocks can be known. */
function fit(scans: number[], keys: (keyof Offset)[]) {
  const offsets = noOffsets();
  let best = agreement(offsets, scans);
  for (let size = 1; size > 0.1;) {
    const before = best;
    for (const offset of offsets) {
      for (const key of keys) {
        for (const step of [size, -size].map((share) => share * FIRST_STEPS[key])) {
          offset[key] += step;
          const score = agreement(offsets, scans);
          if (score > best + 1e-6) best = score;
          else offset[key] -= step;
        }
      }
    }
    if (best === before) size /= 2;
  }
  const commonS = mean(offsets.map(({ carriedS }) => carriedS));
  return offsets.map((offset) => ({ ...offset, carriedS: offset.carriedS - commonS }));
}

function turned(volume: Volume, byDeg: number): Volume {
  const sweeps = volume.sweeps.map((sweep) => ({
    ...sweep,
    azimuthsDeg: sweep.azimuthsDeg.map((deg) => (deg + byDeg + 360) % 360),
  }));
  return { ...volume, sweeps };
}

function twoRadarCases(offsets: Offset[]) {
  const settings = parseSettings(MAP);
  const sites = volumes.map(([{ site }]) => site);
  const inputs = volumes.map((own, radar) => {
    const series = learnedSeries(own.map((volume) => turned(volume, offsets[radar].azimuthDeg)));
    return series.observations(MAP).map((observation, scan, all) => {
      const neighbours = neighbourIndices(timesMs, scan).map((other) => all[other].analysis);
      const knowledge = series.knowledge[scan];
      const winds = chooseWinds(observation.analysis, neighbours, settings, {}, knowledge.sign);
      return { observation, neighbours, knowledge, ancillary: {}, site: sites[radar], winds };
    });
  });
  const trials = everyScan.flatMap((scan) => {
    const radars = inputs.map((own) => own[scan]);
    const views = radars.map((own, radar) => {
      const member = asMember(own.site, settings, sites, radars.toSpliced(radar, 1));
      return viewOf({ ...own, ...member }, timesMs[scan] + 1000 * offsets[radar].carriedS);
    });
    return trialsOf(views);
  });
  return summariseTrials(trials, names).cases;
}

const fits = Object.entries({
  'As filed': noOffsets(),
  'Azimuth alone': fit(everyScan, ['azimuthDeg']),
  'Azimuth and clock': fit(everyScan, ['azimuthDeg', 'carriedS']),
  'The same, first five scans': fit(everyScan.slice(0, 5), ['azimuthDeg', 'carriedS']),
  'The same, last five': fit(everyScan.slice(5), ['azimuthDeg', 'carriedS']),
});
printTable(
  ['Offsets', ...names, 'Correlation at equal range'],
  fits.map(([name, offsets]) => [
    name,
    ...offsets.map(({ azimuthDeg, carriedS }) => `${azimuthDeg.toFixed(1)}°, ${carriedS.toFixed(0)} s`),
    agreement(offsets, everyScan).toFixed(3),
  ]),
);
printTable(
  ['Offsets', 'Far radar', 'Cases', ...TWO_RADAR_CANDIDATES, 'Cases in which shared-wind loses over 0.01'],
  fits.slice(0, 3).flatMap(([name, offsets]) => {
    const cases = twoRadarCases(offsets);
    return [...names, 'All'].map((far) => {
      const own = cases.filter((each) => far === 'All' || each.far === far);
      const losses = own.flatMap(({ near, rangeKm, scans, correlation }) => {
        const loss = correlation.none - correlation['shared-wind'];
        return loss > 0.01 && far !== 'All'
          ? `${near} from ${rangeKm[0]} km, ${scans} scans: ${loss.toFixed(3)}`
          : [];
      });
      const means = TWO_RADAR_CANDIDATES.map((key) => mean(own.map(({ correlation }) => correlation[key])));
      return [name, far, own.length, ...means.map((score) => score.toFixed(3)), losses.join('; ')];
    });
  }),
);
