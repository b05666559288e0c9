import { describe, expect, test } from 'vitest';
import { cellAt, cellPosition, siteFrame } from '../../../src-core/geo/placement.ts';
import type { Correction } from '../../../src-core/model/correction.ts';
import type { LatLon } from '../../../src-core/model/grid.ts';
import type { Site } from '../../../src-core/model/scan.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { blend } from '../../../src-core/mosaic/blend.ts';
import { calibrate, overlapsOf } from '../../../src-core/mosaic/calibration.ts';
import type { Overlap } from '../../../src-core/mosaic/calibration.ts';
import { mosaicGrid, onMosaic } from '../../../src-core/mosaic/layout.ts';
import { partOf } from '../../../src-core/mosaic/part.ts';
import type { Part } from '../../../src-core/mosaic/part.ts';
import { sharedWinds } from '../../../src-core/mosaic/shared-wind.ts';
import { commonTimes } from '../../../src-core/mosaic/times.ts';
import { CHECK_SETTINGS, summariseTrials, trialsOf } from '../../../src-core/mosaic/two-radar.ts';
import { observe } from '../../../src-core/pipeline.ts';
import type { Winds } from '../../../src-core/wind/sources.ts';
import { mapValue } from '../../../src-core/wind/vector-map.ts';
import { EAST, MIDDLE, NETWORK, networkVolume, plantedMmH, WEST } from '../../support/radar-network.ts';
import { minute } from '../../support/shower-volumes.ts';

const sites = [WEST, EAST];
const settings = onMosaic(parseSettings(NETWORK), sites);
const grid = mosaicGrid(sites, settings);

function part(site: Site, minutes: number, offsetDb = 0) {
  const observation = observe(networkVolume(site, minutes, offsetDb), settings);
  return partOf({ observation, neighbours: [], settings, ancillary: {} }, grid, minute(0));
}

const blended = (parts: (Part | null)[], levelBy: Overlap[] | null = null) =>
  blend({ sites, parts, settings, levelBy });

/** The map over the planted rain, along the line from west to east through both radars. */
function ratios({ surfaceMmH }: Correction) {
  const row = Math.round(cellAt(grid, MIDDLE).row);
  return Array.from(
    { length: grid.columns },
    (_, column) => surfaceMmH[row * grid.columns + column] / plantedMmH(cellPosition(grid, column, row), 0),
  ).filter(Number.isFinite);
}

function valueAt(values: Float32Array, at: LatLon) {
  const { column, row } = cellAt(grid, at);
  return values[Math.round(row) * grid.columns + Math.round(column)];
}

const worst = (values: number[], about = 1) =>
  Math.max(...values.map((value) => Math.abs(value / about - 1)));

test('common times lie on the clock, and a missed scan is not filled', () => {
  const times = commonTimes([[0, 5, 10, 15, 20].map(minute), [1, 6, 16, 21].map(minute)]);
  expect(times.map(({ timeMs }) => timeMs)).toEqual([0, 5, 10, 15, 20].map(minute));
  expect(times.map(({ lent }) => lent[1])).toEqual([0, 1, null, 2, 3]);
  const slow = commonTimes([[0, 5, 10, 15, 20, 25, 30].map(minute), [0, 15, 30].map(minute)]);
  expect(slow.map(({ lent }) => lent[1])).toEqual([0, 0, 1, 1, 1, 2, 2]);
});

describe('blending', () => {
  const west = part(WEST, 0);

  test('a radar that scans later is carried back along the motion', () => {
    const late = part(EAST, 7);
    expect(worst(ratios(blended([west, late])).slice(0, -5))).toBeLessThan(0.2);
    expect(worst(ratios(blended([west, { ...part(EAST, 7), ...unmoved(7) }])))).toBeGreaterThan(0.4);
  });

  function unmoved(minutes: number) {
    const { rateMmH } = observe(networkVolume(EAST, minutes), settings).aloft;
    return { surfaceMmH: rateMmH };
  }

  test('radars that differ twofold meet without a seam', () => {
    const uniform = (own: Part, rate: number) => ({
      ...own,
      surfaceMmH: own.surfaceMmH.map((value) => 0 * value + rate),
    });
    const { surfaceMmH, leadRadar } = blended([uniform(west, 1), uniform(part(EAST, 0), 2)]);
    const start = Math.round(cellAt(grid, MIDDLE).row) * grid.columns;
    const line = [...surfaceMmH.subarray(start, start + grid.columns)].filter(Number.isFinite);
    expect([line[0], line.at(-1)]).toEqual([1, 2]);
    expect(Math.max(...line.slice(1).map((rate, k) => Math.abs(rate - line[k])))).toBeLessThan(0.12);
    expect(sites.map((site) => valueAt(leadRadar!, site))).toEqual([1, 2]);
  });

  test('a planted offset of 4 dB is measured, warned of, and levelled', () => {
    const parts = [west, part(EAST, 0, 4)];
    const overlaps = overlapsOf(parts.map(({ blocks }) => blocks));
    expect(Math.abs(calibrate(overlaps, ['west', 'east'], 1.6).pairs[0].offsetDb + 4)).toBeLessThan(0.2);
    expect(blended(parts).report.warnings.join()).toContain('--level-radars');
    const meanFactor = 10 ** (2 / 16);
    expect(worst(ratios(blended(parts)), meanFactor)).toBeGreaterThan(0.3);
    expect(worst(ratios(blended(parts, Array(6).fill(overlaps[0]))), meanFactor)).toBeLessThan(0.15);
  });

  test.each([
    ['is missing', null, 'east has no usable scan'],
    ['sends empty scans', part(EAST, 0, -Infinity), 'east shows no echo'],
  ])('where a radar %s, its ground is unknown and never dry', (_, east, warning) => {
    const { surfaceMmH, report } = blended([west, east]);
    expect(valueAt(surfaceMmH, EAST)).toBeNaN();
    expect(valueAt(surfaceMmH, MIDDLE) / plantedMmH(MIDDLE, 0)).toBeCloseTo(1, 0);
    expect(surfaceMmH.includes(0)).toBe(false);
    expect(report.warnings.join()).toContain(warning);
  });
});

describe('the shared wind', () => {
  const origin = { id: 'a', lat: 1, lon: 0, altitudeM: 0 };
  const siteAt = (eastM: number, northM: number) => ({
    ...origin,
    ...siteFrame(origin).toLatLon(eastM, northM),
    id: 'b',
  });
  function doppler(uMs: number, east = 0, north = 0): Winds {
    const levels = [0, 6000].map((heightM) => ({ heightM, uMs, vMs: 0, errorMs: 0.5, quality: 1 }));
    const slab = {
      spacingM: 1e6,
      size: 2,
      east: new Float32Array(4).fill(east),
      north: new Float32Array(4).fill(north),
    };
    const rest = { atDataHeight: false, motion: null, motionSource: 'none', signReversed: false } as const;
    return { source: 'doppler', levels, variation: [slab, slab], warnings: [], assumptions: [], ...rest };
  }
  const windAt = ({ variation: [, slab], levels }: Winds, eastM: number, northM: number) => [
    levels[0].uMs + mapValue(slab, slab.east, eastM, northM),
    mapValue(slab, slab.north, eastM, northM),
  ];

  test('each radar has the say near itself', () => {
    const winds = sharedWinds(
      { site: origin, winds: doppler(10) },
      [{ site: siteAt(200_000, 0), winds: doppler(20) }],
      220_000,
    );
    const [own, half, other] = [0, 100_000, 200_000].map((eastM) => windAt(winds, eastM, 0)[0]);
    expect(own).toBeLessThan(10.5);
    expect(half).toBeCloseTo(15, 1);
    expect(other).toBeGreaterThan(19.5);
  });

  test('crossed beams give more of both components than either radar, or their mean', () => {
    // At (69 km, 0) the wind departs by (4, 4). One radar looks east at it, and the other north.
    const other = { site: siteAt(69_000, -69_000), winds: doppler(10, 0, 4) };
    const [uMs, vMs] = windAt(
      sharedWinds({ site: origin, winds: doppler(10, 4, 0) }, [other], 150_000),
      69_000,
      0,
    );
    expect(uMs - 10).toBeGreaterThan(3.1);
    expect(vMs).toBeGreaterThan(3.1);
  });

  test("the user's wind stays, and a radar without Doppler borrows", () => {
    const others = [{ site: siteAt(100_000, 0), winds: doppler(20) }];
    const given = { ...doppler(5), source: 'given' as const };
    expect(sharedWinds({ site: origin, winds: given }, others, 150_000)).toBe(given);
    const borrowed = sharedWinds(
      {
        site: origin,
        winds: { ...given, source: 'sounding', assumptions: ['On the sounding.', 'On the motion.'] },
      },
      others,
      150_000,
    );
    expect(windAt(borrowed, 0, 0)[0]).toBeCloseTo(20, 1);
    expect(borrowed.assumptions).toEqual([expect.stringContaining('borrowed'), 'On the motion.']);
  });
});

test('the two-radar check tells a right shift from a wrong one', () => {
  const pair = [WEST, { ...EAST, lon: 11 }];
  const views = (shift: number) =>
    pair.map((site, radar) => {
      const own = mosaicGrid([site], onMosaic({ ...settings, ...CHECK_SETTINGS }, pair));
      const field = (cells: number) =>
        new Float32Array(own.columns * own.rows).map(
          (_, cell) => 2 + Math.sin((own.west / 1000 + (cell % own.columns) + cells) / 3),
        );
      const drift = radar === 0 ? 3 : 0;
      return {
        site,
        grid: own,
        fields: { none: field(drift), full: field(drift), 'shared-wind': field(drift - shift) },
      };
    });
  const summary = (shift: number) =>
    summariseTrials(
      trialsOf(views(shift)).filter(({ far }) => far === 0),
      ['west', 'east'],
    );
  const right = summary(3);
  expect(right.meanCorrelation!.none).toBeCloseTo(Math.cos(1), 1);
  expect(right.meanCorrelation!['shared-wind']).toBeCloseTo(1, 3);
  expect(right.verdict).toContain('helped');
  expect(summary(-2).verdict).toContain('did harm');
});
