import { describe, expect, it } from 'vitest';
import { totalOf } from '../../../src-core/totals/accumulate.ts';
import { mergeScanNotes } from '../../../src-core/totals/notes.ts';
import { stepEdges } from '../../../src-core/totals/timeline.ts';
import {
  atMinute,
  CELL_KM2,
  FOLLOW,
  greatestMisfit,
  minutes,
  plantedFrame,
  plantedGrid,
  untidyStorm,
} from '../../support/planted-frames.ts';
import { fieldOf } from '../../support/planted.ts';

const small = plantedGrid(10, 9);
const steady = (times: number[], rateMmH = 6) =>
  times.map((minute) => plantedFrame(small, minute, () => rateMmH));

describe('a cell 2 km in radius at 20 m/s', () => {
  const grid = plantedGrid(120, 120);
  const SHAPES = {
    // Depth on the track: the integral of the rate across the cell, over the speed.
    disc: { rate: (cells: number) => 60 * Math.min(Math.max(4.5 - cells, 0), 1), depthMm: (60 * 4) / 72 },
    bell: {
      rate: (cells: number) => 60 * Math.exp(-(cells ** 2) / 32),
      depthMm: (60 * 2 * Math.sqrt(2 * Math.PI)) / 72,
    },
  };

  function track(
    shape: keyof typeof SHAPES,
    everyMinutes: number,
    [dx, dy]: number[],
    settings: object = FOLLOW,
  ) {
    const velocity = [(2.4 * dx) / Math.hypot(dx, dy), (2.4 * dy) / Math.hypot(dx, dy)] as const;
    const frames = [-3, -2, -1, 0, 1, 2, 3].map((scan) => {
      const [x0, y0] = velocity.map((perMinute) => 60 + perMinute * scan * everyMinutes);
      return plantedFrame(
        grid,
        scan * everyMinutes,
        (x, y) => SHAPES[shape].rate(Math.hypot(x - x0, y - y0)),
        velocity,
      );
    });
    const { surfaceMm } = totalOf(frames, { ...FOLLOW, ...settings });
    const reach = Math.floor(20 / Math.hypot(dx, dy));
    return Array.from(
      { length: 2 * reach + 1 },
      (_, k) => surfaceMm[(60 + dy * (k - reach)) * 120 + 60 + dx * (k - reach)],
    );
  }

  const cases = (['disc', 'bell'] as const).flatMap((shape) =>
    [5, 6].flatMap((every) =>
      [
        [1, 0],
        [0, -1],
        [-1, 1],
        [2, 1],
      ].map((heading) => [shape, every, heading] as const),
    ),
  );
  it.each(cases)(
    'leaves an even swath of the true depth: %s, every %d min, heading %j',
    (shape, every, heading) => {
      for (const depthMm of track(shape, every, heading))
        expect(Math.abs(depthMm / SHAPES[shape].depthMm - 1)).toBeLessThan(0.03);
    },
  );

  it('leaves beads when the scans are blended in place', () => {
    const depthsMm = track('disc', 5, [1, 0], { interpolation: 'linear' });
    expect(Math.min(...depthsMm)).toBe(0);
    expect(Math.max(...depthsMm)).toBeCloseTo(5, 4);
  });
});

describe('totals', () => {
  it("integrates over the scans' real times, at both levels", () => {
    const frames = [
      [0, 0],
      [4, 30],
      [10, 10],
    ].map(([minute, rate]) => plantedFrame(small, minute, () => rate));
    const { surfaceMm, aloftMm, summary } = totalOf(frames, FOLLOW);
    expect(surfaceMm[44]).toBeCloseTo(1 + 2, 5);
    expect(aloftMm[44]).toBeCloseTo(6, 5);
    expect(totalOf(frames, FOLLOW, minutes(1, 2)).surfaceMm[44]).toBeCloseTo(11.25 / 60, 6);
    expect(summary).toMatchObject({ scanCount: 3, coverage: 1, gaps: [], warnings: [] });
    expect(summary.surface!.volumeM3).toBeCloseTo(90 * CELL_KM2 * 3000, -1);
    expect(
      summary.surface!.areaAbove.slice(0, 2).map(({ areaKm2 }) => Math.round(areaKm2 / CELL_KM2)),
    ).toEqual([90, 0]);
  });

  it.each([0.01, 2.45, 3.3, 4.9, 7.77, 21])('add up when cut at minute %d', (cut) => {
    const frames = untidyStorm(plantedGrid(53, 45));
    const [whole, before, after] = [minutes(0, 21.2), minutes(0, cut), minutes(cut, 21.2)].map((window) =>
      totalOf(frames, FOLLOW, window),
    );
    const sum = before.surfaceMm.map((mm, cell) =>
      Number.isNaN(mm) ? after.surfaceMm[cell] : mm + (after.surfaceMm[cell] || 0),
    );
    expect(whole.summary.surface!.maxMm).toBeGreaterThan(3);
    expect(greatestMisfit(sum, whole.surfaceMm)).toBeLessThan(1e-5);
  });

  it('count duplicates once, in any order', () => {
    const frames = untidyStorm(plantedGrid(24, 24));
    expect(totalOf([frames[3], ...frames.toReversed(), frames[0]], FOLLOW)).toEqual(totalOf(frames, FOLLOW));
  });

  it('do not thin out at the edge of the grid or of the cover, nor reach past it', () => {
    const grid = plantedGrid(67, 61);
    const inCover = (x: number, y: number) => Math.hypot(x - 30, y - 30) < 33 && (x * y) % 97 !== 1;
    const frames = [0, 10].map((minute) =>
      plantedFrame(grid, minute, (x, y) => (inCover(x, y) ? 6 : NaN), [2.1, -1.2]),
    );
    const { surfaceMm, coverage } = totalOf(frames, FOLLOW);
    expect(
      greatestMisfit(
        surfaceMm,
        fieldOf(grid, (x, y) => (inCover(x, y) ? 1 : NaN)),
      ),
    ).toBeLessThan(1e-6);
    expect(coverage).toEqual(fieldOf(grid, (x, y) => Number(inCover(x, y))));
  });

  it('take rain that enters the grid from the scan that saw it', () => {
    const grid = plantedGrid(40, 8);
    const band = (centre: number) => (x: number) => (Math.abs(x - centre) < 2 ? 60 : 0);
    const { surfaceMm } = totalOf(
      [plantedFrame(grid, 0, band(-5), [3, 0]), plantedFrame(grid, 5, band(10), [3, 0])],
      FOLLOW,
    );
    // Three cells wide at three cells a minute: one minute of 60 mm/h.
    for (const column of [0, 3, 6]) expect(surfaceMm[column]).toBeCloseTo(1, 1);
  });

  it('follow the motion of the one scan that has any', () => {
    const frames = untidyStorm(plantedGrid(40, 16), [0, 5]);
    const both = totalOf([frames[0], { ...frames[1], motion: frames[0].motion }], FOLLOW);
    expect(totalOf([frames[0], { ...frames[1], motion: null }], FOLLOW).surfaceMm).toEqual(both.surfaceMm);
  });

  it('neither bridge a gap nor count it as dry', () => {
    const frames = steady([0, 10, 40, 50]);
    const { surfaceMm, coverage, summary } = totalOf(frames, FOLLOW);
    expect(surfaceMm[0]).toBeCloseTo(2, 5);
    expect(coverage[0]).toBeCloseTo(0.4, 5);
    expect(summary).toMatchObject({ coverage: 0.4, gaps: [minutes(10, 40)] });
    expect(summary.warnings).toEqual([expect.stringMatching(/gap.*12:10:00Z.*--max-gap.*30 min/)]);

    const inside = totalOf(frames, FOLLOW, minutes(15, 35));
    expect(inside.surfaceMm.every(Number.isNaN)).toBe(true);
    expect(inside.summary).toMatchObject({ coverage: 0, surface: null, scanCount: 0 });
    expect(totalOf(frames, { ...FOLLOW, maxGap: 30 }).surfaceMm[0]).toBeCloseTo(5, 5);
  });

  it('treat time outside the scans as a gap', () => {
    const { surfaceMm, summary } = totalOf(steady([0, 10]), FOLLOW, minutes(-5, 15));
    expect(surfaceMm[0]).toBeCloseTo(1, 5);
    expect(summary).toMatchObject({ coverage: 0.5, gaps: [minutes(-5, 0), minutes(10, 15)] });
    expect(summary.warnings.join()).toMatch(/5 min before the first scan.*5 min after the last/);
  });

  it('lower the coverage where one scan has no data', () => {
    const frames = steady([0, 10, 20]).with(
      1,
      plantedFrame(small, 10, (x) => (x < 5 ? NaN : 6)),
    );
    const { surfaceMm, coverage, summary } = totalOf(frames, FOLLOW);
    expect([surfaceMm[0], coverage[0], surfaceMm[9], coverage[9]]).toEqual([1, 0.5, 2, 1]);
    expect(summary.warnings.join()).toMatch(/no data over 50%/);
  });

  it('go on past dry scans and scans without wind, and count the rainy ones left uncorrected', () => {
    const frames = [6, 0, 6].map((rate, scan) =>
      plantedFrame(small, 5 * scan, () => rate, null, { corrected: scan === 0 }),
    );
    const { surfaceMm, summary } = totalOf(frames, FOLLOW);
    expect(surfaceMm[0]).toBeCloseTo(0.5, 5);
    expect(summary.uncorrectedScans).toBe(1);
    expect(summary.warnings.join()).toMatch(/1 of 2 scans with rain went uncorrected/);
    const neverCorrected = totalOf(frames.slice(1), FOLLOW).summary;
    expect(neverCorrected.correctedScans).toBe(0);
    expect(neverCorrected.warnings.join()).toMatch(/All scans went uncorrected/);
  });

  it("bring a scan on another grid, and its motion, onto the first scan's", () => {
    const grid = plantedGrid(48, 16);
    const shifted = { ...grid, west: grid.west - 2000, columns: 60 };
    const bump = (centre: number) => (x: number) => 60 * Math.exp(-((x - centre) ** 2) / 8);
    const first = plantedFrame(grid, 0, bump(10));
    const plain = totalOf([first, plantedFrame(grid, 5, bump(20), [2, 0])], FOLLOW);
    const mixed = totalOf([first, plantedFrame(shifted, 5, bump(24), [2, 0])], FOLLOW);
    expect(greatestMisfit(mixed.surfaceMm, plain.surfaceMm)).toBeLessThan(0.02);
    expect(mixed.summary.warnings.join()).toMatch(/different grids/);
  });

  it('refuse what has no total', () => {
    expect(() => totalOf(steady([0, 0]), FOLLOW)).toThrow(/at least two scans/);
    expect(() => totalOf(steady([0, 5]), FOLLOW, minutes(3, 3))).toThrow(/end after it starts/);
    expect(() => totalOf(steady([0, 5]), FOLLOW, { fromMs: NaN, toMs: 1 })).toThrow(/end after it starts/);
    expect(() => totalOf(steady([0, 5]), FOLLOW, minutes(60, 70))).toThrow(/outside the scans/);
  });
});

it('counts the rain overhead where the rain that lands is unknown, but never calls such a cell dry', () => {
  const frames = steady([0, 10]).map((frame) => ({
    ...frame,
    landingMmH: frame.landingMmH.map((rate, cell) => (cell < 2 ? NaN : rate)),
    aloftMmH: frame.aloftMmH.map((rate, cell) => (cell === 1 ? 0 : rate)),
  }));
  expect([...totalOf(frames, FOLLOW).surfaceMm.subarray(0, 3)]).toEqual([
    expect.closeTo(2),
    NaN,
    expect.closeTo(1),
  ]);
});

it('lists each kind of note once', () => {
  const perScan = Array.from({ length: 200 }, (_, scan) => [
    'No humidity.',
    ...(scan % 4 ? [] : [`Wind from ${scan} min away.`]),
  ]);
  expect(mergeScanNotes(perScan)).toEqual([
    'No humidity.',
    'Wind from 0 min away (50 of 200 scans; the figures vary).',
  ]);
});

it("puts steps on the clock, between the window's own ends", () => {
  expect(stepEdges(minutes(3, 30), 15)).toEqual([3, 15, 30].map(atMinute));
  expect(() => stepEdges(minutes(0, 1), 0)).toThrow(/step/);
  expect(() => stepEdges(minutes(0, 1e7), 1)).toThrow(/longer step/);
});

it('does not count a warning that every scan with rain has', () => {
  const perScan = [['No height.'], [], ['No height.', 'Clutter.']];
  expect(mergeScanNotes(perScan, [0, 2])).toEqual(['No height.', 'Clutter (1 of 3 scans).']);
});
