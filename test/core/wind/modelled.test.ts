import { describe, expect, it } from 'vitest';
import { siteFrame } from '../../../src-core/geo/placement.ts';
import type { Scan } from '../../../src-core/model/scan.ts';
import { letFall } from '../../../src-core/pipeline.ts';
import { windsAloft } from '../../../src-core/fall/wind-field.ts';
import { airOf, modelFile, steps } from '../../support/model-files.ts';
import type { PlantedModel } from '../../support/model-files.ts';
import { corrected, inputOf, plantedVolume, rateScan, squareGrid, START_MS } from '../../support/planted.ts';

async function modelFor({ site }: Scan, fields: PlantedModel['fields'], groundM = 0) {
  const [lats, lons] = [site.lat, site.lon].map((degrees) => steps(degrees - 6, 1, 13));
  const file = await modelFile({
    timesMs: [START_MS],
    lats,
    lons,
    fields: { u: () => 0, v: () => 0, ...fields },
  });
  return { model: await airOf([file], site, START_MS, { halfM: 220_000, groundM }) };
}

describe('a composite with a model', () => {
  const scan = rateScan(squareGrid(101, 2000), () => 5);
  const eastKm = (at: { lat: number; lon: number }) => siteFrame(scan.site).toXy(at)[0] / 1000;
  /** 80 km west, and 80 km east. */
  const [west, east] = [10, 90].map((column) => 50 * 101 + column);
  const fallOf = (...given: Parameters<typeof inputOf>) => letFall(inputOf(...given), 'fail').fall;

  it('drifts with the wind over each place, by height above the ground', async () => {
    const ancillary = await modelFor(scan, { u: (at, altitudeM) => eastKm(at) / 10 + altitudeM / 500 }, 1000);
    const text = { method: 'paper', height: '2000', fallSpeed: '5,0' };
    const { driftEastM } = fallOf(scan, text, ancillary).details();
    // Half of 6 -+ 8 m/s, for 400 s.
    expect([driftEastM[west], driftEastM[east]]).toEqual([
      expect.closeTo(-400, -1),
      expect.closeTo(2800, -1),
    ]);
  });

  it('falls under the freezing level of each place', async () => {
    const t = (at: { lat: number; lon: number }, altitudeM: number) =>
      273.15 + 0.0065 * (2500 + 5 * eastKm(at) - altitudeM);
    const ancillary = await modelFor(scan, { t }, 1000);
    const timeS = (cell: number, text = {}) =>
      fallOf(scan, { height: '2000', ...text }, ancillary).details().fallTimeS[cell];
    expect(timeS(west) / timeS(west, { freezingLevel: '2100' })).toBeCloseTo(1, 1);
    expect(timeS(east) / timeS(east, { freezingLevel: '2900' })).toBeCloseTo(1, 1);
    // 800 m more of snow at 1 m/s, in place of rain at 5 to 6.
    expect(timeS(west) - timeS(east)).toBeCloseTo(650, -2);
  });

  it("evaporates only on request, in each place's humidity", async () => {
    const ancillary = await modelFor(scan, { r: (at) => 70 + eastKm(at) / 4 });
    const landed = (text = {}) => corrected(scan, { height: '2000', ...text }, ancillary).surfaceMmH;
    expect(landed()[west]).toBeCloseTo(5, 2);
    const varying = landed({ modelEvaporation: 'on' });
    expect(varying[west]).toBeCloseTo(landed({ humidity: '50' })[west], 1);
    expect(varying[east]).toBeCloseTo(landed({ humidity: '90' })[east], 1);
    expect(varying[east] - varying[west]).toBeGreaterThan(1);
  });

  it('is given a stated height, unless it is the depth of a long period', async () => {
    const ancillary = await modelFor(scan, { u: () => 10 });
    const { report } = corrected(scan, { model: 'model.nc' }, ancillary);
    expect(report.wind).toMatchObject({ source: 'model', model: 'model.nc' });
    expect(report.assumptions.join()).toMatch(/1500 m above the ground is assumed/);
    const day = { ...scan, periodMs: 86_400_000 };
    expect(() => corrected(day, { model: 'model.nc' }, ancillary)).toThrow(/Give --height/);
  });
});

describe('a radar with a model', () => {
  const volume = plantedVolume({ wind: (_, __, heightM) => (heightM < 2000 ? [10, 0] : null) });
  const windOf = async (uMs: number, text = {}, scan = volume) =>
    corrected(scan, { cell: '4000', ...text }, await modelFor(scan, { u: () => uMs })).report.wind;

  it('keeps its own wind where it has one, and takes the model above it and far away', async () => {
    const ancillary = await modelFor(volume, { u: () => 14 });
    const { scene } = letFall(
      inputOf(volume, { cell: '4000', range: '210', height: '1000' }, ancillary),
      'fail',
    );
    const { source, levels } = scene.winds;
    expect([source, levels[1].uMs, levels.at(-1)!.uMs]).toEqual(['doppler', expect.closeTo(10, 0), 14]);
    const { eastM, northM } = scene.placement;
    const { wind } = windsAloft({ ...scene, topM: scene.topM.map(() => 1000) });
    const at = (km: number) =>
      wind.east[eastM.findIndex((east, node) => Math.hypot(east, northM[node] - 1000 * km) < 6000)];
    expect([30, 135, 203].map(at)).toEqual([10, 12, 14].map((uMs) => expect.closeTo(uMs, 0)));
  });

  it('takes the model where it has no velocities', async () => {
    expect((await windOf(14, {}, plantedVolume({}))).source).toBe('model');
  });

  it('has an unchecked sign settled by the model', async () => {
    const [along, against] = [await windOf(9), await windOf(-9)];
    expect([along.signReversed, against.signReversed]).toEqual([false, true]);
    expect(against.levels[1].uMs).toBeCloseTo(-10, 0);
    expect(against.warnings.join()).toMatch(/blows against the model's/);
    expect((await windOf(-2)).signReversed).toBe(false);
  });

  it('leaves out a model that describes other weather', async () => {
    for (const wind of [await windOf(25), await windOf(-9, { velocitySign: 'away' })]) {
      expect(wind.model).toBeUndefined();
      expect(wind.warnings.join()).toMatch(/and is not used/);
    }
  });
});
