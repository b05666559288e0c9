// One description of a small NetCDF file, written as NetCDF-4 or as classic.
import type { NumberArray } from '../../src-core/formats/containers/arrays/values.ts';
import { hdf5Bytes } from './hdf5-files.ts';
import type { ArraySpec, TreeSpec } from './hdf5-files.ts';

type Attributes = Record<string, string | number | NumberArray | undefined>;

export interface VariableSpec {
  dimensions: string[];
  /** Text is one character a cell; an array of strings is for NetCDF-4 only. */
  data: NumberArray | string | string[];
  attributes?: Attributes;
  chunks?: number[];
}

export interface NetcdfSpec {
  dimensions: Record<string, number>;
  /** In a classic file, the record dimension. */
  unlimited?: string;
  attributes?: Attributes;
  variables: Record<string, VariableSpec | undefined>;
  groups?: Record<string, NetcdfSpec>;
}

export const FLAVOURS = ['NetCDF-4', 'classic'] as const;

export const variable = (
  dimensions: string,
  data: VariableSpec['data'] | number[],
  attributes?: Attributes,
): VariableSpec => ({
  dimensions: dimensions.split(' ').filter(Boolean),
  data: Array.isArray(data) && typeof data[0] !== 'string' ? Float64Array.from(data) : (data as string[]),
  attributes,
});

const defined = <T>(record: Record<string, T | undefined> = {}) =>
  Object.entries(record).filter((entry): entry is [string, T] => entry[1] !== undefined);

function treeOf(spec: NetcdfSpec, path: string): TreeSpec {
  const arrays: Record<string, ArraySpec> = {};
  for (const [name, length] of Object.entries(spec.dimensions)) {
    const scaleName = 'This is a netCDF dimension but not a netCDF variable.';
    arrays[name] = { data: new Float32Array(length), shape: [length], scaleName };
  }
  for (const [name, { dimensions, data, attributes, chunks }] of defined(spec.variables)) {
    arrays[name] = {
      ...(typeof data === 'string' ? { data: [...data], dtype: 'S1' } : { data }),
      shape: dimensions.map((dimension) => spec.dimensions[dimension]),
      attributes,
      chunks,
      ...(name in spec.dimensions
        ? { scaleName: name }
        : { scales: dimensions.map((own) => `${path}/${own}`) }),
    };
  }
  const groups = defined(spec.groups).map(([name, group]) => [name, treeOf(group, `${path}/${name}`)]);
  return { attributes: spec.attributes, arrays, groups: Object.fromEntries(groups) };
}

const CLASSIC_TYPES: unknown[] = [Int8Array, String, Int16Array, Int32Array, Float32Array, Float64Array];
const typeOf = (data: VariableSpec['data']) => CLASSIC_TYPES.indexOf(data.constructor) + 1;
const pad = (bytes: Buffer) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
const word = (...values: number[]) => bigEndian(Int32Array.from(values));
const nameOf = (name: string) => Buffer.concat([word(name.length), pad(Buffer.from(name))]);
const list = (tag: number, items: Buffer[][]) => [word(items.length && tag, items.length), ...items.flat()];

function bigEndian(data: VariableSpec['data']): Buffer {
  if (typeof data === 'string' || Array.isArray(data)) return Buffer.from(String(data), 'latin1');
  const bytes = Buffer.from(data.slice().buffer);
  const swap = { 2: 'swap16', 4: 'swap32', 8: 'swap64' }[data.BYTES_PER_ELEMENT] as 'swap16' | undefined;
  return swap ? bytes[swap]() : bytes;
}

function attributeList(attributes?: Attributes) {
  const items = defined(attributes).map(([name, value]) => {
    const data = typeof value === 'number' ? Float64Array.of(value) : value;
    return [nameOf(name), word(typeOf(data), data.length), pad(bigEndian(data))];
  });
  return list(12, items);
}

function classicBytes({ dimensions, unlimited = '', attributes, variables }: NetcdfSpec): Uint8Array {
  const records = dimensions[unlimited] ?? 0;
  const names = Object.keys(dimensions);
  const stored = defined(variables).map(([name, spec]) => {
    const bytes = bigEndian(spec.data);
    const inRecords = spec.dimensions[0] === unlimited;
    const size = inRecords ? bytes.length / records : bytes.length;
    const part = (record: number) => pad(bytes.subarray(record * size, (record + 1) * size));
    return { name, spec, inRecords, part, offset: 0 };
  });
  const header = () =>
    Buffer.concat([
      Buffer.from('CDF\x01'),
      word(records),
      ...list(
        10,
        names.map((name) => [nameOf(name), word(name === unlimited ? 0 : dimensions[name])]),
      ),
      ...attributeList(attributes),
      ...list(
        11,
        stored.map(({ name, spec, part, offset }) => [
          nameOf(name),
          word(spec.dimensions.length, ...spec.dimensions.map((own) => names.indexOf(own))),
          ...attributeList(spec.attributes),
          word(typeOf(spec.data), part(0).length, offset),
        ]),
      ),
    ]);
  const [fixed, varying] = [false, true].map((wanted) =>
    stored.filter(({ inRecords }) => inRecords === wanted),
  );
  let offset = header().length;
  for (const item of [...fixed, ...varying]) {
    item.offset = offset;
    offset += item.part(0).length;
  }
  const body = Array.from({ length: records }, (_, record) => varying.map(({ part }) => part(record)));
  return new Uint8Array(Buffer.concat([header(), ...fixed.map(({ part }) => part(0)), ...body.flat()]));
}

export function netcdfFile(
  spec: NetcdfSpec,
  flavour: (typeof FLAVOURS)[number] = 'NetCDF-4',
  name = 'data.nc',
) {
  return { name, bytes: flavour === 'classic' ? classicBytes(spec) : hdf5Bytes(treeOf(spec, ''), 'v108') };
}

/** `changes` replaces, adds or (with undefined) removes dimensions, attributes and variables. */
export function changed(spec: NetcdfSpec, changes: Partial<NetcdfSpec>): NetcdfSpec {
  return {
    ...spec,
    ...changes,
    dimensions: { ...spec.dimensions, ...changes.dimensions },
    attributes: { ...spec.attributes, ...changes.attributes },
    variables: { ...spec.variables, ...changes.variables },
  };
}

/** CfRadial 1 with four rays of two gates a sweep, a second apart. Reflectivity counts up from 0 dBZ. */
export function cfRadialSpec(elevationsDeg = [0.5]): NetcdfSpec {
  const rays = 4 * elevationsDeg.length;
  const count = (length: number, value: (i: number) => number) => Array.from({ length }, (_, i) => value(i));
  return {
    dimensions: { time: rays, range: 2, sweep: elevationsDeg.length, text: 24 },
    unlimited: 'time',
    attributes: { instrument_name: 'TEST' },
    variables: {
      time: variable(
        'time',
        count(rays, (i) => i),
        { units: 'seconds since 2024-06-01T12:00:00Z' },
      ),
      range: variable('range', [250, 750], { units: 'meters' }),
      azimuth: variable(
        'time',
        count(rays, (i) => 45 + 90 * (i % 4)),
      ),
      elevation: variable(
        'time',
        count(rays, (i) => elevationsDeg[i >> 2]),
      ),
      fixed_angle: variable('sweep', elevationsDeg),
      sweep_start_ray_index: variable(
        'sweep',
        Int32Array.from(elevationsDeg, (_, i) => 4 * i),
      ),
      sweep_end_ray_index: variable(
        'sweep',
        Int32Array.from(elevationsDeg, (_, i) => 4 * i + 3),
      ),
      sweep_mode: variable('sweep text', 'azimuth_surveillance'.padEnd(24).repeat(elevationsDeg.length)),
      latitude: variable('', [46]),
      longitude: variable('', [8]),
      altitude: variable('', [1600]),
      DBZ: variable('time range', Float32Array.from(count(2 * rays, (i) => i)), {
        units: 'dBZ',
        _FillValue: -9999,
      }),
    },
  };
}

/** A CF grid of rain rate in UTM 33N: three columns and two rows, south first, at two times. */
export function cfGridSpec(): NetcdfSpec {
  return {
    dimensions: { time: 2, y: 2, x: 3 },
    unlimited: 'time',
    variables: {
      time: variable('time', [0, 5], { units: 'minutes since 2024-06-01 12:00' }),
      y: variable('y', [6_400_500, 6_401_500], { units: 'm' }),
      x: variable('x', [499_000, 500_000, 501_000], { units: 'm' }),
      crs: variable('', Int32Array.of(0), { epsg_code: 'EPSG:32633' }),
      rain: variable('time y x', Int16Array.of(0, 10, 20, 30, 40, -1, 60, 70, 80, 90, 100, 110), {
        units: 'mm h-1',
        scale_factor: 0.1,
        _FillValue: Int16Array.of(-1),
        grid_mapping: 'crs',
      }),
    },
  };
}
