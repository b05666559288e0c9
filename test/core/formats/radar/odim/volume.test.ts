import { describe, expect, it } from 'vitest';
import { hdf5 } from '../../../../../src-core/formats/intake/hdf5.ts';
import { isoTime, NO_ECHO } from '../../../../../src-core/model/scan.ts';
import type { Volume } from '../../../../../src-core/model/scan.ts';
import { odimFile } from '../../../../support/odim-files.ts';
import type { DataSpec, DatasetSpec, OdimSpec } from '../../../../support/odim-files.ts';
import { formatOfFile, readVolumes, rounded } from '../../../../support/reading.ts';

const volumeOf = async (spec?: OdimSpec) => (await readVolumes(odimFile(spec)))[0];
const sweepOf = async (dataset: DatasetSpec, spec?: OdimSpec) =>
  (await volumeOf({ ...spec, datasets: [dataset] })).sweeps[0];
const dbzOf = async (data: DataSpec) => rounded((await sweepOf({ data: [data] })).moments.reflectivity);
const warningsOf = async (spec: OdimSpec) => (await volumeOf(spec)).warnings.join();

describe('values', () => {
  it('keeps values, no echo and not measured apart', async () => {
    expect(await dbzOf({})).toEqual([NO_ECHO, NaN, 0, 10, 20, 30, 40, 50]);
  });

  it('masks floats with a gain of one, NaN, and sentinels that 32 bits round', async () => {
    const data = Float32Array.of(-9999.9, -8888.8, NaN, 12.5);
    const what = { gain: 1, offset: 0, nodata: -9999.9, undetect: -8888.8 };
    expect(await dbzOf({ data, shape: [4, 1], what })).toEqual([NaN, NO_ECHO, NaN, 12.5]);
  });

  it('reads signed and 16-bit codes', async () => {
    const what = { gain: 0.01, offset: 0, nodata: -32768, undetect: -32767 };
    const data = Int16Array.of(-32768, -32767, -500, 4550);
    expect(await dbzOf({ data, shape: [4, 1], what })).toEqual([NaN, NO_ECHO, -5, 45.5]);
  });

  it('lets a sentinel outside the storage type match nothing, and says so', async () => {
    const data = [{ what: { undetect: 1.8e307 } }];
    expect((await dbzOf(data[0]))[0]).toBe(-32);
    expect(await warningsOf({ datasets: [{ data }] })).toMatch(/"undetect" code of DBZH/);
  });

  it('reads the polarimetric moments and the wavelength, and does without a damaged one', async () => {
    const data = [
      {},
      { what: { quantity: 'UPHIDP', gain: 1, offset: 0 } },
      { what: { quantity: 'KDP', gain: 0 } },
      { what: { quantity: 'ZDR' }, shape: [2, 4] },
    ];
    const volume = await volumeOf({ how: { wavelength: 5.3 }, datasets: [{ data }] });
    const { moments } = volume.sweeps[0];
    expect(Object.keys(moments)).toEqual(['reflectivity', 'phase']);
    expect(rounded(moments.phase).slice(2, 4)).toEqual([64, 84]);
    expect(volume.wavelengthM).toBeCloseTo(0.053, 5);
    expect(volume.warnings.join()).toMatch(/KDP is left out.*ZDR is left out/);
  });

  it('reads spectrum width only on demand', async () => {
    const file = odimFile({
      datasets: [{ data: [{}, { what: { quantity: 'WRADH', gain: 0.1, offset: 0 } }] }],
    });
    const widthIn = async (withWidth: boolean) =>
      ((await formatOfFile(file).read(file, { site: null, withWidth })) as Volume[])[0].sweeps[0].moments
        .spectrumWidth;
    expect(rounded(await widthIn(true)).slice(1, 4)).toEqual([NaN, 6.4, 8.4]);
    expect(await widthIn(false)).toBeUndefined();
  });

  it('takes one code for both as no echo, and says so', async () => {
    expect((await dbzOf({ what: { nodata: 0 } }))[0]).toBe(NO_ECHO);
    expect(await warningsOf({ datasets: [{ data: [{ what: { nodata: 0 } }] }] })).toMatch(/count as dry/);
  });

  it('sees swapped sentinels by which of them borders on rain', async () => {
    const what = { nodata: 0, undetect: 255 };
    const swapped = Uint8Array.of(84, 0, 84, 0, 0, 84, 0, 255);
    expect((await dbzOf({ what, data: swapped })).slice(5)).toEqual([10, NO_ECHO, NaN]);
    const honest = Uint8Array.of(84, 255, 84, 255, 255, 84, 255, 0);
    expect((await dbzOf({ what, data: honest })).slice(5)).toEqual([10, NO_ECHO, NaN]);
  });

  it('finds each quantity by name, with its own coding, in every sweep', async () => {
    const rho = { what: { quantity: 'RHOHV', gain: 0.004, offset: 0 } };
    const datasets = [
      { data: [{ what: { quantity: 'TH', offset: 0 } }, {}, rho] },
      { where: { elangle: 1 }, data: [rho, { what: { gain: 0.25 } }] },
    ];
    const { sweeps, warnings } = await volumeOf({ datasets });
    expect(sweeps.map(({ moments }) => rounded(moments.reflectivity)[2])).toEqual([0, -16]);
    expect(sweeps.map(({ moments }) => rounded(moments.correlation)[2])).toEqual([0.256, 0.256]);
    expect(warnings).toEqual([]);
  });

  it('falls back on unfiltered reflectivity, and says so', async () => {
    expect(await warningsOf({ datasets: [{ data: [{ what: { quantity: 'TH' } }] }] })).toMatch(
      /TH.*no clutter filter/,
    );
  });
});

describe('metadata', () => {
  it('takes an attribute from the nearest level that has it', async () => {
    const data = [{ what: { gain: undefined, offset: -22 } }];
    const volume = await volumeOf({
      how: { beamwidth: 0.9 },
      datasets: [{ what: { gain: 1, offset: 5 }, data }],
    });
    expect(rounded(volume.sweeps[0].moments.reflectivity)[2]).toBe(42);
    expect(volume.beamWidthDeg).toBe(0.9);
  });

  it('knows a volume by its sweeps where it names no object', async () => {
    const { sweeps } = await volumeOf({ conventions: null, what: { object: undefined } });
    expect(sweeps).toHaveLength(1);
  });

  it('reads one-element arrays, 64-bit integers and numbers as text, without Conventions', async () => {
    const where = { lat: Float32Array.of(52.5), lon: '4.75', height: BigInt64Array.of(50n) };
    const { site } = await volumeOf({
      conventions: null,
      where,
      what: { source: ['WMO:0;RAD:NL51;PLC:Helder'] },
    });
    expect(site).toEqual({ id: 'NL51', name: 'Helder', lat: 52.5, lon: 4.75, altitudeM: 50 });
  });

  it('orders more than nine sweeps by elevation, and dates the volume by the lowest', async () => {
    const datasets = Array.from({ length: 11 }, (_, i) => ({
      where: { elangle: i === 10 ? 359.75 : 10 - i },
      what: { starttime: `12${10 + i}00` },
    }));
    const volume = await volumeOf({ datasets });
    expect(volume.sweeps.map((sweep) => sweep.elevationDeg)).toEqual([-0.25, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    expect(isoTime(volume.timeMs)).toBe('2024-06-01T12:20:00Z');
  });

  it('asks for a missing position, and uses --site only then', async () => {
    const site = { lat: 1, lon: 2, altitudeM: 3 };
    const file = odimFile({ where: { lat: undefined } });
    await expect(readVolumes(file)).rejects.toMatchObject({ option: 'site' });
    expect((await readVolumes(file, site))[0].site).toMatchObject(site);
    expect((await readVolumes(odimFile(), site))[0].site.lat).toBe(58);
  });

  it('marks a simulated volume', async () => {
    expect((await volumeOf({ how: { simulated: 'True' } })).simulated).toBe(true);
    expect((await volumeOf({ how: { simulated: 'False' } })).simulated).toBeUndefined();
  });

  it('surveys a single sweep as it reads it', async () => {
    const file = odimFile({ what: { object: 'SCAN' } });
    const [{ site, timeMs, format }] = await readVolumes(file);
    const sweeps = [{ elevationDeg: 0.5, startMs: timeMs, moments: ['reflectivity'] }];
    expect(await hdf5.survey(file, { site: null })).toEqual([
      { kind: 'sweeps', site, timeMs, format, sweeps },
    ]);
  });
});

describe('geometry', () => {
  it.each([
    ['ODIM_H5/V2_3', 1, 1250, false],
    ['ODIM_H5/V2_4', 1000, 1250, false],
    ['ODIM_H5/V2_10', 1000, 1250, false],
    ['ODIM_H5/V2_2', 125, 375, true],
    ['ODIM_H5/V2_4', 0.5, 750, true],
  ])('in %s puts a start of %d at a first centre of %d m', async (conventions, rstart, centreM, warns) => {
    const volume = await volumeOf({ conventions, datasets: [{ where: { rstart } }] });
    expect(volume.sweeps[0].moments.reflectivity!.firstGateM).toBe(centreM);
    expect(volume.warnings).toHaveLength(Number(warns));
  });

  it.each<[string, DatasetSpec, number[]]>([
    ['nominal rays, whatever a1gate is', { where: { a1gate: 2 } }, [45, 135, 225, 315]],
    ['astart', { how: { astart: -45 } }, [0, 90, 180, 270]],
    [
      'edges across north',
      { how: { startazA: Float64Array.of(320, 50, 140, 230), stopazA: Float64Array.of(50, 140, 230, 320) } },
      [5, 95, 185, 275],
    ],
    [
      'anticlockwise edges',
      { how: { startazA: Float64Array.of(50, 140, 230, 320), stopazA: Float64Array.of(320, 50, 140, 230) } },
      [5, 95, 185, 275],
    ],
    ['start angles alone', { how: { startazA: Float64Array.of(0, 80, 180, 270) } }, [40, 130, 225, 315]],
    ['edges as text', { how: { azangles: '2:92,92:182,182:272,272:2' } }, [47, 137, 227, 317]],
    ['edges of the wrong length', { how: { startazA: Float64Array.of(7, 8) } }, [45, 135, 225, 315]],
    ['a sector', { where: { startaz: 340, stopaz: 20 } }, [345, 355, 5, 15]],
  ])('centres %s', async (_, dataset, expected) => {
    expect(rounded((await sweepOf(dataset)).azimuthsDeg)).toEqual(expected);
  });

  it('keeps rays and gates per sweep', async () => {
    const second = { where: { elangle: 2, rscale: 125 }, data: [{ shape: [8, 1] }] };
    const { sweeps } = await volumeOf({ datasets: [{}, second] });
    expect(sweeps.map((sweep) => sweep.azimuthsDeg.length)).toEqual([4, 8]);
    expect(sweeps[1].moments.reflectivity).toMatchObject({ gates: 1, gateSpacingM: 125, firstGateM: 62.5 });
  });
});

describe('times', () => {
  it('does not trust a time that every tilt shares', async () => {
    const { sweeps } = await volumeOf({ datasets: [{}, { where: { elangle: 2 } }] });
    expect([sweeps[1].timed, ...sweeps[1].rayTimesS]).toEqual([false, 0, 0, 0, 0]);
  });

  const startS = Date.UTC(2024, 5, 1, 12, 0, 10) / 1000;
  it.each<[string, DatasetSpec, number[]]>([
    ['from a1gate', { where: { a1gate: 1 } }, [17.5, 2.5, 7.5, 12.5]],
    ['as measured', { how: { startazT: Float64Array.of(3, 0, 1, 2).map((s) => s + startS) } }, [3, 0, 1, 2]],
    ['at the start, with no end', { what: { endtime: undefined } }, [0, 0, 0, 0]],
    ['at the start, when it is also the end', { what: { endtime: '120010' } }, [0, 0, 0, 0]],
  ])('times rays %s', async (_, dataset, expected) => {
    expect(rounded((await sweepOf(dataset)).rayTimesS)).toEqual(expected);
  });

  it.each([
    ['radar_202406011230.h5', 'NOD:xxtst', '12:30:00'],
    ['renamed.h5', 'RAD:FR67', '12:30:00'],
    ['radar_20240601001230.h5', 'RAD:FR67', '00:12:30'],
    ['renamed.h5', 'NOD:xxtst', '00:12:30'],
  ])('reads "001230" in %s from %s as %s', async (name, source, expected) => {
    const volume = await volumeOf({
      name,
      what: { time: '001230', source },
      datasets: [{ what: { starttime: undefined } }],
    });
    expect(isoTime(volume.timeMs)).toBe(`2024-06-01T${expected}Z`);
    expect(volume.sweeps[0].timed).toBe(false);
  });
});

describe('velocity', () => {
  /** Codes that span ±25.4 m/s, and hold ±4. */
  const velocity = (what = {}): DataSpec => ({
    what: { quantity: 'VRADH', gain: 0.2, offset: -25.6, ...what },
    data: Uint8Array.of(0, 255, 108, 118, 128, 138, 148, 128),
  });

  it.each([
    [{ NI: 13, wavelength: 5, highprf: 600 }, 13],
    [{ wavelength: 5, highprf: 600, lowprf: 0 }, 7.5],
    [{ wavelength: 0.05, highprf: 600, lowprf: 600 }, 7.5],
    [{ wavelength: 50, highprf: 600 }, 7.5],
    [{ wavelength: 5, highprf: 600, lowprf: 450 }, 22.5],
    [{ frequency: 5.99584916e9, highprf: 600 }, 7.5],
    [{ NI: 0 }, 25.2],
  ])('finds the Nyquist velocity from %j', async (how, expected) => {
    expect((await sweepOf({ data: [velocity()] }, { how })).nyquistMs).toBeCloseTo(expected, 4);
  });

  it('never reads no echo as calm', async () => {
    expect(rounded((await sweepOf({ data: [velocity()] })).moments.velocity)).toEqual([
      NO_ECHO,
      NaN,
      -4,
      -2,
      0,
      2,
      4,
      0,
    ]);
  });

  it('overrules a Nyquist velocity that the data exceed', async () => {
    const data = [{ ...velocity(), data: new Uint8Array(400).fill(228), shape: [4, 100] }];
    const volume = await volumeOf({ how: { NI: 8 }, datasets: [{ data }] });
    expect(volume.sweeps[0].nyquistMs).toBeCloseTo(25.2);
    expect(volume.warnings.join()).toMatch(/exceed/);
  });

  it('finds where unlabelled velocities fold', async () => {
    const folding = Float32Array.from({ length: 400 }, (_, i) => (i % 17) - 8);
    const data = [
      { what: { quantity: 'VRAD', gain: 1, offset: 0, undetect: 99 }, data: folding, shape: [4, 100] },
    ];
    expect((await sweepOf({ data })).nyquistMs).toBeCloseTo(8);
  });

  it.each([
    [39, 'VRADH', 39],
    [8, 'VRADDH', null],
  ])('with a Nyquist velocity of %d takes %s', async (NI, quantity, nyquistMs) => {
    const sweep = await sweepOf({ how: { NI }, data: [velocity({ quantity: 'VRADDH' }), velocity()] });
    expect([sweep.moments.velocity!.quantity, sweep.nyquistMs]).toEqual([quantity, nyquistMs]);
  });

  it('does not unfold what is flagged as dealiased', async () => {
    expect((await sweepOf({ how: { NI: 8, dealiased: 'True' }, data: [velocity()] })).nyquistMs).toBeNull();
  });

  it('scales fractions of the Nyquist velocity', async () => {
    const sweep = await sweepOf({ how: { NI: 32 }, data: [velocity({ gain: 1 / 128, offset: -1 })] });
    expect(rounded(sweep.moments.velocity).slice(2, 5)).toEqual([-5, -2.5, 0]);
  });
});

it.each<[OdimSpec, RegExp]>([
  [{ what: { object: 'VP' } }, /vertical profile/],
  [{ what: { object: 'ELEV' } }, /RHI/],
  [{ datasets: [{ where: { elangle: 90 } }] }, /vertically pointing/],
  [{ datasets: [{ data: [{ what: { quantity: 'WRADH' } }] }] }, /holds WRADH/],
  [{ datasets: [{ where: { rscale: 0 } }] }, /gate spacing/],
  [{ what: { date: '20240231' }, datasets: [{ what: { startdate: undefined } }] }, /date/],
  [
    { datasets: [{ data: [{ data: undefined, shape: [1e6, 1e6] }] }] },
    /rays in a sweep, more than the limit/,
  ],
  [
    { datasets: Array(3).fill({ data: [{ data: undefined, shape: [9000, 19_000] }] }) },
    /gates, more than the limit/,
  ],
])('refuses case %# by name', async (spec, cause) => {
  await expect(volumeOf(spec)).rejects.toThrow(new RegExp(`^volume.h5: .*${cause.source}`));
});

describe('a malfunction', () => {
  const faulty = { how: { malfunc: 'True' } };
  const sound = { where: { elangle: 1.5 }, how: { malfunc: 'False' } };

  it('of one sweep leaves that sweep out, with a warning', async () => {
    const { sweeps, warnings } = await volumeOf({
      datasets: [{ ...faulty, where: { elangle: 0.5 } }, sound],
    });
    expect(sweeps.map(({ elevationDeg }) => elevationDeg)).toEqual([1.5]);
    expect(warnings.join()).toMatch(/malfunction .* at 0\.5°, which is left out/);
  });

  it('of every sweep, or of the radar, leaves the file out', async () => {
    await expect(volumeOf({ datasets: [faulty] })).rejects.toThrow(/malfunction/);
    await expect(volumeOf({ ...faulty, datasets: [sound] })).rejects.toThrow(/malfunction/);
  });
});
