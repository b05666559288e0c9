import { describe, expect, it } from 'vitest';
import { isNight } from '../../../src-core/geo/sun.ts';
import type { Volume } from '../../../src-core/model/scan.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { analyse, letFall } from '../../../src-core/pipeline.ts';
import { distanceMs } from '../../../src-core/wind/profile.ts';
import { steadied } from '../../../src-core/wind/steady.ts';
import { inputOf, plantedVolume, seededRandom } from '../../support/planted.ts';

const profileOf = (volume: Volume) => analyse(volume, parseSettings()).levels;
const MIDNIGHT_S = 11 * 3600;
const elevationsDeg = [0.5, 1.5, 3];

it.each([
  // In London the sun sets at 20:21 UTC on 21 June and at 15:53 on 21 December. In Sydney it rises at 21:00 on 21 June.
  [51.5, -0.1, '2021-06-21T20:21Z', true],
  [51.5, -0.1, '2021-12-21T15:53Z', true],
  [-33.9, 151.2, '2021-06-21T21:00Z', false],
])('night begins or ends at %d, %d within 20 minutes of %s', (lat, lon, time, begins) => {
  const around = [-20, 20].map((minutes) => isNight({ lat, lon }, Date.parse(time) + 60_000 * minutes));
  expect(around).toEqual([!begins, begins]);
});

describe('weak echo', () => {
  it('gives way to the rain where a smooth migration outnumbers it', () => {
    const rains = (east: number, north: number) => Math.hypot(east, north) > 45_000 && north > -20_000;
    const volume = plantedVolume({
      startS: MIDNIGHT_S,
      elevationsDeg,
      rateMmH: (east, north) => (rains(east, north) ? 3 : 0.1),
      wind: (east, north) => (rains(east, north) ? [5, 0] : [-12, -18]),
    });
    const { levels, hasBirdsOrNoise } = analyse(volume, parseSettings());
    expect(hasBirdsOrNoise).toBe(true);
    expect(levels.length).toBeGreaterThan(5);
    for (const level of levels) expect(distanceMs(level, { uMs: 5, vMs: 0 })).toBeLessThan(1);
  });

  it.each([
    ['smooth by night, as snow is', MIDNIGHT_S, 1, true],
    ['a little rough by day, as insects are', 0, 6, true],
    ['as rough by night, when birds migrate', MIDNIGHT_S, 6, false],
    ['very rough by day', 0, 12, false],
  ])('is judged when %s', (_, startS, spanMs, counts) => {
    const random = seededRandom(3);
    const spoil = (radialMs: number) => radialMs + spanMs * (random() - 0.5);
    const levels = profileOf(
      plantedVolume({ startS, elevationsDeg, rateMmH: () => 0.1, wind: () => [9, 4], spoil }),
    );
    expect(levels.length > 0).toBe(counts);
  });
});

describe('a level among its neighbours in time', () => {
  const at = (uMs: number, vMs = 0) => [{ heightM: 1000, uMs, vMs, errorMs: 1, quality: 0.8 }];

  it('stands while the wind changes steadily, or at a front', () => {
    expect(steadied(at(10), [at(4), at(16)])).toEqual(at(10));
    expect(steadied(at(10), [at(10.5), at(-8, 6)])).toEqual(at(10));
  });

  it('gives way to two that agree', () => {
    const [level] = steadied(at(-10), [at(10), at(11)]);
    expect(level.uMs).toBeCloseTo(10, 0);
    expect(level.quality).toBeLessThan(0.1);
  });

  it('is dropped where all three disagree', () =>
    expect(steadied(at(-3, 10), [at(10, 1), at(5, -6)])).toEqual([]));

  it('takes half of the blame beside a single one', () =>
    expect(steadied(at(10), [at(0)])).toMatchObject([{ uMs: 10, errorMs: expect.closeTo(7.07, 1) }]));
});

it("counts the distance from the radar in the landing place's uncertainty", () => {
  const volume = plantedVolume({ elevationsDeg, wind: () => [9, 4] });
  const { fall, correction } = letFall(inputOf(volume, { height: '1000' }), 'fail');
  const { uncertaintyM, fallTimeS } = fall.details();
  const { columns, rows, cellWidth } = correction.grid;
  const errorMs = (eastM: number) => {
    const cell = (rows >> 1) * columns + (columns >> 1) + Math.round(eastM / cellWidth);
    return uncertaintyM[cell] / fallTimeS[cell];
  };
  // 3 m/s in 100 km, added in squares.
  expect(errorMs(60_000) ** 2 - errorMs(20_000) ** 2).toBeCloseTo(1.8 ** 2 - 0.6 ** 2, 0);
});
