import { describe, expect, it } from 'vitest';
import { full } from '../../../src-core/fall/full.ts';
import { cellAt, cellPosition } from '../../../src-core/geo/placement.ts';
import type { ScanProduct } from '../../../src-core/model/products.ts';
import { letFall } from '../../../src-core/pipeline.ts';
import { scanProducts, traceFall, windArrows } from '../../../src-core/scan-products.ts';
import {
  centreOf,
  corrected,
  fieldOf,
  inputOf,
  plantedVolume,
  rateScan,
  showers,
  squareGrid,
} from '../../support/planted.ts';

const grid = squareGrid(81, 500);
const MIDDLE = 40 * 81 + 40;
const shaft = rateScan(grid, (column, row) => (column === 40 && row === 40 ? 10 : 0));
const steady = { height: '2000', wind: '10,270', surfaceWind: '10,270', lean: '1' };
const layer = (product: ScanProduct, ...given: Parameters<typeof inputOf>) =>
  scanProducts(given[0], inputOf(...given), [product], 'fail').layers[product]!;
const eastM = (values: Float32Array) => 500 * (centreOf(values, grid).column - 40);

describe('the full method', () => {
  it('keeps a shaft upright when the echo moves with a uniform wind, while its footprint lies downwind', () => {
    expect(eastM(layer('surface', shaft, steady))).toBeCloseTo(0, 0);
    const fallTimeS = layer('fall-time', shaft, steady)[MIDDLE];
    // 10 mm/h comes down at about 5.3 m/s by volume, and 4% faster in the air at 1 km.
    expect(Math.abs(fallTimeS - 363)).toBeLessThan(20);
    expect(eastM(layer('footprint', shaft, steady)) / (10 * fallTimeS)).toBeCloseTo(1, 2);
    expect(layer('drift', shaft, steady)[MIDDLE] / (10 * fallTimeS)).toBeCloseTo(1, 2);
  });

  it('sorts drops: the footprint has a tail of small ones downwind', () => {
    const row = layer('footprint', shaft, steady).subarray(40 * 81, 41 * 81);
    const peak = row.indexOf(Math.max(...row.map((rate) => rate || 0)));
    const [first, last] = [row.findIndex((rate) => rate > 0), row.findLastIndex((rate) => rate > 0)];
    expect(last - peak).toBeGreaterThan(2 * (peak - first));
  });

  it('trails the shaft through a log layer', () => {
    // The mean of ln(z / 0.1) / ln(2000 / 0.1) falls short of 1 by 1 / ln(20000) = 0.101.
    const text = { ...steady, surfaceWind: '' };
    expect(eastM(layer('surface', shaft, text)) / (10 * layer('fall-time', shaft, text)[MIDDLE])).toBeCloseTo(
      -0.101,
      1.8,
    );
  });

  it('slows the fall above the freezing level', () => {
    // 500 m of snow at 1 m/s, 500 m of melting at 1 to 5 m/s (201 s), and 1000 m of rain.
    const fallTimeS = layer('fall-time', shaft, { ...steady, freezingLevel: '1500' })[MIDDLE];
    expect(Math.abs(fallTimeS - (500 + 201 + 187))).toBeLessThan(25);
  });

  it('shortens the fall onto high ground, given as a level or as terrain', () => {
    const volume = plantedVolume({ rateMmH: () => 10 });
    const text = { ...steady, range: '40', cell: '1000', qc: 'off' };
    const area = { ...squareGrid(200), north: 155_000 };
    const terrain = [{ grid: area, values: fieldOf(area, (column) => (column < 100 ? 0 : 1500)) }];
    const heights = layer('beam-height', volume, text, { terrain });
    const [west, east] = [40 * 80 + 15, 40 * 80 + 65];
    expect([heights[west], heights[east]]).toEqual([2000, 500]);
    const times = layer('fall-time', volume, text, { terrain });
    expect(times[east] / times[west]).toBeCloseTo(0.243, 1.7);
    expect(layer('beam-height', volume, { ...text, ground: '1500' })[west]).toBe(500);
    expect(corrected(volume, { ...text, ground: '3000' }).report.warnings.join()).toMatch(
      /ground lies above the beam under 100%/,
    );
  });

  it("reads the wind's error at the height of the fall, where the ground lies far under the antenna", () => {
    const volume = plantedVolume({ rateMmH: () => 10 });
    const { scene } = letFall(
      inputOf(volume, { ...steady, range: '40', cell: '4000', qc: 'off', ground: '-400' }),
      'fail',
    );
    // The fall from 2000 m to -400 m has its middle at 800 m, where this profile errs by 8 m/s. Gusts add 1.5.
    const levels = [0, 2000].map((heightM) => ({
      heightM,
      uMs: 0,
      vMs: 0,
      quality: 1,
      errorMs: heightM / 100,
    }));
    const { uncertaintyM, fallTimeS } = full({
      ...scene,
      winds: { ...scene.winds, levels, motion: null },
    }).details();
    expect(uncertaintyM[217] / fallTimeS[217]).toBeCloseTo(Math.hypot(8, 1.5), 1);
  });

  it('traces the rain at a spot back upwind, and draws arrows downwind', () => {
    const input = inputOf(
      rateScan(grid, () => 10),
      steady,
    );
    const trace = traceFall(input, cellPosition(grid, 50, 40))!;
    expect(500 * (50 - cellAt(grid, trace.origin).column)).toBeCloseTo(10 * trace.fallTimeS, -1.5);
    expect(
      trace.path.map((point) => point.heightM).filter((_, k) => k === 0 || k === trace.path.length - 1),
    ).toEqual([2000, 0]);
    expect(windArrows(input)[0]).toMatchObject({
      uMs: expect.closeTo(10, 2),
      driftEastM: expect.closeTo(trace.driftM, -1.5),
    });
  });

  describe('on volumes with a planted lean', () => {
    // The wind falls off by 6 m/s per km below the echo's 18 m/s at 3 km; the big drops fall at 7 m/s.
    const wind = (_east: number, _north: number, heightM: number): [number, number] => [
      Math.min(18, 0.006 * heightM),
      4,
    ];
    const trailM = (heightM: number) => (0.003 * Math.max(0, 3000 - heightM) ** 2) / 7;
    const volumeAt = (startS: number, lean: number) =>
      plantedVolume({
        startS,
        wind,
        rateMmH: (east, north, heightM, timeS) =>
          showers(east - 18 * timeS + lean * trailM(heightM), north - 4 * timeS),
      });
    const text = { range: '55', cell: '1000', height: '2500' };

    it.each([0, 1])('measures a lean of %i', (lean) => {
      const { report } = corrected(volumeAt(0, lean), text, {}, [volumeAt(300, lean)]);
      expect(Math.abs(report.lean! - lean)).toBeLessThan(0.2);
      const { aloftM3H, landedM3H, leftGridM3H } = report.budget;
      expect((landedM3H + leftGridM3H) / aloftM3H).toBeCloseTo(1, 5);
    });

    it("finds the ground field at the scan's time", () => {
      const { surfaceMmH, aloftMmH, grid: area } = corrected(volumeAt(0, 1), text, {}, [volumeAt(300, 1)]);
      const site = cellAt(area, volumeAt(0, 1).site);
      const truth = fieldOf(area, (column, row) =>
        showers(1000 * (column - site.column) + trailM(0), 1000 * (site.row - row)),
      );
      const cells = [...truth.keys()].filter((cell) => surfaceMmH[cell] >= 0 && aloftMmH[cell] >= 0);
      const error = (values: Float32Array) =>
        Math.sqrt(cells.reduce((sum, cell) => sum + (values[cell] - truth[cell]) ** 2, 0));
      expect(cells.length).toBeGreaterThan(6000);
      expect(error(surfaceMmH) / error(aloftMmH)).toBeLessThan(0.45);
    });

    it('leaves no rings or seams in uniform rain', () => {
      const { surfaceMmH, grid: area } = corrected(plantedVolume({ wind, rateMmH: () => 5 }), {
        range: '60',
        cell: '1000',
      });
      const inner = surfaceMmH.filter(
        (_, cell) => Math.hypot((cell % area.columns) - 60, Math.floor(cell / area.columns) - 60) < 45,
      );
      expect(Math.max(...inner.map((rate) => Math.abs(rate / 5 - 1)))).toBeLessThan(0.08);
    });
  });

  it('retrieves a line of convergence from the velocities, and heaps rain on it', () => {
    const wind = (east: number): [number, number] => [-5 * Math.tanh((east - 30_000) / 5000), 8];
    const volume = plantedVolume({ wind, rateMmH: () => 5 });
    const input = inputOf(volume, { range: '60', cell: '1000', height: '2000', lean: '1' });
    const { convergence, surface } = scanProducts(volume, input, ['convergence', 'surface'], 'fail').layers;
    const [line, away] = [60 * 120 + 90, 60 * 120 + 30];
    // The planted peak is 5 / 5000 per second; the 3 km analysis rounds it off.
    expect(convergence![line]).toBeGreaterThan(0.55);
    expect(convergence![line]).toBeLessThan(1.1);
    expect(Math.abs(convergence![away])).toBeLessThan(0.15);
    expect(surface![line] / surface![away]).toBeGreaterThan(1.12);
  });
});
