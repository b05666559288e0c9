import { describe, expect, it } from 'vitest';
import { lessonsOf } from '../../../src-core/learn/knowledge.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { analyse, learn, observe } from '../../../src-core/pipeline.ts';
import { shareOver } from '../../../src-core/simulate/obstacles.ts';
import { crsFromEpsg } from '../../../src-core/geo/crs.ts';
import { siteFrame } from '../../../src-core/geo/placement.ts';
import { fieldOf, plantedVolume, showers } from '../../support/planted.ts';
import { sectorMean, shadowed } from '../../support/shadowed.ts';

const MAP = { range: '68', cell: '1000', amountSteps: 'blockage' };
const moving = (east, north, _, timeS) => Math.sqrt(8 * showers(east - 12 * timeS, north - 5 * timeS));
const seriesOf = (rateMmH, count = 4) =>
  Array.from({ length: count }, (_, k) =>
    plantedVolume({ rateMmH, startS: 600 * k, elevationsDeg: [0.5, 1.5, 2.5] }),
  );
const open = seriesOf(moving);
const wedged = (lossesDb, more = {}) =>
  open.map((volume) => shadowed(volume, { fromDeg: 80, toDeg: 100, lossesDb, ...more }));

function mapped(volumes, text = {}, ancillary = {}) {
  const settings = parseSettings({ ...MAP, ...text });
  const analyses = volumes.map((volume) => analyse(volume, settings));
  const knowledge = learn(analyses);
  return { knowledge, ...observe(volumes[0], settings, analyses[0], knowledge, ancillary).aloft };
}
const truth = mapped(open);
const share = (map, degrees = [82, 98], km = [12, 65]) =>
  sectorMean([map], open[0], degrees, km) / sectorMean([truth], open[0], degrees, km);
const trustIn = ({ grid, trust }) => sectorMean([{ grid, rateMmH: trust }], open[0], [82, 98], [12, 65]);

describe("the echo's own shadows", () => {
  it.each([
    ['the lowest beam', [6, 0]],
    ['every beam', [6]],
    ['two beams, of which quality control fills one', [12, 4, 0]],
  ])('a wedge in %s comes back, and nothing else changes', (_, lossesDb) => {
    const map = mapped(wedged(lossesDb));
    expect(Math.abs(share(map) - 1)).toBeLessThan(0.15);
    expect(share(map, [105, 360])).toBeCloseTo(1, 2);
    expect(trustIn(map)).toBeLessThan(0.8);
    expect(lessonsOf(map.knowledge).find(({ subject }) => subject === 'Blocked beams').finding).toContain(
      '80 to 100°',
    );
  });

  it('a wedge across north comes back, and the rain before its obstacle stays', () => {
    const volumes = wedged([6], { fromDeg: 350, toDeg: 10, fromKm: 14 });
    const map = mapped(volumes);
    for (const side of [
      [352, 360],
      [0, 8],
    ])
      expect(Math.abs(share(map, side, [16, 65]) - 1)).toBeLessThan(0.15);
    expect(share(map, [0, 8], [3, 12])).toBeCloseTo(1, 2);
  });

  it('a deep shadow in every beam is unknown', () => {
    expect(share(mapped(wedged([15])))).toBeNaN();
  });

  it('with amounts off the wedge stays, and its quality is lower still', () => {
    const map = mapped(wedged([6]), { amounts: 'off' });
    expect(share(map)).toBeCloseTo(10 ** (-6 / 16), 2);
    expect(trustIn(map)).toBeCloseTo(10 ** (-6 / 16), 1);
  });

  const bearing = (east, north) => (Math.atan2(east, north) * 180) / Math.PI;
  it.each([
    ['open rain', moving],
    [
      'a band whose edge stands over the radar',
      (east, ...rest) => moving(east, ...rest) * (east > 0 ? 1 : 0.3),
    ],
    [
      'a dry sector',
      (east, north, ...rest) =>
        Math.abs(bearing(east, north) - 90) < 10.3 ? 0 : moving(east, north, ...rest),
    ],
    [
      'a radial gap that moves on',
      (east, north, height, timeS) =>
        moving(east, north, height, timeS) * (Math.abs(bearing(east, north) - timeS / 20) < 8 ? 0.4 : 1),
    ],
  ])('%s is no shadow', (_, rateMmH) => {
    const map = rateMmH === moving ? truth : mapped(seriesOf(rateMmH));
    expect(map.amounts).toEqual([]);
  });
});

describe("the terrain's shadows", () => {
  /** A wall 8 km out, from 80 to 100 degrees. */
  function wall(topDeg, groundM = -20) {
    const grid = {
      crs: crsFromEpsg(4326),
      west: 14.9,
      north: 0.6,
      cellWidth: 0.001,
      cellHeight: 0.001,
      columns: 200,
      rows: 200,
    };
    const { toXy } = siteFrame(open[0].site);
    const values = fieldOf(grid, (column, row) => {
      const [east, north] = toXy({ lon: 14.9 + (column + 0.5) / 1000, lat: 0.6 - (row + 0.5) / 1000 });
      const isWall =
        Math.abs(Math.hypot(east, north) - 8150) < 150 && Math.abs(north / east) < 0.18 && east > 0;
      return isWall ? 8000 * Math.tan((topDeg * Math.PI) / 180) + 8000 ** 2 / 16_989_000 : groundM;
    });
    return { terrain: [{ grid, values }] };
  }
  const behind = (topDeg) =>
    wedged(
      [0.5, 1.5, 2.5].map((deg) => -10 * Math.log10(shareOver({ topDeg }, deg, 0.3))),
      { fromKm: 8 },
    );

  it.each([0.5, 1.4])('one scan behind a wall of %s degrees comes back', (topDeg) => {
    const scan = behind(topDeg).slice(0, 1);
    const map = mapped(scan, { qc: 'off' }, wall(topDeg));
    expect(share(mapped(scan, { qc: 'off' }))).toBeLessThan(0.7);
    expect(Math.abs(share(map) - 1)).toBeLessThan(0.1);
  });

  it('a shadow that the echo shows too is restored once', () => {
    expect(Math.abs(share(mapped(behind(0.5), {}, wall(0.5))) - 1)).toBeLessThan(0.1);
  });

  it('a shadow that the producer has restored is left, with a word', () => {
    const map = mapped(open, {}, wall(0.5));
    expect(share(map)).toBeCloseTo(1, 2);
    expect(map.assumptions.join()).toContain('producer may have restored');
  });

  it('terrain that buries the antenna casts no shadow, and draws a warning', () => {
    const map = mapped(open, {}, wall(3, 300));
    expect(map.amounts).toEqual([]);
    expect(map.warnings.join()).toContain('300 m above the antenna');
  });
});
