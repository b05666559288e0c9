import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src-core/model/errors.ts';
import { middleColumn } from '../../../src-core/model/weather-model.ts';
import { damagedCopies, SEEDED } from '../../support/damage.ts';
import { airOf, modelFile, modelSpec, steps } from '../../support/model-files.ts';
import type { PlantedModel } from '../../support/model-files.ts';
import { changed, FLAVOURS, netcdfFile, variable } from '../../support/netcdf-files.ts';
import { dataFile, hasRealData } from '../../support/real-data.ts';

const NOON = Date.UTC(2020, 5, 1, 12);
const HOUR = 3_600_000;
const SITE = { lat: 50.2, lon: 10.3 };
const MODEL: PlantedModel = {
  timesMs: [NOON, NOON + 3 * HOUR],
  lats: steps(52, -1, 5),
  lons: steps(8, 1, 5),
  fields: {
    u: ({ lon }, altitudeM) => lon + altitudeM / 1000,
    v: ({ lat }, _, timeMs) => lat - 50 + (timeMs - NOON) / HOUR,
    t: (_, altitudeM) => 293.15 - 0.005 * altitudeM,
    r: () => 80,
  },
};
const wind = (uMs: number, vMs: number) => ({ uMs: expect.closeTo(uMs, 3), vMs: expect.closeTo(vMs, 3) });
const lowest = async (...given: Parameters<typeof airOf>) => middleColumn(await airOf(...given)).levels[0];

describe("a weather model's files", () => {
  it.each(FLAVOURS)('are interpolated in place and time, from %s', async (flavour) => {
    const air = await airOf([await netcdfFile(modelSpec(MODEL), flavour)], SITE, NOON + HOUR);
    expect(middleColumn(air).levels[2]).toEqual({
      pressureHpa: 900,
      altitudeM: expect.closeTo(1100, 2),
      temperatureC: expect.closeTo(14.5, 3),
      humidityPercent: expect.closeTo(80, 3),
      wind: wind(11.4, 1.2),
    });
    expect([...air.warnings, ...air.assumptions]).toEqual([]);
  });

  it('may part times and variables among them', async () => {
    const parts = MODEL.timesMs.flatMap((timeMs) =>
      Object.entries(MODEL.fields).map(([name, formula]) =>
        modelFile({ ...MODEL, timesMs: [timeMs], fields: { [name]: formula } }),
      ),
    );
    const whole = await lowest([await modelFile(MODEL)], SITE, NOON + HOUR);
    expect(await lowest(await Promise.all(parts), SITE, NOON + HOUR)).toEqual(whole);
  });

  it.each([
    ['0 to 360, at its seam', steps(0, 10, 36), -2],
    ['0 to 360, in the west', steps(0, 10, 36), -87],
    ['-180 to 180, at its seam', steps(-180, 10, 36), 176],
    ['an area across the date line', [170, 180, -170], -177],
    ['both ends of a global file', [0, 10, 20, 340, 350], -4],
  ])('may have longitudes of %s', async (_, lons, lon) => {
    const u = (at: { lon: number }) => ((at.lon - lon + 540) % 360) - 180 + 7;
    const file = await modelFile({ ...MODEL, lons, fields: { u, v: () => 0 } });
    expect((await lowest([file], { lat: 50, lon }, NOON)).wind).toEqual(wind(7, 0));
  });

  it('lose their levels under the ground', async () => {
    const file = await modelFile(MODEL);
    expect((await lowest([file], SITE, NOON, { groundM: 1500 })).pressureHpa).toBe(850);
    await expect(airOf([file], SITE, NOON, { groundM: 5500 })).rejects.toThrow(/fewer than two levels/);
  });

  it('give humidity from vapour, and heights without geopotential', async () => {
    // Saturated air of 20 C at 1000 hPa holds 14.7 g/kg.
    const fields = { ...MODEL.fields, t: () => 293.15, q: () => 0.0147 / 2 };
    const spec = changed(modelSpec({ ...MODEL, fields }), { variables: { r: undefined, z: undefined } });
    const air = await airOf([await netcdfFile(spec, 'classic')], SITE, NOON);
    expect(middleColumn(air).levels[0].humidityPercent).toBeCloseTo(50, 0);
    expect(middleColumn(air).levels[3].altitudeM).toBeCloseTo(1457, 0);
    expect(air.assumptions.join()).toMatch(/standard atmosphere/);
  });

  it("join ERA5's final and preliminary data", async () => {
    const spec = modelSpec({ ...MODEL, fields: { u: () => 3, v: () => 4 } });
    const parted = ['z', 'u', 'v'].map((name) => {
      const { data, attributes } = spec.variables[name]!;
      const half = [...(data as Float64Array)].slice(0, data.length / 2);
      const values = [half, half.map(() => NaN), half.map(() => NaN), half].flat();
      return [name, variable('valid_time expver pressure_level latitude longitude', values, attributes)];
    });
    const both = { dimensions: { ...spec.dimensions, expver: 2 }, variables: Object.fromEntries(parted) };
    const file = await netcdfFile(changed(spec, both), 'classic');
    expect((await lowest([file], SITE, NOON + HOUR)).wind).toEqual(wind(3, 4));
  });

  it('are refused where they miss the place or the time, and warned of at their edges', async () => {
    const files = [await modelFile(MODEL)];
    await expect(airOf(files, { lat: 50, lon: -10 }, NOON)).rejects.toThrow(
      "model.nc: the model misses the storm's place, 50.0°N 10.0°W, for it runs from 52.0°N 8.0°E to 48.0°N 12.0°E",
    );
    await expect(airOf(files, SITE, NOON - 4 * HOUR)).rejects.toThrow(
      /model.nc: the model misses the storm's time, 2020-06-01T08:00:00Z.*nearest is 2020-06-01T12:00:00Z/,
    );
    const daily = [await modelFile({ ...MODEL, timesMs: [NOON, NOON + 24 * HOUR] })];
    await expect(airOf(daily, SITE, NOON + 12 * HOUR)).rejects.toThrow(/misses the storm's time/);
    expect((await airOf(files, SITE, NOON - 2 * HOUR)).warnings.join()).toMatch(/120 minutes from this scan/);
    expect((await airOf(files, { lat: 50, lon: 12.4 }, NOON)).warnings.join()).toMatch(
      /misses 40% of the map/,
    );
    const calm = await modelFile({ ...MODEL, fields: { t: () => 280 } });
    await expect(airOf([calm], SITE, NOON)).rejects.toThrow(/holds no wind/);
  });

  it('are read or refused by name when damaged', async () => {
    const { bytes } = await modelFile({ ...MODEL, pressuresHpa: [900, 800] });
    const attempt = (copy: Uint8Array) =>
      airOf([{ name: 'bad.nc', bytes: copy }], SITE, NOON).then(
        (air) => middleColumn(air).levels.every(({ wind }) => Math.hypot(wind!.uMs, wind!.vMs) < 300),
        (error) => error instanceof InputError && error.message.startsWith('bad.nc: '),
      );
    await fc.assert(fc.asyncProperty(damagedCopies(bytes), attempt), SEEDED);
  });

  it.runIf(hasRealData)("keep to a GRIB model's own ground and area", async () => {
    const nam = [dataFile('model-winds/nam.t00z.awp21100.tm00.grib2')];
    const timeMs = Date.UTC(2018, 8, 17);
    const denver = middleColumn(await airOf(nam, { lat: 39.74, lon: -104.99 }, timeMs));
    expect(denver.groundM).toBeGreaterThan(1500);
    expect(denver.levels[0].pressureHpa).toBeLessThanOrEqual(800);
    await expect(airOf(nam, SITE, timeMs)).rejects.toThrow(/misses the storm's place/);
  });
});
