import { describe, expect, test } from 'vitest';
import { readScans } from '../../../src-core/formats/intake/index.ts';
import { linearTable, unpackValues } from '../../../src-core/model/moment.ts';
import { ECHO_CLASSES } from '../../../src-core/model/products.ts';
import { NO_ECHO } from '../../../src-core/model/scan.ts';
import type { NamedBytes, Volume } from '../../../src-core/model/scan.ts';
import { cleanVolume } from '../../../src-core/quality/clean.ts';
import { KLIX_CLEAR_AIR, rainKept } from '../../support/rain-kept.ts';
import { rayValues } from '../../support/read-volume.ts';
import { dataFile, dataFolder, hasRealData } from '../../support/real-data.ts';
import { outcome, paint, paintSweep, volumeOf } from './scenes.ts';
import type { Painter, Place, Scene } from './scenes.ts';

const distanceKm = ({ xKm, yKm }: Place, x: number, y: number) => Math.hypot(xKm - x, yKm - y);
const westerly: Painter = ({ azimuthDeg }) => 12 * Math.sin((azimuthDeg * Math.PI) / 180);
const onHill = (place: Place) => place.elevationDeg < 1 && distanceKm(place, 20, 20) < 8;
const hill =
  (elsewhere: Painter): Painter =>
  (place) =>
    onHill(place) ? 48 + 8 * place.noise : elsewhere(place);
const stillOnHill: Painter = (place) => (onHill(place) ? 0 : westerly(place));
const nothing = () => NO_ECHO;
const bloom: Painter = ({ heightKm, noise }) => (heightKm < 2 ? 14 - 6 * heightKm + 2.5 * noise : NO_ECHO);
const is = (name: (typeof ECHO_CLASSES)[number]) => (gate: { verdict: number }) =>
  ECHO_CLASSES[gate.verdict] === name;
const isDry = ({ after }: { after: number }) => after === NO_ECHO;

describe('rain is left alone', () => {
  const cell =
    (x: number, y: number, radiusKm: number, dbz: number): Painter =>
    (place) =>
      distanceKm(place, x, y) < radiusKm && place.heightKm < 6 ? dbz : NO_ECHO;

  test.each<[string, Scene, number[]?]>([
    ['uniform, in calm air', { reflectivity: () => 30, velocity: () => 0 }],
    [
      'shallow drizzle all round',
      { reflectivity: ({ heightKm, noise }) => (heightKm < 1.5 ? 12 + noise : NO_ECHO), velocity: westerly },
    ],
    [
      'shallow, on the line of zero velocity',
      {
        reflectivity: ({ heightKm, noise }) => (heightKm < 1.5 ? 28 + 1.5 * noise : NO_ECHO),
        velocity: westerly,
      },
    ],
    [
      'light and far, under the second beam',
      {
        reflectivity: (place) =>
          distanceKm(place, 0, 105) < 20 && place.heightKm < 2.2 ? 10 + place.noise : NO_ECHO,
        velocity: westerly,
      },
    ],
    ['a small sharp cell, standing still', { reflectivity: cell(0, 30, 2, 45), velocity: () => 0 }],
    ['a small sharp cell far out, in a lone sweep', { reflectivity: cell(70, 70, 2, 45) }, [0.5]],
    [
      'a band that points at the radar',
      { reflectivity: ({ xKm, yKm }) => (Math.abs(xKm) < 2 && yKm > 0 ? 35 : NO_ECHO) },
      [0.5],
    ],
    [
      'a melting layer',
      {
        reflectivity: ({ noise }) => 32 + noise,
        correlation: ({ heightKm }) => (Math.abs(heightKm - 1) < 0.3 ? 0.86 : 0.99),
      },
    ],
    [
      'hail',
      {
        reflectivity: cell(30, 0, 6, 60),
        correlation: (place) => (distanceKm(place, 30, 0) < 3 ? 0.7 : 0.98),
        velocity: westerly,
      },
    ],
    [
      'seen by a radar whose RhoHV reads low',
      { reflectivity: ({ noise }) => 24 + noise, correlation: () => 0.78, velocity: westerly },
    ],
  ])('%s', (_, scene, elevationsDeg) => {
    expect(outcome(paint(scene, elevationsDeg)).untouched).toBeGreaterThan(0.995);
  });

  test('shallow grainy echo in winter, which is snow', () => {
    const winter = { ...paint({ reflectivity: bloom }), timeMs: Date.UTC(2020, 0, 15) };
    expect(outcome(winter).untouched).toBeGreaterThan(0.97);
  });
});

describe('clutter', () => {
  const rain: Painter = ({ elevationDeg }) => (elevationDeg < 1 ? 25 : elevationDeg < 2 ? 24 : 20);

  test.each<[string, Scene]>([
    ['velocity', { velocity: stillOnHill }],
    ['RhoHV', { correlation: (place) => (onHill(place) ? 0.6 : 0.99) }],
    ['reflectivity alone', {}],
  ])('in rain is found by %s, and filled from the next sweep up', (_, others) => {
    const volume = paint({ reflectivity: hill(rain), ...others });
    expect(
      outcome(volume, onHill).share((gate) => is('ground clutter')(gate) && gate.after === 24),
    ).toBeGreaterThan(0.85);
    expect(outcome(volume, (place) => distanceKm(place, 20, 20) > 10).untouched).toBe(1);
  });

  test('under a clear beam is dry', () => {
    expect(
      outcome(paint({ reflectivity: hill(nothing), velocity: stillOnHill })).share(isDry),
    ).toBeGreaterThan(0.98);
  });

  test.each([[[0.5]], [[0.5, 12]]])(
    'with no beam close above it is unknown, not dry: %j',
    (elevationsDeg) => {
      const { share } = outcome(paint({ reflectivity: hill(nothing), velocity: stillOnHill }, elevationsDeg));
      expect(share(({ after }) => Number.isNaN(after))).toBeGreaterThan(0.9);
      expect(share(isDry)).toBe(0);
    },
  );

  test('is found by the Doppler pass of a split cut, on gates of its own', () => {
    const sweeps = [
      paintSweep({ reflectivity: hill(nothing) }, 0.5),
      paintSweep({ velocity: stillOnHill }, 0.5, 250),
    ];
    expect(outcome(volumeOf(sweeps)).share(is('ground clutter'))).toBeGreaterThan(0.9);
    expect(cleanVolume(volumeOf(sweeps)).removed[1]).toBeNull();
  });

  test('is marked unknown in a file whose codes have no word for that', () => {
    const volume = paint({ reflectivity: hill(nothing), velocity: stillOnHill }, [0.5]);
    const moment = volume.sweeps[0].moments.reflectivity!;
    moment.codes = Uint8Array.from(unpackValues(moment), (dbz) => Math.max(0, 2 * dbz + 64));
    moment.table = linearTable({ bits: 8, gain: 0.5, offset: -32, noEchoCodes: [0], unknownCodes: [] });
    const before = structuredClone(volume);
    expect(outcome(volume).share(({ after }) => Number.isNaN(after))).toBeGreaterThan(0.9);
    expect(volume).toEqual(before);
  });
});

describe('a blocked beam', () => {
  const inWedge = ({ azimuthDeg, rangeKm }: Place) => azimuthDeg > 170 && azimuthDeg < 190 && rangeKm > 3;
  const lowestAfter = (reflectivity: Painter, azimuthDeg: number) => {
    const [sweep] = cleanVolume(paint({ reflectivity }, [0.5, 1.5, 3])).volume.sweeps;
    return rayValues(sweep, 'reflectivity', sweep.azimuthsDeg.indexOf(azimuthDeg));
  };

  test('under rain is filled from above', () => {
    const shadow: Painter = (place) => (place.elevationDeg > 1 ? 24 : inWedge(place) ? NO_ECHO : 26);
    expect(new Set(lowestAfter(shadow, 180.5).slice(3))).toEqual(new Set([24]));
    expect(new Set(lowestAfter(shadow, 168.5))).toEqual(new Set([26]));
  });

  test('is not supposed under the overhang of a storm that the sweep sees', () => {
    const overhang: Painter = (place) =>
      place.rangeKm > 100 ? 45 : place.elevationDeg < 1 && inWedge(place) ? NO_ECHO : 24;
    expect(lowestAfter(overhang, 180.5)[50]).toBe(NO_ECHO);
  });

  test('is not supposed where rain over half the circle fails to reach the ground', () => {
    const virga: Painter = ({ elevationDeg, yKm }) => (elevationDeg > 1 || yKm > 0 ? 24 : NO_ECHO);
    expect(new Set(lowestAfter(virga, 100.5))).toEqual(new Set([NO_ECHO]));
  });
});

describe('other false echo turns dry', () => {
  const inShower = (place: Place) => distanceKm(place, -40, 0) < 8;
  const withShower: Painter = (place) => (inShower(place) && place.heightKm < 5 ? 18 : bloom(place));

  test.each<[string, Scene]>([
    ['by their shape', {}],
    ['by RhoHV', { correlation: (place) => (inShower(place) ? 0.99 : 0.5) }],
  ])('insects, %s, but not the light shower among them', (_, others) => {
    const volume = paint({ reflectivity: withShower, velocity: westerly, ...others });
    const { share } = outcome(volume, (place) => distanceKm(place, -40, 0) > 12);
    expect(share(isDry)).toBeGreaterThan(0.99);
    expect(share(is('clear air or insects'))).toBeGreaterThan(0.95);
    expect(outcome(volume, inShower).untouched).toBeGreaterThan(0.95);
  });

  test("insects under a storm's overhang, while a hole that the radar's filter left in rain is filled", () => {
    const inHole = (place: Place) => place.elevationDeg < 1 && distanceKm(place, 0, 50) < 2;
    const inRain = (place: Place) => place.yKm > (place.elevationDeg < 1 ? 30 : 25) && !inHole(place);
    const scene: Scene = {
      reflectivity: (place) => (inRain(place) ? 30 : 5),
      correlation: (place) => (inRain(place) ? 0.99 : 0.5),
    };
    const volume = paint(scene, [0.5, 1.5]);
    expect(outcome(volume, ({ yKm }) => yKm > 25 && yKm < 28).share(isDry)).toBe(1);
    expect(outcome(volume, inHole).share(({ after }) => after === 30)).toBeGreaterThan(0.8);
  });

  test('speckle', () => {
    const specks: Painter = ({ noise, elevationDeg }) => (noise > 2.5 && elevationDeg < 1 ? 12 : NO_ECHO);
    expect(outcome(paint({ reflectivity: specks })).share(isDry)).toBe(1);
  });

  test('a ship, though its RhoHV is that of rain', () => {
    const ship: Painter = ({ azimuthDeg, rangeKm, elevationDeg }) =>
      Math.abs(azimuthDeg - 40) < 3 && rangeKm === 50.5 && elevationDeg < 1 ? 55 : NO_ECHO;
    expect(outcome(paint({ reflectivity: ship, correlation: () => 1, velocity: () => 6 })).share(isDry)).toBe(
      1,
    );
  });

  test('a spoke, across north', () => {
    const spoke: Painter = ({ azimuthDeg, rangeKm, noise }) =>
      (azimuthDeg + 1) % 360 < 2 ? 20 * Math.log10(rangeKm) - 20 + noise : NO_ECHO;
    const { share } = outcome(paint({ reflectivity: spoke }, [0.5]));
    expect(share((gate) => isDry(gate) && is('interference')(gate))).toBeGreaterThan(0.98);
  });
});

test('odd volumes pass through, and unknown stays unknown', () => {
  const velocityOnly = paintSweep({ velocity: westerly }, 0.5);
  const upright = paintSweep({ reflectivity: () => 20 }, 90);
  const unmeasured = paintSweep({ reflectivity: () => NaN }, -0.5);
  const moment = { ...upright.moments.reflectivity!, gates: 1, codes: Uint16Array.of(0) };
  const oneGate = { ...unmeasured, azimuthsDeg: Float32Array.of(360), moments: { reflectivity: moment } };
  const noRays = {
    ...oneGate,
    azimuthsDeg: new Float32Array(0),
    moments: { reflectivity: { ...moment, codes: new Uint16Array(0) } },
  };
  for (const sweeps of [
    [],
    [velocityOnly],
    [upright],
    [noRays, unmeasured, oneGate, velocityOnly, upright],
  ]) {
    const { volume, removed } = cleanVolume(volumeOf(sweeps));
    expect(
      volume.sweeps.every((sweep, i) => sweep.moments.reflectivity === sweeps[i].moments.reflectivity),
    ).toBe(true);
    expect(removed.map((gates) => gates?.length)).toEqual(
      sweeps.map(({ moments }) => moments.reflectivity?.codes.length),
    );
  }
});

describe.skipIf(!hasRealData)('real volumes', () => {
  const volumes = async (files: NamedBytes[]) => (await readScans(files, { site: null })).scans as Volume[];

  test("Helchteren's clutter and the clear air around KLIX add up to no rain", async () => {
    const [klix] = await volumes([dataFile('nexrad2/KLIX20050828_180149.gz')]);
    const helchteren = await volumes(dataFolder('odim/helchteren'));
    for (const { beforeMmH, afterMmH } of [
      rainKept(klix, KLIX_CLEAR_AIR),
      ...helchteren.map((volume) => rainKept(volume)),
    ]) {
      expect(beforeMmH).toBeGreaterThan(0.03);
      expect(afterMmH).toBeLessThan(0.001);
    }
  });

  test('KLOT 2021 and KHTX keep at least 97% of their rain', async () => {
    const storms = await volumes([
      dataFile('nexrad2/KLOT20210625_075154_V06'),
      ...dataFolder('nexrad2/khtx'),
    ]);
    expect(storms.map((volume) => rainKept(volume).kept > 0.97)).toEqual(Array(6).fill(true));
  });
});
