import { describe, expect, it } from 'vitest';
import type { Ancillary } from '../../../src-core/model/correction.ts';
import type { Scan } from '../../../src-core/model/scan.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { analyse, windReport } from '../../../src-core/pipeline.ts';
import { corrected, plantedVolume, rateScan, showers, squareGrid } from '../../support/planted.ts';

const settings = parseSettings();
const report = (scans: Scan[], text = {}, ancillary: Ancillary = {}) => {
  const [own, ...others] = scans.map((scan) => analyse(scan, settings));
  return windReport(own, others, parseSettings(text), ancillary);
};
const storm = (startS: number, wind?: [number, number]) =>
  plantedVolume({
    startS,
    wind: wind && (() => wind),
    rateMmH: (east, north, _, timeS) => showers(east - 12 * timeS, north + 5 * timeS),
  });
const near = (uMs: number, vMs: number, digits = 0) => ({
  uMs: expect.closeTo(uMs, digits),
  vMs: expect.closeTo(vMs, digits),
});

describe('wind sources', () => {
  const [doppler, later, blind, laterBlind] = [
    storm(0, [10, -2]),
    storm(300, [14, -3]),
    storm(0),
    storm(300),
  ];
  const levels = [0, 5000].map((altitudeM) => ({
    altitudeM,
    pressureHpa: null,
    temperatureC: null,
    humidityPercent: null,
    wind: { uMs: 7, vMs: 1 },
  }));
  const ancillary = { soundings: [{ name: 'ascent', timeMs: null, levels, warnings: [] }] };

  it('are tried in order', () => {
    const chosen = [
      report([doppler, later], { wind: '3,180' }, ancillary),
      report([doppler, later], {}, ancillary),
      report([blind, later], {}, ancillary),
      report([blind, laterBlind], {}, ancillary),
      report([blind, laterBlind]),
    ];
    expect(chosen.map(({ source, levels }) => [source, levels[0]])).toMatchObject([
      ['given', near(0, 3)],
      ['doppler', near(10, -2)],
      ['neighbour', near(14, -3)],
      ['sounding', near(7, 1)],
      ['echo-motion', near(12, -5)],
    ]);
    expect(report([blind])).toMatchObject({
      source: 'none',
      levels: [],
      warnings: [expect.stringContaining('--wind')],
    });
  });

  it("take the echo's motion from scans, then sweeps, then the mean wind", () => {
    expect(report([doppler, later])).toMatchObject({ motionSource: 'scans', motion: near(12, -5) });
    // A storm that moves 8 m/s to the right of the wind, and whose shafts lean accordingly.
    const deviant = plantedVolume({
      wind: () => [12, 3],
      rateMmH: (east, north, heightM, timeS) =>
        showers(east - 12 * timeS, north + 5 * timeS + (0.6 * 8 * heightM) / 6.5),
    });
    expect(report([deviant])).toMatchObject({ motionSource: 'sweeps', motion: near(12, -5, -0.5) });
    expect(report([plantedVolume({ wind: () => [9, 2] })])).toMatchObject({
      motionSource: 'mean-wind',
      motion: near(9, 2),
    });
  });

  it('turn a reversed sign unless told not to, and only warn on the evidence of one volume', () => {
    const reversed = [storm(0, [-12, 5]), laterBlind];
    const warned = { warnings: [expect.stringContaining('sign')] };
    expect(report(reversed)).toMatchObject({ signReversed: true, ...warned });
    expect(report(reversed).levels[0]).toMatchObject(near(12, -5));
    expect(report(reversed.slice(0, 1))).toMatchObject({ signReversed: false, ...warned });
    expect(report(reversed, { velocitySign: 'away' }).levels[0]).toMatchObject(near(-12, 5));
    expect(report([doppler], { velocitySign: 'toward' }).levels[0]).toMatchObject(near(-10, 2));
  });

  it('leave the sign alone for a storm that moves across the wind', () => {
    expect(report([storm(0, [5, 12]), laterBlind]).signReversed).toBe(false);
  });
});

describe('echo motion', () => {
  it.each([250, 500, 1000, 2000])('follows one small fast cell on a grid of %i m', (cellM) => {
    const grid = squareGrid(60_000 / cellM, cellM);
    const scanAt = (timeS: number) =>
      rateScan(
        grid,
        (column, row) => {
          const rate =
            30 *
            Math.exp(
              -(
                ((column * cellM - 20_000 - 16 * timeS) ** 2 + (row * cellM - 30_000 + 12 * timeS) ** 2) /
                2000 ** 2
              ),
            );
          return rate > 0.1 ? rate : 0;
        },
        timeS,
      );
    expect(report([scanAt(0), scanAt(360)]).motion).toMatchObject(near(16, 12, cellM > 1000 ? -0.3 : 0));
  });

  describe('between specks', () => {
    const grid = squareGrid(100);
    const speck = (column: number, timeS: number) =>
      rateScan(grid, (x, y) => Math.max(0, 5 - 0.6 * ((x - column) ** 2 + (y - 48) ** 2)), timeS);

    it.each([
      ['52 m/s, though both neighbours agree', [speck(48, 0), speck(32.4, -300), speck(63.6, 300)]],
      ['35 m/s, on the word of one neighbour', [speck(48, 0), speck(58.5, 300)]],
      ['neighbours that disagree', [speck(48, 0), speck(53, -300), speck(53, 300)]],
    ])('is refused at %s', (_, scans) =>
      expect(report(scans)).toMatchObject({ source: 'none', motion: null }),
    );

    it('is believed at 35 m/s when both neighbours agree', () =>
      expect(report([speck(48, 0), speck(37.5, -300), speck(58.5, 300)]).motion).toMatchObject(near(35, 0)));
  });

  it('differs across the map', () => {
    const grid = squareGrid(200);
    const scanAt = (timeS: number) =>
      rateScan(
        grid,
        (column, row) => showers(1000 * column - (row < 100 ? 16 : 8) * timeS, 1000 * row),
        timeS,
      );
    const motion = corrected(scanAt(0), { height: '1000' }, {}, [scanAt(300)]).motion!;
    const eastMs = (row: number) =>
      1000 * motion.columnsPerS[Math.round(row / motion.stepCells) * motion.columns + (motion.columns >> 1)];
    expect([eastMs(30), eastMs(170)]).toEqual([expect.closeTo(16, -0.3), expect.closeTo(8, -0.3)]);
  });
});

it('warns where one profile cannot describe the wind', () => {
  const vortex = (east: number, north: number): [number, number] => {
    const [x, y] = [east - 35_000, north];
    const spin = 40 / Math.max(10_000, Math.hypot(x, y));
    return [-y * spin, x * spin];
  };
  expect(report([plantedVolume({ wind: vortex, nyquistMs: 60 })]).warnings.join()).toMatch(/cyclone/);
  expect(report([plantedVolume({ wind: () => [30, 5] })]).warnings).toEqual([]);
});

it('takes the motion along a straight band from the wind', () => {
  const grid = squareGrid(120);
  const band = (timeS: number) =>
    rateScan(grid, (column) => 20 * Math.exp(-(((column - 50 - 0.01 * timeS) / 4) ** 2)), timeS);
  expect(report([band(0), band(300)], { wind: '10,180' }).motion).toMatchObject(near(10, 10, -0.5));
});
