import { describe, expect, it } from 'vitest';
import { readScans } from '../../../../src-core/formats/intake/index.ts';
import { nexrad3 } from '../../../../src-core/formats/radar/nexrad3/index.ts';
import { NO_ECHO, summariseScan } from '../../../../src-core/model/scan.ts';
import type { Volume } from '../../../../src-core/model/scan.ts';
import { expectSurvivesDamage } from '../../../support/damage.ts';
import { nexrad3File } from '../../../support/nexrad3-file.ts';
import { cutTo, rayValues, volumeReader } from '../../../support/read-volume.ts';
import { dataFile, dataFolder, hasRealData } from '../../../support/real-data.ts';

const read = volumeReader(nexrad3);
const firstSweep = async (changes: Parameters<typeof nexrad3File>[0]) =>
  (await read(nexrad3File(changes))).sweeps[0];
const VOLUME_MS = Date.UTC(2015, 0, 2, 2);
const VELOCITY = { code: 99, mnemonic: 'N0U', thresholds: [-635, 5, 254] };
const CLASSES = {
  code: 19,
  runLength: true,
  thresholds: [0x8002, ...Array.from({ length: 15 }, (_, i) => 5 * (i + 1))],
};
const KNOTS = [
  0x8002,
  ...[64, 50, 36, 26, 20, 10, 1].map((kt) => 0x100 + kt),
  0,
  10,
  20,
  26,
  36,
  50,
  64,
  0x8003,
];

describe('NEXRAD Level III', () => {
  it('gives the site, the time and the geometry', async () => {
    const volume = await read(nexrad3File({ elevationDeg: -0.2, firstBin: 2 }));
    expect(volume).toMatchObject({
      site: { id: 'KBMX', lat: 33.172, lon: -86.77, altitudeM: 231 },
      timeMs: VOLUME_MS,
      warnings: [],
    });
    expect(volume.sweeps).toMatchObject([
      {
        elevationDeg: -0.2,
        timed: false,
        moments: { reflectivity: { firstGateM: 2500, gateSpacingM: 1000 } },
      },
    ]);
    expect([...volume.sweeps[0].azimuthsDeg.subarray(0, 2)]).toEqual([0, 10]);
  });

  it('places a radar that the site table lacks by its own header', async () => {
    expect((await read(nexrad3File({ lat: 10, lon: 20 }))).site).toEqual({
      id: 'BMX',
      lat: 10,
      lon: 20,
      altitudeM: 231,
    });
  });

  // prettier-ignore
  it.each([
    [{}, 'reflectivity', 1000, [0, 1, 2, 166, 255], [NO_ECHO, NaN, -32, 50, 94.5]],
    [{ code: 153 }, 'reflectivity', 250, [0, 1, 66], [NO_ECHO, NaN, 0]],
    [{ code: 180 }, 'reflectivity', 150, [66], [0]],
    [VELOCITY, 'velocity', 250, [0, 1, 2, 129, 255], [NO_ECHO, NaN, -63.5, 0, 63]],
    [{ code: 154, thresholds: [-1270, 10, 254] }, 'velocity', 250, [2, 129, 139], [-127, 0, 10]],
    // The scale 300 and the offset -60.5, as floats.
    [{ code: 161, thresholds: [0x4396, 0, 0xc272, 0] }, 'correlation', 250, [1, 2, 238], [NaN, 0.208, 0.995]],
    // The scale 20 and the offset 43; then 16 and 128.
    [{ code: 163, thresholds: [0x41a0, 0, 0x422c, 0] }, 'specificPhase', 250, [1, 2, 43, 243], [NaN, -2.05, 0, 10]],
    [{ code: 159, thresholds: [0x4180, 0, 0x4300, 0] }, 'differentialReflectivity', 250, [2, 144], [-7.875, 1]],
    [CLASSES, 'reflectivity', 1000, [0, 0, 1, 8, 8, 8, 15], [NO_ECHO, NO_ECHO, 7.5, 42.5, 42.5, 42.5, 75]],
    // -64, -43, 5 and 23 knots.
    [{ ...CLASSES, code: 27, thresholds: KNOTS }, 'velocity', 1000, [1, 3, 8, 10, 15], [-32.924, -22.121, 2.572, 11.832, NaN]],
  ] as const)('decodes the levels of product %#', async (changes, name, gateSpacingM, levels, values) => {
    const sweep = await firstSweep({ ...(changes as object), gates: levels.length, level: (_, gate) => levels[gate] });
    expect(rayValues(sweep, name, 35)).toEqual(values);
    expect(sweep).toMatchObject({ nyquistMs: null, moments: { [name]: { gateSpacingM } } });
  });

  it('warns of coarse classes, and leaves the rest of a short ray unknown', async () => {
    const volume = await read(nexrad3File({ ...CLASSES, gates: 2, claimedGates: 3, level: () => 0 }));
    expect(volume.warnings).toEqual([expect.stringContaining('16 classes')]);
    expect(rayValues(volume.sweeps[0], 'reflectivity')).toEqual([NO_ECHO, NO_ECHO, NaN]);
  });

  it.each(['bare', 'broadcast', 'zlib'] as const)('reads the same from a %s file', async (wrapping) => {
    const large = {
      rays: 360,
      gates: 60,
      level: (ray: number, gate: number) => (ray * ray + gate ** 3 * ray) % 251,
    };
    expect(await read(nexrad3File({ ...large, wrapping }))).toEqual(await read(nexrad3File(large)));
  });

  it('times a sweep where the product says when it ended', async () => {
    const timing = (endedS: number, extra = 0) => ({ timing: (endedS << 5) | extra });
    expect(await firstSweep(timing(30))).toMatchObject({ startMs: VOLUME_MS, timed: true });
    expect(await firstSweep({ ...timing(100), elevationNumber: 3 })).toMatchObject({
      startMs: VOLUME_MS + 82_000,
    });
    expect(await firstSweep({ ...timing(170, 1), volumeS: 7350 })).toMatchObject({
      startMs: VOLUME_MS + 150_000,
    });
  });

  it('joins a file per tilt and moment into volumes', async () => {
    const files = [7500, 7200].flatMap((volumeS) =>
      [1.5, 0.5].flatMap((elevationDeg) =>
        [{}, VELOCITY].map((product, i) => ({
          ...nexrad3File({ ...product, volumeS, elevationDeg }),
          name: `${volumeS}-${elevationDeg}-${i}`,
        })),
      ),
    );
    const { scans } = await readScans(files, { site: null });
    expect(scans.map((scan) => scan.timeMs - VOLUME_MS)).toEqual([0, 300_000]);
    for (const scan of scans) {
      const sweeps = summariseScan(scan).sweeps.map((sweep) =>
        [sweep.elevationDeg, ...sweep.moments.sort()].join(),
      );
      expect(sweeps).toEqual(['0.5,reflectivity,velocity', '1.5,reflectivity,velocity']);
    }
  });

  it.each([
    [{ code: 48, mnemonic: 'NVW' }, /^BMX_NVW: .*VAD wind profile product \(NVW, code 48\)/],
    [{ code: 56, mnemonic: 'N0S' }, /storm-relative velocity/],
    [{ code: 202 }, /product \(N0Q, code 202\)/],
    [{ claimedGates: 30_000 }, /limit/],
    [{ thresholds: [0, 0] }, /data levels/],
  ])('refuses %j', async (changes, message) => {
    await expect(read(nexrad3File(changes))).rejects.toThrow(message);
  });

  it.each(['wmo', 'zlib'] as const)(
    'refuses a cut-off %s file, whose one sweep is not whole',
    async (wrapping) => {
      const file = nexrad3File({ wrapping });
      await expect(read(cutTo(file, file.bytes.length - 20))).rejects.toThrow(/^BMX_N0Q: .*cut off/);
    },
  );

  it.each([{}, { wrapping: 'zlib' as const }, { ...CLASSES, level: (ray: number) => ray % 16 }])(
    'survives damage, case %#',
    (changes) => expectSurvivesDamage(nexrad3, nexrad3File(changes)),
  );
});

describe.skipIf(!hasRealData)('real Level III files', () => {
  it('make one volume for each radar, and the wind profile is named', async () => {
    const { scans, rejected } = await readScans(dataFolder('nexrad3'), { site: null });
    expect(
      scans
        .map(summariseScan)
        .map(({ site, time, sweeps }) => [site.id, time, sweeps.flatMap((s) => s.moments).length]),
    ).toEqual([
      ['KBMX', '2015-01-02T02:05:28Z', 8],
      ['KTBW', '2022-09-28T19:08:22Z', 2],
    ]);
    expect(rejected).toMatchObject([{ reason: expect.stringContaining('VAD wind profile') }]);
  });

  it('are refused when their bzip2 stream is cut off', async () => {
    await expect(read(cutTo(dataFile('nexrad3/KBMX_SDUS54_N0QBMX_201501020205'), 20_000))).rejects.toThrow(
      'cut off',
    );
  });
});

it('makes one volume of timed products and the older ones that give only its start', async () => {
  const files = [7200, 7500].flatMap((volumeS) =>
    [
      { timing: 18 << 5, gates: 16 },
      { ...VELOCITY, timing: 38 << 5, gates: 16 },
      { ...CLASSES, level: () => 3 },
      { ...CLASSES, code: 27, thresholds: KNOTS, level: () => 3 },
      { timing: 80 << 5, elevationDeg: 1.3, elevationNumber: 3 },
    ].map((changes) => nexrad3File({ ...changes, volumeS })),
  );
  const { scans } = await readScans(files, { site: null });
  const held = (scans as Volume[]).map(({ sweeps }) =>
    sweeps.map(({ elevationDeg, moments }) =>
      [elevationDeg, ...Object.values(moments).map(({ gates }) => gates)].join(),
    ),
  );
  expect(held).toEqual(Array(2).fill(['0.5,16', '0.5,16', '1.3,8']));
});
