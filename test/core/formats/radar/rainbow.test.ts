import { describe, expect, it } from 'vitest';
import { readScans } from '../../../../src-core/formats/intake/index.ts';
import { rainbow } from '../../../../src-core/formats/radar/rainbow/index.ts';
import { NO_ECHO } from '../../../../src-core/model/scan.ts';
import type { Volume } from '../../../../src-core/model/scan.ts';
import { expectSurvivesDamage } from '../../../support/damage.ts';
import { rainbowFile } from '../../../support/rainbow-file.ts';
import { cutTo, rayValues, volumeReader } from '../../../support/read-volume.ts';

const read = volumeReader(rainbow);
const VELOCITY = { type: 'V', min: -16, max: 16 };

describe('Rainbow 5', () => {
  it('gives the site, the times and the geometry', async () => {
    const volume = await read(rainbowFile());
    expect(volume).toMatchObject({
      site: { id: 'TST', name: 'Testberg', lat: 50.25, lon: 6.5, altitudeM: 120 },
      timeMs: Date.UTC(2020, 5, 1, 12),
      beamWidthDeg: 1.3,
      warnings: [],
    });
    expect(volume.sweeps[1]).toMatchObject({
      elevationDeg: 1.5,
      startMs: volume.timeMs + 20_000,
      timed: true,
    });
    expect(volume.sweeps[1].rayTimesS[10]).toBeCloseTo(5.25, 1);
    expect(volume.sweeps[1].moments.reflectivity).toMatchObject({ firstGateM: 125, gateSpacingM: 250 });
  });

  // prettier-ignore
  it.each([
    [{}, 'reflectivity', [0, 1, 64, 255], [NO_ECHO, -31.5, 0, 95.5]],
    [{ packed: false }, 'reflectivity', [0, 1, 64, 255], [NO_ECHO, -31.5, 0, 95.5]],
    [VELOCITY, 'velocity', [0, 1, 128, 255], [NaN, -16, 0, 16]],
    [{ ...VELOCITY, depth: 16 }, 'velocity', [0, 1, 32768, 65535], [NaN, -16, 0, 16]],
    [{ type: 'RhoHV', min: 0, max: 1 }, 'correlation', [0, 1, 128, 255], [NaN, 0, 0.5, 1]],
    [{ type: 'uPhiDP', min: 0, max: 360 }, 'phase', [0, 1, 128, 255], [NaN, 0, 180, 360]],
    [{ type: 'KDP', min: -20, max: 20 }, 'specificPhase', [0, 1, 128, 255], [NaN, -20, 0, 20]],
    [{ type: 'ZDR', min: -8, max: 12 }, 'differentialReflectivity', [0, 1, 128, 255], [NaN, -8, 2, 12]],
  ] as const)('decodes %j', async (changes, name, codes, values) => {
    const slices = [{ elevationDeg: 1, bins: 4 }];
    const [sweep] = (await read(rainbowFile({ ...changes, slices, code: (_, bin) => codes[bin] }))).sweeps;
    expect(rayValues(sweep, name, 2)).toEqual(values);
    expect(sweep.nyquistMs).toBe(name === 'velocity' ? 16 : null);
  });

  it("keeps each slice's geometry, and takes what it omits from the first", async () => {
    const slices = [
      { elevationDeg: 1, bins: 9, settings: '<rangestep>0.5</rangestep><start_range>2</start_range>' },
      { elevationDeg: 2, bins: 5, settings: '<rangestep>0.1</rangestep>' },
      { elevationDeg: 3, bins: 4 },
    ];
    expect(
      (await read(rainbowFile({ slices }))).sweeps.map((sweep) => sweep.moments.reflectivity),
    ).toMatchObject([
      { gates: 9, firstGateM: 2250, gateSpacingM: 500 },
      { gates: 5, firstGateM: 2050, gateSpacingM: 100 },
      { gates: 4, firstGateM: 2250, gateSpacingM: 500 },
    ]);
  });

  // prettier-ignore
  it.each([
    ['clockwise', [358, 359, 0, 1], undefined, [358.5, 359.5, 0.5, 1.5]],
    ['anticlockwise', [1, 0, 359, 358], undefined, [0.5, 359.5, 358.5, 357.5]],
    ['with stop angles', [357, 359.8, 1, 2], [359, 0.8, 1.4, 3], [358, 0.3, 1.2, 2.5]],
  ])('centres rays %s', async (_, startsDeg, stopsDeg, centresDeg) => {
    const [sweep] = (await read(rainbowFile({ slices: [{ elevationDeg: 1, startsDeg, stopsDeg }] }))).sweeps;
    expect([...sweep.azimuthsDeg]).toEqual(centresDeg.map((deg) => expect.closeTo(deg, 1)));
  });

  it('reads the older radarinfo, and asks for a position where there is none', async () => {
    const sensor = '<radarinfo id="OLD" lon="-3.5" lat="40" alt="600"><name>Viejo</name></radarinfo>';
    expect((await read(rainbowFile({ sensor }))).site).toEqual({
      id: 'OLD',
      name: 'Viejo',
      lat: 40,
      lon: -3.5,
      altitudeM: 600,
    });
    await expect(read(rainbowFile({ sensor: '' }))).rejects.toThrow('--site');
  });

  it('is not misled by data that look like a tag', async () => {
    const tag = new TextEncoder().encode('</BLOB>\n<BLOB blobid="3" size="1">\n');
    const slices = [1, 2].map((elevationDeg) => ({ elevationDeg, bins: tag.length }));
    const volume = await read(rainbowFile({ packed: false, slices, code: (_, bin) => tag[bin] }));
    expect(volume.sweeps.map((sweep) => sweep.moments.reflectivity!.codes.at(-1))).toEqual([10, 10]);
  });

  it('joins a file per moment into one volume, preferring filtered reflectivity', async () => {
    const files = [rainbowFile({ type: 'dBuZ' }), rainbowFile(VELOCITY), rainbowFile()];
    const { scans } = await readScans(files, { site: null });
    const sweep = {
      nyquistMs: 16,
      moments: { reflectivity: { quantity: 'dBZ' }, velocity: { quantity: 'V' } },
    };
    expect(scans as Volume[]).toMatchObject([{ warnings: [], sweeps: [sweep, sweep] }]);
  });

  it.each([
    [{ kind: 'ele' }, /^testdBZ.vol: .*RHI/],
    [{ root: 'product', kind: 'cappi' }, /Rainbow cappi product/],
    [{ type: 'W' }, /volume of W,/],
    [{ claimedBins: 1e9 }, /limit/],
    [{ claimedBins: 7 }, /damaged/],
  ])('refuses %j', async (changes, message) => {
    await expect(read(rainbowFile(changes))).rejects.toThrow(message);
  });

  it('gives the whole sweeps of a cut-off file, and says that it is partial', async () => {
    const file = rainbowFile();
    const volume = await read(cutTo(file, file.bytes.length - 30));
    expect(volume.sweeps).toEqual((await read(file)).sweeps.slice(0, 1));
    expect(volume.warnings).toEqual([expect.stringMatching(/partial.*1 of its 2/)]);
    await expect(read(cutTo(file, 300))).rejects.toThrow(/^testdBZ.vol: .*cut off/);
  });

  it('survives damage', () => expectSurvivesDamage(rainbow, rainbowFile()));
});

it.each([
  ['dBZ', 'dBZv'],
  ['dBuZ', 'dBuZv'],
  ['dBZv', 'dBuZ'],
  ['V', 'Vv'],
  ['PhiDP', 'uPhiDP'],
])('prefers the file of %s to that of %s, whichever is larger', async (better, worse) => {
  const beside = better.startsWith('dB') ? [] : [rainbowFile()];
  for (const smaller of [better, worse]) {
    const files = [better, worse].map((type) => rainbowFile({ type, packed: type === smaller }));
    const [volume] = (await readScans([...beside, ...files], { site: null })).scans as Volume[];
    expect(Object.values(volume.sweeps[0].moments).at(-1)!.quantity).toBe(better);
  }
});
