import { describe, expect, it } from 'vitest';
import { splitCycles } from '../../../../src-core/formats/radar/cfradial/cycles.ts';
import { isoTime, NO_ECHO } from '../../../../src-core/model/scan.ts';
import { cfRadialSpec, changed, FLAVOURS, netcdfFile, variable } from '../../../support/netcdf-files.ts';
import type { NetcdfSpec } from '../../../support/netcdf-files.ts';
import { readVolumes, rounded } from '../../../support/reading.ts';

const field = (values: number[], attributes = {}) =>
  variable('time range', Float32Array.from(values), { _FillValue: -9999, ...attributes });
const mode = (text: string) => variable('sweep text', text.padEnd(24));

describe.each(FLAVOURS)('CfRadial 1 as %s', (flavour) => {
  const read = (variables: NetcdfSpec['variables'], tilts?: number[], dimensions = {}) =>
    readVolumes(netcdfFile(changed(cfRadialSpec(tilts), { variables, dimensions }), flavour));
  const sweepOf = async (variables: NetcdfSpec['variables']) => (await read(variables))[0].sweeps[0];

  it('slices sweeps by their indices, the last ray included', async () => {
    const [volume] = await read({}, [1.5, 0.5]);
    expect(volume.site).toEqual({ id: 'TEST', lat: 46, lon: 8, altitudeM: 1600 });
    expect(isoTime(volume.timeMs)).toBe('2024-06-01T12:00:04Z');
    const [low] = volume.sweeps;
    expect(rounded(low.moments.reflectivity)).toEqual([8, 9, 10, 11, 12, 13, 14, 15]);
    expect(low.moments.reflectivity).toMatchObject({ gates: 2, firstGateM: 250, gateSpacingM: 500 });
    expect([rounded(low.azimuthsDeg), rounded(low.rayTimesS)]).toEqual([
      [45, 135, 225, 315],
      [0, 1, 2, 3],
    ]);
  });

  it('leaves out rays in transition', async () => {
    const sweep = await sweepOf({ antenna_transition: variable('time', Int8Array.of(1, 0, 1, 0)) });
    expect(rounded(sweep.azimuthsDeg)).toEqual([135, 315]);
    expect(rounded(sweep.moments.reflectivity)).toEqual([2, 3, 6, 7]);
  });

  it('unpacks ragged rays, whose missing ends are unknown, within bounds', async () => {
    const ragged = (lastStart: number) => ({
      DBZ: variable('n_points', Int16Array.of(10, 11, 20, -1, 31, 40), { _FillValue: Int16Array.of(-1) }),
      ray_start_index: variable('time', Int32Array.of(0, 2, 3, lastStart)),
      ray_n_gates: variable('time', Int32Array.of(2, 1, 2, 1)),
    });
    const [{ sweeps }] = await read(ragged(5), undefined, { n_points: 6 });
    expect(rounded(sweeps[0].moments.reflectivity)).toEqual([10, 11, 20, NaN, NO_ECHO, 31, 40, NaN]);
    await expect(read(ragged(6), undefined, { n_points: 6 })).rejects.toThrow(/outside its data/);
  });

  it("takes NetCDF's default fill as a fill where the declared one is NaN", async () => {
    const DBZ = field([9.969209968386869e36, NaN, 20, 0, 0, 0, 0, 0], { _FillValue: NaN });
    const { moments } = await sweepOf({ DBZ });
    expect(rounded(moments.reflectivity).slice(0, 3)).toEqual([NO_ECHO, NO_ECHO, 20]);
  });

  it('masks before scaling, honours _Unsigned, and states what a fill means', async () => {
    const attributes = {
      _Unsigned: 'true',
      _FillValue: Int8Array.of(-1),
      scale_factor: 0.5,
      add_offset: -32,
    };
    const [volume] = await read({
      DBZ: variable('time range', Int8Array.of(-1, 64, -128, -92, 0, 0, 0, 0), attributes),
    });
    expect(rounded(volume.sweeps[0].moments.reflectivity).slice(0, 4)).toEqual([NO_ECHO, 0, 32, 50]);
    expect(volume.warnings.join()).toMatch(/count as dry/);
  });

  it.each([
    { _Undetect: -32 },
    { flag_values: Float64Array.of(-32, 70), 'flag_meanings_not-CF': 'value<noise+margin ; 68<=value' },
  ])('keeps a fill unknown where no echo has its own code: %j', async (attributes) => {
    const sweep = await sweepOf({ DBZ: field([-9999, -32, 5, 5, 5, 5, 5, 5], attributes) });
    expect(rounded(sweep.moments.reflectivity).slice(0, 3)).toEqual([NaN, NO_ECHO, 5]);
  });

  it('finds moments by standard name, and turns a velocity that is positive inwards', async () => {
    const ones = Array(8).fill(1);
    const sweep = await sweepOf({
      DBZ: undefined,
      total_power: field(ones, { standard_name: 'equivalent_reflectivity_factor' }),
      echo: field(ones, { standard_name: 'equivalent_reflectivity_factor' }),
      doppler: field(ones, { standard_name: 'radial_velocity_of_scatterers_toward_instrument' }),
      nyquist_velocity: variable('time', [9, 9, 9, 9]),
    });
    expect([sweep.moments.reflectivity!.quantity, sweep.nyquistMs]).toEqual(['echo', 9]);
    expect(rounded(sweep.moments.velocity)[0]).toBe(-1);
  });

  it('prefers unfolded velocities to a low Nyquist velocity, and does not unfold them again', async () => {
    const [VEL, corrected_velocity] = [field(Array(8).fill(2)), field(Array(8).fill(20))];
    const sweep = await sweepOf({
      VEL,
      corrected_velocity,
      nyquist_velocity: variable('time', [9, 9, 9, 9]),
    });
    expect([rounded(sweep.moments.velocity)[0], sweep.nyquistMs]).toEqual([20, null]);
  });

  it('takes reflectivity from the first pass of a split cut, and velocity from the second', async () => {
    const VEL = field([...Array(8).fill(-9999), ...Array(16).fill(3)]);
    const [{ sweeps }] = await read({ VEL }, [0.5, 0.5, 1.5]);
    const held = sweeps.map((sweep) => Object.keys(sweep.moments).join());
    expect(held).toEqual(['reflectivity', 'velocity', 'reflectivity,velocity']);
  });

  it('does not take a low sweep of velocity alone for a dry one', async () => {
    const DBZ = field([...Array(8).fill(-9999), ...Array(8).fill(30), ...Array(8).fill(-9999)]);
    const [{ sweeps }] = await read({ DBZ, VEL: field(Array(24).fill(3)) }, [0.5, 1.5, 9]);
    const held = sweeps.map((sweep) => Object.keys(sweep.moments).join());
    expect(held).toEqual(['velocity', 'reflectivity,velocity', 'reflectivity,velocity']);
  });

  it('prefers the horizontal channel, wherever it stands', async () => {
    const channel = field(Array(8).fill(30), { units: 'dBZ' });
    const { moments } = await sweepOf({ DBZ: undefined, DBZ_V: channel, Z_H: channel, Z_V: channel });
    expect(moments.reflectivity!.quantity).toBe('Z_H');
  });

  it("counts time from the variable's own reference, and range in its own unit", async () => {
    const sweep = await sweepOf({
      time: variable('time', [1, 2, 3, 4], { units: 'minutes since 2024-06-01 14:00:00 +02:00' }),
      time_coverage_start: variable('text', '2024-06-01T11:00:00Z'.padEnd(24)),
      range: variable('range', [0.5, 1.5], { units: 'km' }),
    });
    expect([isoTime(sweep.startMs), sweep.moments.reflectivity!.gateSpacingM]).toEqual([
      '2024-06-01T12:01:00Z',
      1000,
    ]);
  });

  it('splits cycles, at their real times', async () => {
    const seconds = Array.from({ length: 24 }, (_, ray) => 25 * ray);
    const real_time = variable('time', seconds, { units: 'seconds since 2024-06-01T12:00:00Z' });
    const volumes = await read({ real_time }, [5, 1, 0.5, 4, 1, 0.5]);
    expect(volumes.map(({ timeMs }) => isoTime(timeMs).slice(11))).toEqual(['12:03:20Z', '12:08:20Z']);
    expect(rounded(volumes[1].sweeps[0].moments.reflectivity)[0]).toBe(40);
  });

  it.each<[NetcdfSpec['variables'], RegExp]>([
    [{ sweep_mode: mode('rhi') }, /an RHI/],
    [{ sweep_mode: undefined, elevation: variable('time', [0, 20, 40, 60]) }, /an RHI/],
    [{ sweep_mode: mode('vertical_pointing'), elevation: variable('time', [90, 90, 90, 90]) }, /vertically/],
    [{ sweep_mode: mode('sunscan') }, /"sunscan"/],
    [{ latitude: variable('time', [46, 46.1, 46.2, 46.3]) }, /moving radar/],
    [{ DBZ: undefined, WIDTH: field(Array(8).fill(0)) }, /holds WIDTH/],
  ])('refuses case %# by name', async (variables, cause) => {
    await expect(read(variables)).rejects.toThrow(new RegExp(`^data.nc: .*${cause.source}`));
  });
});

it('finds CfRadial 2 sweeps by structure, whatever their groups are called', async () => {
  const { latitude, longitude, altitude } = cfRadialSpec().variables;
  const group = (elevationDeg: number, sweepMode: string) =>
    changed(cfRadialSpec([elevationDeg]), {
      variables: {
        fixed_angle: undefined,
        latitude: undefined,
        sweep_fixed_angle: variable('', [elevationDeg]),
        sweep_mode: variable('', [sweepMode]),
      },
    });
  const groups = {
    sweep_0001: group(1.5, 'azimuth_surveillance'),
    ppi2: group(0.5, 'sector'),
    sweep_3: group(30, 'rhi'),
    radar_parameters: { dimensions: {}, variables: { radar_beam_width_v: variable('', [0.8]) } },
  };
  const [volume] = await readVolumes(
    netcdfFile({ dimensions: {}, variables: { latitude, longitude, altitude }, groups }),
  );
  expect(volume).toMatchObject({ format: 'CfRadial 2', beamWidthDeg: 0.8, site: { lat: 46 } });
  expect(volume.sweeps.map((sweep) => sweep.elevationDeg)).toEqual([0.5, 1.5]);
  expect(volume.warnings.join()).toMatch(/left out \(rhi\)/);
});

it.each([
  ['split cuts and a revisit of the lowest tilt', [[0.5, 0.5, 0.9, 0.9, 1.8, 3.1, 0.5, 0.5, 4, 6, 10]]],
  ['a revisit of four tilts', [[0.5, 0.9, 1.3, 1.8, 2.4, 3.1, 4, 5.1, 0.5, 0.9, 1.3, 1.8, 6.4]]],
  ['a revisit at the end', [[0.5, 0.9, 1.8, 3.1, 0.5]]],
  ['interleaved tilts', [[0.5, 1.5, 3, 1, 2, 4]]],
  [
    'two rising volumes',
    [
      [0.5, 1.5, 3],
      [0.5, 1.5, 3],
    ],
  ],
  [
    'rising volumes whose tops differ',
    [
      [0.5, 1, 2, 3],
      [0.5, 1, 2, 4],
    ],
  ],
  ['one tilt again and again', [[0.5], [0.5], [0.5]]],
])('tells the cycles in %s', (_, cycles) => {
  const found = splitCycles(cycles.flat().map((elevationDeg) => ({ elevationDeg })));
  expect(found.map((cycle) => cycle.map((sweep) => sweep.elevationDeg))).toEqual(cycles);
});
