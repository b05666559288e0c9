import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { iris } from '../../../../src-core/formats/radar/iris/index.ts';
import { NO_ECHO } from '../../../../src-core/model/scan.ts';
import type { Volume } from '../../../../src-core/model/scan.ts';
import { expectSurvivesDamage } from '../../../support/damage.ts';
import { IRIS_TYPE, irisFile } from '../../../support/iris-file.ts';
import { cutTo, rayValues, volumeReader } from '../../../support/read-volume.ts';
import { dataFile, hasRealData } from '../../../support/real-data.ts';

const { XHDR, DBT, DBZ, VEL, WIDTH, DBZ2, VEL2, VELC, RHOHV, RHOHV2 } = IRIS_TYPE;
const read = volumeReader(iris);
const firstSweep = async (changes: Parameters<typeof irisFile>[0]) =>
  (await read(irisFile(changes))).sweeps[0];

describe('IRIS RAW', () => {
  it('gives the site, the times and the geometry', async () => {
    const volume = await read(irisFile({ elevationsDeg: [1.5, -0.2] }));
    expect(volume).toMatchObject({
      site: {
        id: 'Test site',
        lat: expect.closeTo(-12.25, 5),
        lon: expect.closeTo(-75.5, 5),
        altitudeM: 120,
        towerM: 20,
      },
      timeMs: Date.UTC(2013, 10, 25, 10, 0, 30),
      beamWidthDeg: expect.closeTo(0.9),
      warnings: [],
    });
    const [sweep] = volume.sweeps;
    expect(sweep.elevationDeg).toBeCloseTo(-0.2, 2);
    // The first ray runs from 359.5 to 0.5 degrees.
    expect([...sweep.azimuthsDeg.subarray(0, 2)]).toEqual([expect.closeTo(0, 1), expect.closeTo(10, 1)]);
    expect(sweep.rayTimesS[10]).toBe(5);
    expect(sweep.moments.reflectivity).toMatchObject({ gates: 10, firstGateM: 250, gateSpacingM: 500 });
  });

  // prettier-ignore
  it.each([
    ['DBZ', DBZ, 'reflectivity', [0, 1, 64, 164, 255], [NO_ECHO, -31.5, 0, 50, NaN]],
    ['DBZ2', DBZ2, 'reflectivity', [0, 32768, 37768, 65535], [NO_ECHO, 0, 50, NaN]],
    ['VEL', VEL, 'velocity', [0, 1, 128, 255], [NaN, -10, 0, 10]],
    ['VEL2', VEL2, 'velocity', [0, 31534, 32768, 65535], [NaN, -12.34, 0, NaN]],
    ['VELC', VELC, 'velocity', [0, 1, 128, 255], [NaN, -75, 0, 75]],
    ['RHOHV', RHOHV, 'correlation', [0, 1, 64, 254, 255], [NaN, 0, 0.499, 1, NaN]],
    ['RHOHV2', RHOHV2, 'correlation', [0, 1, 65534], [NaN, 0, 1]],
  ] as const)('decodes %s', async (_, type, name, codes, values) => {
    const sweep = await firstSweep({ types: [type], gates: codes.length, bins: () => [...codes] });
    expect(rayValues(sweep, name, 3)).toEqual(values);
    expect(sweep.nyquistMs).toBe(type === VELC ? null : 10);
  });

  // prettier-ignore
  it.each([[1, 20], [3, 40], [9, 10]])('with the multi-PRF flag at %i folds at %i m/s', async (multiPrf, nyquistMs) => {
    const sweep = await firstSweep({ multiPrf, gates: 1, bins: () => [255] });
    expect([sweep.nyquistMs, ...rayValues(sweep, 'velocity')]).toEqual([nyquistMs, nyquistMs]);
  });

  it('reads spectrum width only on demand, against the Nyquist velocity of one pulse rate', async () => {
    const file = irisFile({ types: [DBZ, WIDTH], multiPrf: 1, gates: 2, bins: () => [0, 64] });
    const [volume] = (await iris.read(file, { site: null, withWidth: true })) as Volume[];
    expect(rayValues(volume.sweeps[0], 'spectrumWidth')).toEqual([NaN, 2.5]);
    expect(Object.keys((await read(file)).sweeps[0].moments)).toEqual(['reflectivity']);
  });

  it('leaves out one-byte velocities that have no Nyquist to scale them', async () => {
    expect(Object.keys((await firstSweep({ prfHz: 0 })).moments)).toEqual(['reflectivity']);
  });

  it.each([[[DBZ, WIDTH]], [[XHDR, DBT, DBZ, WIDTH]]])(
    'keeps each ray with its own data among types %j',
    async (types) => {
      const bins = (type: number, ray: number) =>
        type === XHDR ? [500 * ray + 40, 0] : [64 + 2 * ray, 60 + 2 * type];
      const sweep = await firstSweep({ types, gates: 2, bins });
      expect([0, 35].map((ray) => rayValues(sweep, 'reflectivity', ray))).toEqual([
        [0, 0],
        [35, 0],
      ]);
      expect(sweep.rayTimesS[3]).toBeCloseTo(types.includes(XHDR) ? 1.54 : 1);
    },
  );

  it('leaves absent rays out, and the rest of a short ray unknown', async () => {
    const bins = (type: number, ray: number) => (ray === 0 || (ray === 2 && type === DBZ) ? null : [84, 0]);
    const sweep = await firstSweep({ gates: 4, bins });
    expect(sweep.azimuthsDeg.length).toBe(35);
    expect(sweep.azimuthsDeg[0]).toBeCloseTo(10, 1);
    expect(rayValues(sweep, 'reflectivity', 0)).toEqual([10, NO_ECHO, NaN, NaN]);
    expect(rayValues(sweep, 'reflectivity', 1)).toEqual([NaN, NaN, NaN, NaN]);
  });

  it('follows rays across records and through runs of zeros', async () => {
    const bins = (_: number, ray: number) =>
      Array.from({ length: 601 }, (_, gate) => (gate % 40 < 20 ? 0 : 64 + 2 * ray));
    const sweep = await firstSweep({ gates: 601, bins });
    for (let ray = 0; ray < 36; ray++)
      expect(rayValues(sweep, 'reflectivity', ray)).toEqual(
        bins(0, ray).map((code) => (code ? ray : NO_ECHO)),
      );
  });

  // prettier-ignore
  it.each([[0, 15], [0x400, 14]])('turns local time with flags %i into UTC', async (timeFlags, hour) => {
    expect((await read(irisFile({ timeFlags }))).timeMs).toBe(Date.UTC(2013, 10, 25, hour));
  });

  it('warns of reflectivity without a clutter filter', async () => {
    expect((await read(irisFile({ types: [DBT] }))).warnings).toEqual([
      expect.stringContaining('clutter filter'),
    ]);
  });

  it('asks for a position that the file lacks', async () => {
    const file = irisFile({ lat: 0, lon: 0 });
    await expect(read(file)).rejects.toThrow('--site');
    expect((await read(file, { lat: 1, lon: 2, altitudeM: 3 })).site).toMatchObject({
      lat: 1,
      lon: 2,
      altitudeM: 3,
    });
  });

  it.each([
    [{ product: 3 }, /^test.RAW: .*IRIS CAPPI product/],
    [{ scanMode: 2 }, /RHI/],
    [{ elevationsDeg: [90] }, /vertically pointing/],
    [{ types: [WIDTH] }, /without reflectivity or velocity/],
    [{ claimedGates: 30_000 }, /limit/],
    [{ elevationsDeg: Array(257).fill(1), rays: 1 }, /limit of 256 sweeps/],
  ])('refuses what it cannot use, case %#', async (changes, message) => {
    await expect(read(irisFile(changes))).rejects.toThrow(message);
  });

  it('gives the whole sweeps of a cut-off file, and says that it is partial', async () => {
    const file = irisFile({ elevationsDeg: [0.5, 1.5, 2.5] });
    const whole = await read(file);
    for (const length of [4 * 6144 + 700, 4 * 6144]) {
      const volume = await read(cutTo(file, length));
      expect(volume.sweeps).toEqual(whole.sweeps.slice(0, 2));
      expect(volume.warnings).toEqual([expect.stringMatching(/partial.*2 of its 3/)]);
    }
    await expect(read(cutTo(file, 2 * 6144 + 700))).rejects.toThrow(/^test.RAW: .*cut off/);
    await expect(read(cutTo(file, 7000))).rejects.toThrow(/^test.RAW: .*cut off/);
  });

  it('drops a sweep whose data types have slipped out of step', async () => {
    const file = irisFile();
    // A stray end-of-ray code in front of the second sweep's rays.
    const words = new Uint16Array(file.bytes.buffer, 3 * 6144 + 12 + 2 * 76);
    words.copyWithin(1, 0).fill(1, 0, 1);
    expect(await read(file)).toMatchObject({
      sweeps: [{ timed: true }],
      warnings: [expect.stringContaining('partial')],
    });
  });

  it('does not call one sweep of a longer task partial', async () => {
    expect((await read(irisFile({ elevationsDeg: [0.5], plannedSweeps: 10 }))).warnings).toEqual([]);
  });

  it('survives damage', () => expectSurvivesDamage(iris, irisFile({ gates: 120, types: [XHDR, DBZ, VEL2] })));
});

describe.skipIf(!hasRealData)('real IRIS files', () => {
  it('reads Corozal', async () => {
    const volume = await read(dataFile('iris/cor-main131125105503.RAW2049'));
    expect(volume.sweeps.map((sweep) => Math.round(2 * sweep.elevationDeg) / 2)).toEqual([
      0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30,
    ]);
    expect(volume.sweeps[0].nyquistMs).toBeCloseTo(6.66);
    expect(volume.warnings).toEqual([]);
  });

  it('names a derived product', async () => {
    const { name, bytes } = dataFile('not-rain-scans/SUR160703220000.THK71P3.gz');
    await expect(read({ name, bytes: gunzipSync(bytes) })).rejects.toThrow('IRIS THICK product');
  });
});
