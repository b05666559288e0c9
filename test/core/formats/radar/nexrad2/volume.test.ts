import { describe, expect, test } from 'vitest';
import { nexrad2 } from '../../../../../src-core/formats/radar/nexrad2/index.ts';
import { NO_ECHO } from '../../../../../src-core/model/scan.ts';
import type { Volume } from '../../../../../src-core/model/scan.ts';
import { expectSurvivesDamage } from '../../../../support/damage.ts';
import {
  CUT_MS,
  joined,
  message,
  nexrad2Chunks,
  nexrad2File,
  REF,
  RHO,
  VEL,
  VOLUME_START_MS,
} from '../../../../support/nexrad2-file.ts';
import type { CutSpec, Nexrad2Spec } from '../../../../support/nexrad2-file.ts';
import { cutTo, rayValues, volumeReader } from '../../../../support/read-volume.ts';

const readFile = volumeReader(nexrad2);
const read = (spec?: Nexrad2Spec) => readFile(nexrad2File(spec));
const cut = (elevationDeg: number, more: Partial<CutSpec> = {}): CutSpec => ({
  elevationDeg,
  blocks: [REF, VEL],
  ...more,
});
const layout = ({ sweeps }: Volume) =>
  sweeps.map((sweep) => `${sweep.elevationDeg.toFixed(1)} ${Object.keys(sweep.moments)}`);
const splitCut = (deg: number) => [
  cut(deg, { blocks: [REF, RHO], nyquistMs: 8.1 }),
  cut(deg, { nyquistMs: 31.25 }),
];
const chunks = nexrad2Chunks();

describe.each([31, 1] as const)('message %i', (type) => {
  test('keeps no echo and range folding apart, and decodes the rest', async () => {
    const { sweeps, warnings } = await read({ message: type });
    expect(rayValues(sweeps[0], 'reflectivity')).toEqual([NO_ECHO, NaN, 0, 17, 42]);
    expect(rayValues(sweeps[2], 'velocity', 179)).toEqual([NO_ECHO, NaN, -10, 0, 10.5]);
    expect(sweeps[0].azimuthsDeg[1]).toBeCloseTo(93, 2);
    expect(warnings).toEqual([]);
  });

  test('counts days from 1, across midnight', async () => {
    const { timeMs, sweeps } = await read({ message: type });
    expect(new Date(timeMs).toISOString()).toBe('2020-05-17T23:59:30.000Z');
    expect(new Date(sweeps[2].startMs).toISOString()).toBe('2020-05-18T00:00:10.000Z');
    expect(sweeps[2].rayTimesS[100]).toBe(5);
  });

  test('reads a tilt below the horizon', async () => {
    const { sweeps } = await read({ message: type, cuts: [cut(-0.2), cut(0.5)], plannedDeg: [-0.2, 0.5] });
    expect(sweeps[0].elevationDeg).toBeCloseTo(-0.2, 2);
  });

  test('survives damage', () =>
    expectSurvivesDamage(nexrad2, nexrad2File({ message: type, cuts: [cut(0.5)] })));
});

describe('cuts', () => {
  test('a split cut takes reflectivity from its first pass and velocity from its second', async () => {
    const volume = await read({ cuts: [...splitCut(0.5), cut(2.4)] });
    expect(layout(volume)).toEqual([
      '0.5 reflectivity,correlation',
      '0.5 velocity',
      '2.4 reflectivity,velocity',
    ]);
    expect(volume.sweeps.map((sweep) => sweep.nyquistMs)).toEqual([null, 31.25, 26.5]);
    expect(rayValues(volume.sweeps[0], 'correlation')).toEqual([NO_ECHO, NaN, 1]);
  });

  test('a Doppler pass keeps its reflectivity when the first pass is lost', async () => {
    const volume = await read({ cuts: [cut(0.5, { number: 2 }), cut(1.5, { number: 3 })] });
    expect(layout(volume)[0]).toBe('0.5 reflectivity,velocity');
    expect(volume.warnings).toEqual(['The volume is partial: 1 of its sweeps is missing.']);
  });

  test('SAILS repeats stay apart, and the first gives the time even if the repeat points lower', async () => {
    const volume = await read({ cuts: [...splitCut(0.53), cut(1.5), ...splitCut(0.48), cut(2.4)] });
    const lowest = volume.sweeps.slice(0, 4).map((sweep) => (sweep.startMs - VOLUME_START_MS) / CUT_MS);
    expect(lowest).toEqual([0, 1, 3, 4]);
    expect(volume.sweeps[2].moments.reflectivity).toBeDefined();
    expect(volume.timeMs).toBe(VOLUME_START_MS);
  });

  test('AVSET ends a volume early without a warning, and truncation with one', async () => {
    const plannedDeg = [0.5, 1.5, 2.5, 3.5, 4.5];
    expect((await read({ plannedDeg })).warnings).toEqual([]);
    expect((await read({ plannedDeg, ends: false })).warnings).toEqual([
      'The volume is partial: it is cut off after sweep 3.',
    ]);
  });

  test('status 5 starts a sweep, the last', async () => {
    const volume = await read({ cuts: [cut(0.5), cut(1.5, { startStatus: 5 })], ends: false });
    expect([volume.sweeps.length, volume.warnings]).toEqual([2, []]);
  });

  test('absent radials leave a gap, and overlapping ones are kept', async () => {
    const cuts = [cut(0.5, { rays: 367 }), cut(1.5, { skips: (ray) => ray >= 40 && ray < 70 })];
    const { sweeps, warnings } = await read({ cuts });
    expect(sweeps.map((sweep) => sweep.azimuthsDeg.length)).toEqual([367, 150]);
    expect([...sweeps[1].azimuthsDeg.subarray(39, 41)]).toEqual([169, 231]);
    expect(warnings.join()).toMatch(/partial: 1 of its sweeps has a gap/);
  });

  test('a sector with another Nyquist velocity loses its velocities, and only those', async () => {
    const [sweep] = (await read({ cuts: [cut(0.5, { nyquistMs: (ray) => (ray < 50 ? 21 : 32) })] })).sweeps;
    const lastGate = (name: 'velocity' | 'reflectivity', ray: number) => rayValues(sweep, name, ray)[4];
    expect([
      sweep.nyquistMs,
      lastGate('velocity', 49),
      lastGate('velocity', 50),
      lastGate('reflectivity', 49),
    ]).toEqual([32, NaN, 10.5, 42]);
  });

  test('a restarted cut replaces its first attempt', async () => {
    const { sweeps } = await read({ cuts: [cut(0.5), cut(1.5, { rays: 50 }), cut(1.5, { number: 2 })] });
    expect(sweeps.map((sweep) => sweep.azimuthsDeg.length)).toEqual([180, 180]);
  });

  test('elevations are the planned ones, unless the plan is absent, short or of another volume', async () => {
    const first = async (plannedDeg: number[] | null) =>
      (await read({ plannedDeg })).sweeps.map((sweep) => sweep.elevationDeg.toFixed(1));
    expect(await first([0.6, 1.4, 2.4])).toEqual(['0.6', '1.4', '2.4']);
    expect(await first(null)).toEqual(['0.5', '1.5', '2.5']);
    expect(await first([0.6])).toEqual(['0.6', '1.5', '2.5']);
    expect(await first([0.5, 0.5, 0.9])).toEqual(['0.5', '1.5', '2.5']);
  });

  test('the survey finds the time of a volume whose lowest cut is not its first', async () => {
    const file = nexrad2File({ cuts: [cut(0.6), cut(0.3)], plannedDeg: [0.6, 0.3] });
    expect(await nexrad2.survey!(file, { site: null })).toMatchObject([{ timeMs: VOLUME_START_MS + CUT_MS }]);
  });
});

describe('blocks and messages', () => {
  test('sizes, word lengths and codings come from the file, and unknown blocks are skipped', async () => {
    const blocks = [
      { name: 'ZDR', codes: [400, 500], bits: 16 as const },
      { name: 'CFP', codes: [1, 2, 3] },
      { name: 'REF', codes: [0, 1, 4500], bits: 16 as const, scale: 100, offset: 1000, spacingM: 1000 },
      { ...VEL, firstGateM: 125 },
    ];
    const [sweep] = (await read({ cuts: [cut(0.5, { blocks })], volBlockBytes: 52 })).sweeps;
    expect(rayValues(sweep, 'reflectivity', 7)).toEqual([NO_ECHO, NaN, 35]);
    expect(sweep.moments).toMatchObject({
      reflectivity: { gates: 3, firstGateM: 2125, gateSpacingM: 1000 },
      velocity: { gates: 5, firstGateM: 125, gateSpacingM: 250 },
    });
  });

  test('message 1 has velocities in whole m/s too', async () => {
    const [sweep] = (await read({ message: 1, cuts: [cut(0.5, { blocks: [REF, { ...VEL, scale: 1 }] })] }))
      .sweeps;
    expect(rayValues(sweep, 'velocity').slice(2)).toEqual([-20, 0, 21]);
    expect(sweep.moments.velocity).toMatchObject({ firstGateM: -375, gateSpacingM: 250 });
  });

  test('a message 29 too long for its size field, and a message 18, are skipped', async () => {
    const otherMessages = [message(29, Buffer.alloc(200_000, 31)), message(18, Buffer.alloc(2000, 1))];
    expect(await read({ otherMessages })).toEqual(await read());
  });

  test('records are walked by their lengths, whatever their sign or content', async () => {
    const otherMessages = [message(18, Buffer.from('BZh91AY&SY'))];
    expect(await readFile(joined(nexrad2Chunks({ otherMessages })))).toEqual(await read());
  });

  test('a claim of too many gates is refused', async () => {
    const blocks = [{ ...REF, codes: Array(20_001).fill(0) }];
    await expect(read({ cuts: [cut(0.5, { blocks, rays: 2 })] })).rejects.toThrow(/^volume: .*limit/);
  });
});

describe('damage', () => {
  test.each([
    ['plain', nexrad2File()],
    ['bzip2', joined(chunks)],
  ])('a %s file cut off in a sweep gives the whole ones, or a refusal', async (_, file) => {
    const volume = await readFile(cutTo(file, file.bytes.length * 0.9));
    expect(volume.sweeps).toEqual((await read()).sweeps.slice(0, 2));
    expect(volume.warnings).toEqual(['The volume is partial: it is cut off after sweep 2.']);
    await expect(readFile(cutTo(file, file.bytes.length * 0.25))).rejects.toThrow(
      /^volume: .*no whole sweep/,
    );
  });

  test('a damaged record costs only its own radials', async () => {
    const spoilt = chunks.map(({ bytes }, index) => ({
      bytes: index === 3 ? bytes.with(120, bytes[120] ^ 4) : bytes,
    }));
    const { sweeps, warnings } = await readFile(joined(spoilt));
    expect(sweeps.map((sweep) => sweep.azimuthsDeg.length)).toEqual([180, 90, 180]);
    expect(warnings.join()).toMatch(/partial/);
  });

  test('bzip2 records survive damage', () => expectSurvivesDamage(nexrad2, joined(chunks)));
});

describe('the site', () => {
  const given = { lat: 10, lon: 20, altitudeM: 30 };
  const legacy = (station: string, name = 'old') =>
    nexrad2File({ message: 1, station, name, cuts: [cut(0.5)] });
  const siteOf = async (file: ReturnType<typeof legacy>) =>
    (await nexrad2.read(file, { site: given }))[0].site;

  test("is the file's own, at the height of the feedhorn", async () => {
    expect(await siteOf(nexrad2File())).toMatchObject({
      id: 'KTLX',
      lat: 35.25,
      lon: -97.5,
      altitudeM: 389,
      towerM: 19,
    });
  });

  test('of an old file comes from its header, then its name, then the user', async () => {
    expect(await siteOf(legacy('KLIX', 'KHDC2005'))).toMatchObject({
      id: 'KLIX',
      lat: expect.closeTo(30.337, 2),
    });
    expect(await siteOf(legacy('', 'KLIX.tar/khdc19990503_235621.Z'))).toMatchObject({
      id: 'KHDC',
      lon: expect.closeTo(-90.407, 2),
    });
    expect((await readFile(legacy('', '6500KTLX19990503'))).warnings.join()).toMatch(
      /KTLX was taken from the file's name/,
    );
    expect(await siteOf(legacy('XXXX'))).toEqual({ id: 'XXXX', ...given });
  });

  test('is never 0, 0', async () => {
    await expect(readFile(legacy(''))).rejects.toThrow(/^old: .*--site LAT,LON,ALT/);
    expect((await read({ site: [0, 0, 0, 0] })).site.lat).toBeCloseTo(35.333, 2);
  });

  test('of an airport radar is in thousandths of a degree, and it has no Nyquist velocity', async () => {
    const volume = await read({
      station: 'TORD',
      site: [41797, -87858, 0, 0],
      cuts: [cut(0.5, { nyquistMs: 0 })],
    });
    expect(volume).toMatchObject({ site: { lat: 41.797, lon: -87.858, altitudeM: 227 }, beamWidthDeg: 0.55 });
    expect(volume.sweeps[0].nyquistMs).toBeNull();
  });
});
