import { expect, it, vi } from 'vitest';
import { readScans } from '../../../src-core/formats/intake/index.ts';
import { packValues, unpackValues } from '../../../src-core/model/moment.ts';
import { NO_ECHO } from '../../../src-core/model/scan.ts';
import type { Volume } from '../../../src-core/model/scan.ts';
import { encodeOdim } from '../../../src-core/simulate/odim-writer.ts';
import { sampleStormFiles } from '../../../src-core/simulate/sample-storm.ts';
import { rayValues } from '../../support/read-volume.ts';

it('gives an hour of heavy rain as files that open, and say that they are simulated', async () => {
  const files = await sampleStormFiles();
  expect(files.map((file) => file.name.startsWith('simulated'))).toEqual(Array(13).fill(true));
  const { scans, rejected } = await readScans([files[0], files[12]], { site: null });
  expect(rejected).toEqual([]);
  expect(scans[1].timeMs - scans[0].timeMs).toBe(3_600_000);
  for (const scan of scans as Volume[]) {
    expect(scan).toMatchObject({ simulated: true, site: { id: 'SIM' }, warnings: [] });
    const heavy = unpackValues(scan.sweeps[0].moments.reflectivity!).filter((dbz) => dbz > 45);
    expect(heavy.length).toBeGreaterThan(100);
  }
}, 120_000);

it('writes any volume as ODIM: rays out of order, a coding that is not linear, moments of unlike range', async () => {
  const startMs = Date.UTC(2021, 2, 4, 5, 6, 7);
  const table = Float32Array.from({ length: 256 }, (_, code) => [NO_ECHO, NaN][code] ?? Math.sqrt(code));
  const codes = Uint8Array.of(100, 0, 1, 25, 4, 9);
  const reflectivity = { quantity: 'Z', gates: 2, firstGateM: 1500, gateSpacingM: 1000, codes, table };
  const velocity = {
    quantity: 'V',
    gates: 1,
    firstGateM: 125,
    gateSpacingM: 250,
    ...packValues([-31.5, 2, 40], 0.5),
  };
  const sweep = {
    elevationDeg: 0.7,
    startMs,
    azimuthsDeg: Float32Array.of(240, 0.25, 120),
    rayTimesS: Float32Array.of(1, 2, 3),
    timed: true,
    nyquistMs: null,
    moments: { reflectivity, velocity },
  };
  const site = { id: 'test', name: 'Örebro', lat: -33.5, lon: 151.25, altitudeM: 70 };
  const header = { kind: 'volume' as const, site, timeMs: startMs, warnings: [], beamWidthDeg: 1.2 };
  const volume = { ...header, format: 'Test', sweeps: [sweep] };
  const bytes = await encodeOdim(volume);
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.UTC(2031, 0));
  expect(await encodeOdim(volume).finally(() => clock.mockRestore())).toEqual(bytes);

  const [read] = (await readScans([{ name: 'a.h5', bytes }], { site: null })).scans as Volume[];
  expect(read).toMatchObject(header);
  expect(read.simulated).toBeUndefined();
  const [{ moments, azimuthsDeg, rayTimesS, nyquistMs }] = read.sweeps;
  expect([[...azimuthsDeg], [...rayTimesS], nyquistMs]).toEqual([[0.25, 120, 240], [2, 3, 1], null]);
  expect([0, 1, 2].flatMap((ray) => rayValues(read.sweeps[0], 'reflectivity', ray))).toEqual([
    NaN,
    5,
    2,
    3,
    10,
    NO_ECHO,
  ]);
  expect([0, 1, 2].flatMap((ray) => rayValues(read.sweeps[0], 'velocity', ray))).toEqual([2, 40, -31.5]);
  expect([moments.reflectivity!.firstGateM, moments.velocity!.firstGateM]).toEqual([1500, 125]);
});
