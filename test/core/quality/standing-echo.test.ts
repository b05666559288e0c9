import { describe, expect, test } from 'vitest';
import { readScans } from '../../../src-core/formats/intake/index.ts';
import { learnStandingEcho, standingEchoLesson } from '../../../src-core/learn/standing-echo.ts';
import { unpackValues } from '../../../src-core/model/moment.ts';
import { NO_ECHO } from '../../../src-core/model/scan.ts';
import type { Volume } from '../../../src-core/model/scan.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { analyse, learn, observe } from '../../../src-core/pipeline.ts';
import { cleanVolume } from '../../../src-core/quality/clean.ts';
import { standingEchoLayer } from '../../../src-core/rain/raw-layers.ts';
import { cleanSeries, rainKept, seriesTotal } from '../../support/rain-kept.ts';
import { dataFolder, hasRealData } from '../../support/real-data.ts';
import { noiseAt, paintSweep, volumeOf } from './scenes.ts';
import type { Painter, Place } from './scenes.ts';

const ELEVATIONS_DEG = [0.5, 1.5, 3, 8];
const REACH_KM = 60;
const distanceKm = ({ xKm, yKm }: Place, x: number, y: number) => Math.hypot(xKm - x, yKm - y);
const westerly: Painter = ({ azimuthDeg }) => 12 * Math.sin((azimuthDeg * Math.PI) / 180);
const calm = () => 0;
const nothing = () => NO_ECHO;

type Weather = (place: Place, scan: number) => number;

/** Four scans over two hours. The weather's noise is new in each, and the stronger echo gives the velocity. */
function series(weather: Weather, wind: Painter | null, ground: Painter = nothing, groundMs: Painter = calm) {
  return [0, 1, 2, 3].map((scan) => {
    const rain: Painter = (place) =>
      weather({ ...place, noise: noiseAt(1e6 * place.noise + 7919 * scan) }, scan);
    const reflectivity: Painter = (place) => Math.max(rain(place), ground(place));
    const velocity: Painter = (place) => (rain(place) >= ground(place) ? wind! : groundMs)(place);
    const scene = wind ? { reflectivity, velocity } : { reflectivity };
    const sweeps = ELEVATIONS_DEG.map((deg) => paintSweep(scene, deg, 1000, REACH_KM));
    return volumeOf(sweeps, Date.UTC(2020, 6, 1, 0, 40 * scan));
  });
}

/** By Z = 200 R^1.6, in the lowest sweep. Unknown counts as none. */
function water(volumes: Volume[], within: (place: Place) => boolean = () => true) {
  const weights = unpackValues(
    paintSweep({ reflectivity: (place) => (within(place) ? place.rangeKm : 0) }, 0.5, 1000, REACH_KM).moments
      .reflectivity!,
  );
  return volumes
    .map(({ sweeps }) => unpackValues(sweeps[0].moments.reflectivity!))
    .map((values) => values.reduce((sum, dbz, at) => sum + weights[at] * (dbz > 0 ? 10 ** (dbz / 16) : 0), 0))
    .reduce((a, b) => a + b);
}

const cell =
  (x: number, y: number, radiusKm: number, topKm: number, noiseDb = 2): Weather =>
  (place) => {
    const dbz = 52 - 40 * (distanceKm(place, x, y) / radiusKm) ** 2;
    return dbz > 5 && place.heightKm < topKm ? dbz + noiseDb * place.noise : NO_ECHO;
  };
const shallowRain: Weather = (place) =>
  distanceKm(place, 0, 40) < 18 && place.heightKm < 0.9 ? 30 + 1.5 * place.noise : NO_ECHO;
const onHills = (place: Place) => distanceKm(place, 0, 40) < 9;
/** The same ridges in every beam, fainter through the side lobes. */
const mountains: Painter = (place) =>
  onHills(place) && place.elevationDeg < 4
    ? 52 - 3 * place.elevationDeg + 6 * noiseAt(1000 * Math.floor(place.azimuthDeg / 2) + place.rangeKm)
    : NO_ECHO;

describe('a storm that stands for two hours keeps its water', () => {
  test.each<[string, Weather, Painter | null]>([
    ['where the wind is across the beam', cell(0, 35, 8, 8), westerly],
    ['in calm air', cell(30, 20, 8, 8), calm],
    ['small and low, in calm air', cell(30, 20, 3, 2.5), calm],
    ['over the radar, in calm air', cell(0, 0, 8, 8), calm],
    ['grainy, in calm air', cell(30, 20, 8, 8, 3.5), calm],
    ['seen without velocities', cell(30, 20, 4, 8), null],
    ['as shallow rain on hills, with the wind across the beam', shallowRain, westerly],
    ['as shallow rain, seen without velocities', shallowRain, null],
  ])('%s', (_, weather, wind) => {
    const volumes = series(weather, wind);
    expect(water(cleanSeries(volumes).volumes) / water(volumes)).toBeGreaterThan(0.95);
  });
});

describe('mountains that show in every low beam', () => {
  test('go from one scan, by their stillness and relief', () => {
    const [volume] = series(nothing, calm, mountains);
    const { volume: clean, warnings } = cleanVolume(volume);
    expect(water([clean]) / water([volume])).toBeLessThan(0.01);
    expect(warnings).toEqual([]);
  });

  test('without velocities draw a warning from one scan, and go with the series, as unknown', () => {
    const volumes = series(nothing, null, mountains);
    expect(cleanVolume(volumes[0]).warnings.join()).toMatch(/looks like ground clutter/);
    const { volumes: clean, standing } = cleanSeries(volumes);
    expect(water(clean) / water(volumes)).toBeLessThan(0.02);
    const unknown = unpackValues(clean[0].sweeps[0].moments.reflectivity!).filter(Number.isNaN);
    // The hills cover 254 km², in gates of 0.7.
    expect(unknown.length).toBeGreaterThan(330);
    expect(standingEchoLesson(standing).finding).toMatch(/over 2\d\d km²/);
  });

  test('are mapped as a layer', () => {
    const settings = parseSettings({ cell: '1000', range: '60' });
    const volumes = series(nothing, calm, mountains);
    const { standingEcho } = learn(volumes.map((volume) => analyse(volume, settings)));
    const { aloft } = observe(volumes[0], settings);
    for (const standing of [standingEcho, null]) {
      const layer = standingEchoLayer(volumes[0], standing, aloft);
      const at = (xKm: number, yKm: number) => layer[(60 - yKm) * aloft.grid.columns + 60 + xKm];
      expect([at(0, 40), at(0, -40), at(40, 0), at(-55, 55)]).toEqual([1, 0, 0, NaN]);
    }
  });

  test.each<[string, Weather, Painter, Painter]>([
    ['a passing storm', (place, scan) => (scan === 2 ? 50 + place.noise : NO_ECHO), () => 8, mountains],
    ['a stalled storm in calm air', cell(0, 40, 20, 8, 1), calm, (place) => mountains(place) - 10],
    ['shallow rain', shallowRain, () => 8, (place) => (place.elevationDeg < 1 ? mountains(place) : NO_ECHO)],
  ])('leave %s over them its water', (_, weather, wind, ground) => {
    const kept = water(cleanSeries(series(weather, wind, ground)).volumes, onHills);
    const share = kept / water(series(weather, wind), onHills);
    expect(share).toBeGreaterThan(0.95);
    expect(share).toBeLessThan(1.15);
  });
});

test('a wind farm, which moves, is learned from the series', () => {
  const farm: Painter = (place) =>
    place.elevationDeg < 1 && distanceKm(place, 30, 0) < 5 ? 38 + 4 * noiseAt(1e6 * place.noise) : NO_ECHO;
  const volumes = series(nothing, westerly, farm, ({ noise }) => 4 + 5 * noise);
  expect(water([cleanVolume(volumes[0]).volume]) / water([volumes[0]])).toBeGreaterThan(0.25);
  expect(water(cleanSeries(volumes).volumes) / water(volumes)).toBeLessThan(0.1);
});

test('a spoke that recurs is removed where only a piece of it shows', () => {
  const spoke: Weather = ({ azimuthDeg, rangeKm, elevationDeg, noise }, scan) =>
    Math.abs(azimuthDeg - 70) < 1 && elevationDeg < 1 && rangeKm > (scan === 3 ? 40 : 5)
      ? 20 * Math.log10(rangeKm) - 15 + noise
      : NO_ECHO;
  const volumes = series(spoke, null);
  const { volumes: clean, standing } = cleanSeries(volumes);
  expect(water([cleanVolume(volumes[3]).volume])).toBeGreaterThan(0);
  expect(water(clean)).toBe(0);
  expect(standingEchoLesson(standing).finding).toMatch(/interference recurs at 69°/);
});

test('nothing is learned from two scans, or from a few minutes', () => {
  const { sighting } = cleanVolume(series(nothing, calm, mountains)[0]);
  const learned = (minutes: number[]) =>
    learnStandingEcho(minutes.map((at) => ({ timeMs: at * 60_000, sighting })));
  expect([learned([0, 30]), learned([0, 1, 2, 3])]).toEqual([null, null]);
  expect(learned([0, 5, 10])?.scanCount).toBe(3);
});

describe.skipIf(!hasRealData)('real radars', () => {
  const read = async (folder: string) =>
    (await readScans(dataFolder(folder), { site: null })).scans as Volume[];

  test.each(['aleria', 'bollene'])('%s, on a dry night, has under 20 km² over 5 mm', async (name) => {
    const { volumes } = cleanSeries((await read(`odim/${name}`)).filter((_, scan) => scan % 3 === 0));
    expect(seriesTotal(volumes).overFiveMmKm2).toBeLessThan(20);
  });

  test('Prötzel keeps most of its faint snow, whose RhoHV falls with the signal', async () => {
    expect(rainKept((await read('odim/proetzel'))[0]).lightKept).toBeGreaterThan(0.7);
  });
});
