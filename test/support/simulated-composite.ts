// A simulated storm as a national composite would show it, corrected with each kind of wind.

import type { Ancillary } from '../../src-core/model/correction.ts';
import type { LatLon } from '../../src-core/model/grid.ts';
import type { GridScan } from '../../src-core/model/scan.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import { analyse, correct, learn, neighbourIndices, observe } from '../../src-core/pipeline.ts';
import type { Observation } from '../../src-core/pipeline.ts';
import type { SimulatedCase } from '../../src-core/simulate/cases.ts';
import { between, seededRandom } from '../../src-core/simulate/random.ts';
import { totalOf } from '../../src-core/totals/accumulate.ts';
import { scoreField } from '../../src-core/verify/field-score.ts';
import { airOf, levelAltitudeM, modelFile, steps } from './model-files.ts';

const MIDWAY_MS = 900_000;
const CELL_DEG = 0.5;

/** The true wind at one moment, averaged over cells of half a degree, every 500 m; and wrong by `errorMs`. */
function coarseModel({ volumes: [{ site, timeMs }], truth }: SimulatedCase, errorMs: number, seed: number) {
  const random = seededRandom(seed);
  // Half of the error's variance is common to all levels, and so does not average out in a fall.
  const draw = () => (between(random, -1, 1) * Math.sqrt(3) * errorMs) / 2;
  const within = steps(-0.4 * CELL_DEG, 0.2 * CELL_DEG, 5);
  const part = (key: 'uMs' | 'vMs') => {
    const common = draw();
    const errors = new Map(steps(1000, -50, 12).map((hpa) => [levelAltitudeM(hpa), common + draw()]));
    return ({ lat, lon }: LatLon, altitudeM: number, atMs: number) =>
      within.reduce(
        (sum, offset) =>
          sum +
          truth.wind({ lat: lat + offset, lon: lon + offset }, altitudeM - site.altitudeM, atMs)[key] /
            within.length,
        errors.get(altitudeM)!,
      );
  };
  const around = (degrees: number) => steps(Math.round(degrees) - 2, CELL_DEG, 9);
  return modelFile({
    timesMs: [timeMs + MIDWAY_MS],
    lats: around(site.lat),
    lons: around(site.lon),
    fields: { u: part('uMs'), v: part('vMs') },
  });
}

/** The RMSE in mm of 15-minute totals against the truth, over the cells that every run saw throughout. */
export async function compositeErrors(storm: SimulatedCase, seed = 1) {
  const radarSettings = parseSettings(storm.settings);
  const analyses = storm.volumes.map((volume) => analyse(volume, radarSettings));
  const knowledge = learn(analyses);
  const volumes = storm.volumes.map((volume, k) => observe(volume, radarSettings, analyses[k], knowledge));
  const text = { height: storm.settings.height };
  const composites = volumes.map(({ aloft: { grid, rateMmH }, analysis: { site, timeMs } }) => {
    const levels = [{ heightM: null, values: rateMmH }];
    const scan: GridScan = {
      kind: 'grid',
      format: 'composite',
      quantity: 'mm/h',
      warnings: [],
      site,
      timeMs,
      grid,
      levels,
    };
    return observe(scan, parseSettings(text));
  });
  const withDoppler = composites.map((observation, k) => {
    const { levels, variation } = analyses[k];
    return { ...observation, analysis: { ...observation.analysis, levels, variation } };
  });
  const timesMs = analyses.map(({ timeMs }) => timeMs);
  const modelled = async (errorMs: number) => {
    const file = await coarseModel(storm, errorMs, seed);
    const { site } = analyses[0];
    const options = { halfM: 45_000, groundM: site.altitudeM };
    return Promise.all(
      timesMs.map(async (timeMs) => ({ model: await airOf([file], site, timeMs, options) })),
    );
  };

  const total = (observations: Observation[], given: SettingsText, ancillaries: Ancillary[] = []) => {
    const settings = parseSettings(given);
    const learned =
      observations === volumes ? knowledge : learn(observations.map(({ analysis }) => analysis));
    const corrections = observations.map((observation, k) => {
      const neighbours = neighbourIndices(timesMs, k).map((other) => observations[other].analysis);
      return correct(
        { observation, neighbours, knowledge: learned, settings, ancillary: ancillaries[k] ?? {} },
        'fail',
      );
    });
    return storm.windows.flatMap((window) => {
      const { surfaceMm, coverage } = totalOf(corrections, settings, window);
      return [...surfaceMm].map((mm, cell) => (coverage[cell] > 0.99 ? mm : NaN));
    });
  };
  const totals = {
    none: total(composites, { ...text, method: 'none' }),
    motion: total(composites, text),
    model: total(composites, text, await modelled(0)),
    wrongModel: total(composites, text, await modelled(3)),
    doppler: total(withDoppler, text),
    volumes: total(volumes, storm.settings),
  };
  const truth = storm.windows.flatMap((window) => [...storm.truth.totalMm(volumes[0].aloft.grid, window)]);
  const cells = [...truth.keys()].filter((cell) =>
    Object.values(totals).every((depths) => depths[cell] >= 0),
  );
  const errors = Object.entries(totals).map(([name, depths]) => [
    name,
    scoreField(depths, truth, cells).rmseMmH,
  ]);
  return { cells: cells.length, rmseMm: Object.fromEntries(errors) as Record<keyof typeof totals, number> };
}
