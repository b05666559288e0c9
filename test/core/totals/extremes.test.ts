import { describe, expect, it } from 'vitest';
import type { Correction } from '../../../src-core/model/correction.ts';
import { totalOf } from '../../../src-core/totals/accumulate.ts';
import { compareStorms } from '../../../src-core/totals/compare.ts';
import { ExtremesBuilder, stretchesOf, stretchExtremes } from '../../../src-core/totals/extremes.ts';
import { durationWarnings, totalLayer } from '../../../src-core/totals/layers.ts';
import { depthAreaCurve } from '../../../src-core/totals/statistics.ts';
import { CELL_KM2, FOLLOW, minutes, plantedFrame, plantedGrid } from '../../support/planted-frames.ts';
import { fieldOf } from '../../support/planted.ts';

const grid = plantedGrid(4, 4);

function storm(frames: Correction[], label = 'A') {
  const fields = totalOf(frames, FOLLOW);
  const { grid, summary } = fields;
  const builder = new ExtremesBuilder(grid, summary.window);
  for (const stretch of stretchesOf(summary.window))
    builder.add(stretch, stretchExtremes(grid, frames, FOLLOW, stretch));
  return { label, fields, summary, total: { grid, values: fields.surfaceMm }, extremes: builder.finish() };
}

const every = (step: number, until: number, rate: (minute: number, x: number) => number, on = grid) =>
  Array.from({ length: until / step + 1 }, (_, k) => plantedFrame(on, k * step, (x) => rate(k * step, x)));

describe('greatest depths', () => {
  it('slide, and find a burst wherever it falls', () => {
    // Each column's burst rises to 60 mm/h and dies over 30 minutes; the third straddles two stretches.
    const centres = [22.5, 47.5, 92.5, NaN];
    const { fields, extremes } = storm(
      every(2.5, 200, (minute, x) => Math.max(60 - 4 * Math.abs(minute - centres[x]), 0)),
    );
    const row = (product: 'peak-rate' | 'max-15min' | 'max-1h') =>
      [...totalLayer(product, fields, extremes, 1).subarray(0, 4)].map((value) => Number(value.toFixed(3)));
    expect(row('peak-rate')).toEqual([60, 60, 60, NaN]);
    expect(row('max-15min')).toEqual([11.25, 11.25, 11.25, NaN]);
    expect(row('max-1h')).toEqual([15, 15, 15, NaN]);
  });

  it('hold exactly their duration of steady rain', () => {
    const { extremes } = storm(every(17, 17 * 101, () => 6));
    for (const duration of [15, 60, 180, 360, 1440])
      expect(extremes.greatestMm[duration][5]).toBeCloseTo(duration / 10, 1);
  });

  it('span a gap by the clock, and add nothing for it', () => {
    const { extremes } = storm([0, 10, 100, 115].map((minute) => plantedFrame(grid, minute, () => 6)));
    expect(extremes.greatestMm[60][0]).toBeCloseTo(1.5, 4);
    expect(extremes.greatestMm[180][0]).toBeCloseTo(2.5, 4);
  });

  it('find the peak of a cell that passes between two scans', () => {
    const wide = plantedGrid(40, 8);
    const frames = [0, 5].map((minute) =>
      plantedFrame(wide, minute, (x) => (Math.abs(x - 10 - 3 * minute) <= 4 ? 50 : 0), [3, 0]),
    );
    expect(storm(frames).extremes.peakMmH[18]).toBeCloseTo(50, 2);
  });

  it('warn of a duration longer than the scans', () => {
    expect(durationWarnings(['surface', 'max-15min', 'max-3h'], minutes(0, 135))).toEqual([
      expect.stringMatching(/only 2 h 15 min.*3 h/),
    ]);
  });
});

it('averages the wettest cells for the depth-area curve', () => {
  const curve = depthAreaCurve(
    grid,
    fieldOf(grid, (x, y) => (y === 3 ? NaN : x === 1 && y === 1 ? 40 : y === 0 ? 10 : 0)),
  );
  const expected = [
    [CELL_KM2, 40],
    [0.5, 25],
    [1, 17.5],
    [2, 10],
    [12 * CELL_KM2, 80 / 12],
  ];
  expect(curve).toEqual(
    expected.map(([area, depth]) => ({
      areaKm2: expect.closeTo(area, 3),
      depthMm: expect.closeTo(depth, 1),
    })),
  );
});

describe('a comparison', () => {
  const first = storm(every(10, 40, (_, x) => (x === 3 ? 0 : 6)));

  it('maps the overlap, and gives the curves of each', () => {
    const second = storm(
      every(10, 20, () => 30, { ...grid, west: grid.west + 1000 }),
      'B',
    );
    const { storms, maps } = compareStorms([first, second]);
    expect([...maps[0]!.differenceMm.subarray(0, 4)]).toEqual([
      NaN,
      NaN,
      expect.closeTo(6, 3),
      expect.closeTo(10, 3),
    ]);
    expect([...maps[0]!.ratio.subarray(0, 4)]).toEqual([NaN, NaN, expect.closeTo(2.5, 3), NaN]);
    expect(storms.map(({ durationMinutes }) => durationMinutes)).toEqual([40, 20]);
    expect(storms[0].massCurve).toHaveLength(9);
    for (const { minutes, depthMm } of storms[0].massCurve) expect(depthMm).toBeCloseTo(0.075 * minutes, 4);
    expect(storms[1].depthDuration).toEqual(
      [5, 15, 20].map((minutes) => ({ minutes, depthMm: expect.closeTo(minutes / 2, 4) })),
    );
  });

  it('has no maps for storms apart', () => {
    const far = storm(
      every(10, 20, () => 30, { ...grid, north: 5_000_000 }),
      'B',
    );
    const { maps, warnings, storms } = compareStorms([first, far]);
    expect(maps).toEqual([null]);
    expect(warnings).toEqual([expect.stringMatching(/B and A do not overlap/)]);
    expect(storms[1].summary.surface!.meanMm).toBeCloseTo(10, 4);
  });
});
