import { describe, expect, it } from 'vitest';
import { cellPosition } from '../../../src-core/geo/placement.ts';
import { refusalOf } from '../../../src-core/verify/gauge-adjustment.ts';
import { faultsOf } from '../../../src-core/verify/gauge-faults.ts';
import { chooseGauges, leaveOneOutFactors } from '../../../src-core/verify/gauge-fit.ts';
import { backgroundFactor, localFactor, localFactors } from '../../../src-core/verify/gauge-local.ts';
import { minutes, plantedGrid } from '../../support/planted-frames.ts';

const north = (km: number) => ({ lat: km / 111.2, lon: 0 });
const sample = (km: number, gaugeMm: number, radarMm: number) => ({
  ...north(km),
  gaugeMm,
  radarMm,
  stormMm: radarMm,
});
const factorAt = (gauges: ReturnType<typeof sample>[], km: number, stormMm: number) =>
  localFactor(gauges, { ...north(km), stormMm }, backgroundFactor(gauges));

describe('the local factor', () => {
  it('is as by hand at a lone gauge, and fades to the radar', () => {
    const gauges = [sample(0, 20, 10)];
    expect(factorAt(gauges, 0, 10)).toBeCloseTo(22.3 / 12.3, 6);
    expect(factorAt(gauges, 60, 10)).toBeCloseTo(1.095, 3);
    expect(factorAt(gauges, 101, 10)).toBe(1);
  });

  it('does little on a trace of rain, and leaves a core alone that no gauge is under', () => {
    expect(factorAt([sample(0, 0.2, 0.1)], 0, 0.1)).toBeLessThan(1.25);
    expect(factorAt([sample(0, 3, 1)], 2, 40)).toBeCloseTo(1, 3);
  });

  it('is bounded', () => {
    const many = (gaugeMm: number) => [0, 1, 2, 3].map((km) => sample(km, gaugeMm, 10));
    expect([factorAt(many(55), 0, 10), factorAt(many(1), 0, 10)]).toEqual([3, 1 / 3]);
  });

  it('returns, far away, to a mean that the gauges agree on, and to no other', () => {
    const network = (depthsMm: number[]) => depthsMm.map((mm, k) => sample(k, mm, 10));
    expect(factorAt(network([19, 20, 21, 20]), 500, 10)).toBeCloseTo(2, 1);
    expect(factorAt(network([5, 45, 8, 22]), 500, 10)).toBe(1);
  });

  it('recovers a planted bias that changes from south to north, at gauges left out', () => {
    const truth = (km: number) => 0.6 + km / 200;
    const kms = Array.from({ length: 41 }, (_, k) => 5 * k);
    const gauges = chooseGauges(
      kms.map((km) => ({ ...sample(km, 10 * truth(km), 10), name: `${km}`, isPaired: true, flag: null })),
    );
    const worst = (method: 'local' | 'mean-field') =>
      Math.max(...leaveOneOutFactors(gauges, method).map((factor, k) => Math.abs(factor! - truth(kms[k]))));
    expect(worst('local')).toBeLessThan(0.15);
    expect(worst('mean-field')).toBeGreaterThan(0.5);
  });

  it('is the same on a map as at a point, across the 180th meridian too', () => {
    const grid = {
      ...plantedGrid(70, 3),
      crs: { epsg: 4326, proj4: '+proj=longlat +datum=WGS84', name: '' },
      west: 178,
      north: 10,
      cellWidth: 0.05,
      cellHeight: 0.05,
    };
    const gauges = [{ ...sample(0, 20, 10), lat: 10, lon: -179.9 }];
    const factors = localFactors({ gauges, storm: { grid, values: new Float32Array(210).fill(10) } });
    expect(factors[42]).toBeGreaterThan(1.7);
    for (let column = 0; column < 70; column++)
      expect(factors[column]).toBeCloseTo(
        localFactor(gauges, { ...cellPosition(grid, column, 0), stormMm: 10 }, 1),
        5,
      );
  });
});

describe('faults', () => {
  const RAIN = [0, 2, 6, 1, 0, 0, 3, 8, 4, 0];
  const times = (factor: number) => RAIN.map((mm) => mm * factor);
  /** Hourly, 3 km apart, all under the same radar rain. */
  const kinds = (gaugesMm: number[][], radarMm = RAIN) =>
    faultsOf(
      gaugesMm.map((depthsMm, gauge) => ({
        ...north(3 * gauge),
        readings: depthsMm.map((gaugeMm, k) => ({
          ...minutes(60 * k, 60 * k + 60),
          gaugeMm,
          radarMm: radarMm[k],
        })),
      })),
    ).map((flag) => flag?.kind ?? null);

  it.each([
    ['dead', RAIN.map((mm, k) => (k < 5 ? mm : 0))],
    ['stuck', RAIN.map(() => 2)],
    ['outlier', times(5)],
    ['outlier', times(0.2)],
    [null, times(2)],
  ])('finds a gauge %s among sound ones', (kind, depthsMm) => {
    expect(kinds([depthsMm, RAIN, times(1.2), times(0.8)])).toEqual([kind, null, null, null]);
  });

  it('finds a lone gauge dead by the radar', () => {
    expect(kinds([times(0)])).toEqual(['dead']);
  });

  it('blames no gauge for false echo, a biased radar or steady rain', () => {
    const four = (depthsMm: number[]) => Array(4).fill(depthsMm);
    const steady = RAIN.map(() => 2);
    for (const found of [kinds(four(times(0))), kinds(four(times(5))), kinds(four(steady), steady)])
      expect(found).toEqual([null, null, null, null]);
  });
});

it('lets drizzle adjust locally, but never gauges that are all dry under real rain', () => {
  const refusal = (gaugeMm: number, radarMm: number) =>
    refusalOf(
      chooseGauges([{ ...sample(0, gaugeMm, radarMm), name: 'a', isPaired: true, flag: null }]),
      'local',
    );
  expect(refusal(0.1, 0.1)).toBeNull();
  expect(refusal(0, 4)?.message).toMatch(/cannot be adjusted/);
});
