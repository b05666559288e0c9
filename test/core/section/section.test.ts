import { describe, expect, it } from 'vitest';
import { encodeSectionCsv } from '../../../src-core/export/section-csv.ts';
import { cellAt, siteFrame } from '../../../src-core/geo/placement.ts';
import { DRY_DBZ } from '../../../src-core/model/products.ts';
import { NO_ECHO } from '../../../src-core/model/scan.ts';
import type { Scan } from '../../../src-core/model/scan.ts';
import { beamAt } from '../../../src-core/model/section.ts';
import type { Section, SectionBeam } from '../../../src-core/model/section.ts';
import { letFall } from '../../../src-core/pipeline.ts';
import { crossSection } from '../../../src-core/section/section.ts';
import {
  centreOf,
  fieldOf,
  inputOf,
  plantedVolume,
  rateScan,
  showers,
  squareGrid,
} from '../../support/planted.ts';

/** Its ends in kilometres east and north of the site. */
function lineOf({ site }: Scan, ...km: number[]) {
  const [from, to] = [0, 2].map((at) => siteFrame(site).toLatLon(1000 * km[at], 1000 * km[at + 1]));
  return { from, to };
}

describe('steady rain around a radar on a hill, with no wind', () => {
  const flat = plantedVolume({
    elevationsDeg: [0.5, 1.5, 6],
    rateMmH: (eastM) => (eastM < 60_000 ? 500 : 0),
  });
  const volume = { ...flat, site: { ...flat.site, altitudeM: 400 } };
  const input = inputOf(volume, { cell: '2000', range: '70', ground: '300', freezingLevel: '2500' });
  // Column k lies k / 10 + 20 km from the radar.
  const section = crossSection(volume, input, { line: lineOf(volume, 19.95, 0, 79.95, 0) });

  it('puts the beams where hand geometry does', () => {
    // At 50 km, d tan(e) + d^2 / 2R with R = 8495 km gives 147, 583, 1020 and 1456 m for 0, 0.5, 1 and 1.5 degrees.
    const [lowest, second] = section.beams;
    const found = [lowest.bottomM, lowest.altitudeM, lowest.topM, second.altitudeM].map((m) => m[300] - 400);
    [147, 583, 1020, 1456].forEach((heightM, k) => expect(Math.abs(found[k] - heightM)).toBeLessThan(2));
    expect([section.columns.groundM[300], section.columns.freezingLevelM[300]]).toEqual([300, 2500]);
    expect(section.basis).toEqual({ ground: 'taken as flat', freezingLevel: 'as given' });
  });

  it('is uncapped, and tells no echo from air that no beam saw', () => {
    const dbzAt = (column: number, altitudeM: number) =>
      beamAt(section.beams, column, altitudeM)?.dbz[column];
    expect(dbzAt(300, 1000)).toBeCloseTo(10 * Math.log10(200 * 500 ** 1.6), 1);
    expect(dbzAt(450, 1200)).toBe(DRY_DBZ);
    const [under, between, beyond] = [dbzAt(300, 400), dbzAt(300, 4000), dbzAt(550, 1400)];
    expect([under, between, beyond]).toEqual([undefined, undefined, undefined]);
    const csv = new TextDecoder().decode(encodeSectionCsv(section));
    expect(csv).toMatch(/^beam,30050,98\d,[\d.]+,[\d.]+,0\.5,547,1420,66\.19,yes,/m);
    expect(csv).toMatch(/^beam,45050,\d+,[\d.]+,[\d.]+,0\.5,\d+,\d+,,no,/m);
    expect(csv).not.toMatch(/^beam,55050,/m);
  });

  it('draws no streaks, and says why', () => {
    expect(section.streaks).toEqual([]);
    expect(section.assumptions[0]).toMatch(/not corrected for drift/);
  });

  it('never lets a simulated storm pass for a real one', () => {
    const { warnings } = crossSection({ ...volume, simulated: true }, input, { line: section.line });
    expect([warnings.join(), section.warnings.join()].map((text) => /simulated/.test(text))).toEqual([
      true,
      false,
    ]);
  });

  it('refuses a line that is too short or out of reach', () => {
    const cut =
      (...km: number[]) =>
      () =>
        crossSection(volume, input, { line: lineOf(volume, ...km) });
    expect(cut(5, 5, 5.2, 5)).toThrow(/1 to 600 km long, and this line is 0\.2 km/);
    expect(cut(100, 0, 140, 0)).toThrow(/outside what the radar covers/);
  });
});

describe('showers that move east at 20 m/s, in a westerly that strengthens with height', () => {
  // The wind is 8 + 4z m/s, with z in km. Drops that fall at 6.5 m/s trail the echo by the integral of (wind - 20) / 6.5.
  const trailM = (heightM: number) => -(0.002 * (3000 - heightM) ** 2) / 6.5;
  const shaft = (eastM: number, northM: number) =>
    60 * Math.exp(-((eastM - 2000) ** 2 + (northM - 25_000) ** 2) / 2500 ** 2);
  const pattern = (eastM: number, northM: number) =>
    shaft(eastM, northM) + (Math.abs(northM - 25_000) > 6000 ? showers(eastM, northM) / 3 : 0);
  const [before, volume] = [-300, 0].map((startS) =>
    plantedVolume({
      startS,
      rateMmH: (eastM, northM, heightM, timeS) => pattern(eastM - 20 * timeS - trailM(heightM), northM),
      wind: (_east, _north, heightM) => [8 + 0.004 * heightM, 0],
    }),
  );
  const input = inputOf(volume, { range: '45', lean: '1', amounts: 'off', ground: '0' }, {}, [before]);
  const line = lineOf(volume, -10, 25, 14, 25);
  const section = crossSection(volume, input, { line });

  function coreOf({ columns }: Section, { dbz, altitudeM }: SectionBeam) {
    const rates = dbz.map((value) => 10 ** (value / 16));
    const column = Math.round(centreOf(rates, { columns: rates.length } as never).column);
    return { alongM: columns.alongM[column], altitudeM: altitudeM[column] };
  }
  const missM = (of: Section, beam: SectionBeam) => {
    const { alongM, altitudeM } = coreOf(of, beam);
    return alongM - 12_000 - trailM(altitudeM);
  };

  it("shows the planted shaft at the scan's time, and not as the sweeps met it", () => {
    for (const beam of section.beams) expect(Math.abs(missM(section, beam))).toBeLessThan(250);
    // The sixth sweep passes east of north 100 s late, in which the echo goes 2 km.
    const asScanned = crossSection(volume, input, { line, asScanned: true });
    expect(missM(asScanned, asScanned.beams[5]) / 2000).toBeCloseTo(1, 0);
    expect(asScanned.assumptions.join()).toMatch(/left where it was seen/);
  });

  it('lays its streaks along that shaft', () => {
    const { points } = section.streaks.reduce((most, one) => (one.rateMmH > most.rateMmH ? one : most));
    const above = points.filter(({ elapsedS }) => elapsedS <= 0);
    const start = above[above.length - 1];
    expect(above[0].altitudeM).toBeGreaterThan(3000);
    expect(above[0].alongM - start.alongM).toBeGreaterThan(1800);
    for (const { alongM, altitudeM, acrossM } of above) {
      expect(Math.abs(alongM - start.alongM - trailM(altitudeM) + trailM(start.altitudeM))).toBeLessThan(350);
      expect(Math.abs(acrossM)).toBeLessThan(200);
    }
    expect(points.at(-1)!.altitudeM).toBeCloseTo(0);
    expect(section.lean).toMatchObject({ isMostlyAcross: false, towardDeg: expect.closeTo(270, -1) });
  });

  it('ends them where the correction puts the rain', () => {
    const { correction } = letFall(input, 'fail');
    // All the rain within a kilometre of the line: a threshold would leave out the small drops, which go furthest.
    const { grid } = correction;
    const isNear = (cell: number) =>
      Math.abs(Math.floor(cell / grid.columns) - cellAt(grid, line.from).row) < 2;
    const surface = centreOf(
      correction.surfaceMmH.map((rate, cell) => (isNear(cell) ? rate : 0)),
      grid,
    );
    const landedM = grid.cellWidth * (surface.column - cellAt(grid, line.from).column);
    let [rainMmH, feetM] = [0, 0];
    for (const { rateMmH, points } of section.streaks) {
      rainMmH += rateMmH;
      feetM += (rateMmH / rainMmH) * (points.at(-1)!.alongM - feetM);
    }
    // The shaft passes the lowest beam, 255 m up, 9680 m along.
    expect(feetM).toBeLessThan(9680 - 400);
    expect(Math.abs(feetM - landedM)).toBeLessThan(150);
  });

  it('warns of a line across the lean, and by itself cuts along it through the core', () => {
    const across = crossSection(volume, input, { line: lineOf(volume, 0, 20, 0, 30) });
    expect(across.warnings[0]).toMatch(/mostly across this section/);
    // West is to the left of the way north.
    expect(across.lean!.acrossM).toBeLessThan(-1800);
    const { from, to } = crossSection(volume, input, {}).line;
    for (const end of [from, to])
      expect(Math.abs(siteFrame(volume.site).toXy(end)[1] - 25_000)).toBeLessThan(2000);
  });
});

it('cuts a grid of several levels, and refuses a flat one', () => {
  const grid = squareGrid(20);
  const flat = rateScan(grid, () => 1);
  const line = lineOf(flat, -5, 0, 15, 0);
  expect(() => crossSection(flat, inputOf(flat, {}), { line })).toThrow(/one flat map/);
  const levels = [1000, 2000, 4000].map((heightM) => ({
    heightM,
    values: fieldOf(grid, (column) => (column < 10 ? heightM / 100 : NO_ECHO)),
  }));
  const deep = { ...flat, quantity: 'dBZ' as const, levels };
  const { beams } = crossSection(deep, inputOf(deep, {}), { line });
  const column = (at: number) => [400, 1400, 2600, 3400, 5400].map((m) => beamAt(beams, at, m)?.dbz[at]);
  expect(column(10)).toEqual([10, 10, 20, 40, undefined]);
  expect([column(100)[1], column(190)[1]]).toEqual([DRY_DBZ, undefined]);
});
