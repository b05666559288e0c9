// A weather model's files: what each holds, and its values at a few places.

import { InputError } from '../../model/errors.ts';
import type { LatLon } from '../../model/grid.ts';
import type { NamedBytes } from '../../model/scan.ts';
import { isGrib } from '../containers/grib/index.ts';
import { isHdf5 } from '../containers/hdf5/signatures.ts';
import { isClassicNetcdf } from '../containers/netcdf/classic.ts';
import { refusalOf } from '../refusal.ts';
import { gribPlanes } from './grib.ts';
import { samplerOf } from './mesh.ts';
import type { Mesh, Sampler } from './mesh.ts';
import { classicPlanes, hdf5Planes } from './netcdf.ts';
import type { Plane, PlaneReader, Quantity, ReadPlane } from './plane.ts';

export interface ModelFile {
  name: string;
  /** Earliest first. */
  timesMs: number[];
  quantities: Quantity[];
  pressuresHpa: number[];
  mesh: Mesh;
}

/** A value for each place. Winds are towards true east and north. */
export type SampledPlane = Omit<Plane, 'mesh'> & { values: Float32Array };

const READERS: [(bytes: Uint8Array) => boolean, PlaneReader][] = [
  [isClassicNetcdf, classicPlanes],
  [isHdf5, hdf5Planes],
  [isGrib, gribPlanes],
];

async function readPlanes(
  { name, bytes }: NamedBytes,
  wanted: Parameters<PlaneReader>[1],
): Promise<ReadPlane[]> {
  try {
    const read = READERS.find(([sniff]) => sniff(bytes))?.[1];
    if (!read)
      throw new InputError("it is not a weather model's NetCDF or GRIB2 file; unpack it if it is packed");
    return await read(bytes, wanted);
  } catch (error) {
    throw refusalOf(name, error);
  }
}

/** Reads no values. */
export async function surveyModel(file: NamedBytes): Promise<ModelFile> {
  const planes = (await readPlanes(file, () => null)).filter(({ quantity }) => quantity !== 'groundM');
  if (planes.length === 0) {
    throw new InputError(
      `${file.name}: it holds no wind, temperature, humidity or geopotential on several pressure levels; ask for pressure levels, as GRIB2 or as NetCDF on latitudes and longitudes`,
    );
  }
  const distinct = <T>(of: (plane: Plane) => T): T[] => [...new Set(planes.map(of))];
  return {
    name: file.name,
    timesMs: distinct(({ timeMs }) => timeMs).sort((a, b) => a - b),
    quantities: distinct(({ quantity }) => quantity),
    pressuresHpa: distinct(({ pressureHpa }) => pressureHpa),
    mesh: planes[0].mesh,
  };
}

export async function sampleModel(
  file: NamedBytes,
  timeMs: number,
  places: LatLon[],
): Promise<SampledPlane[]> {
  const samplers = new Map<Mesh, Sampler>();
  const samplerFor = (mesh: Mesh): Sampler => {
    const sampler = samplers.get(mesh) ?? samplerOf(mesh, places);
    samplers.set(mesh, sampler);
    return sampler;
  };
  const read = await readPlanes(file, (plane) =>
    plane.timeMs === timeMs ? samplerFor(plane.mesh).patch : null,
  );
  const planes = read.flatMap(({ values, ...plane }) =>
    values ? { ...plane, values: samplerFor(plane.mesh).sample(values) } : [],
  );
  return planes.map(({ mesh, ...plane }) => {
    const { quantity, pressureHpa, runMs, values } = plane;
    if (!mesh.crs || !mesh.vectorsAlongGrid || (quantity !== 'u' && quantity !== 'v')) return plane;
    const [across, sign] = quantity === 'u' ? ['v', -1] : ['u', 1];
    const other = planes.find(
      (p) => p.quantity === across && p.pressureHpa === pressureHpa && p.runMs === runMs,
    );
    if (!other)
      throw new InputError(`${file.name}: its winds run along its grid, so u and v must come in one file`);
    const { norths } = samplerFor(mesh);
    return {
      ...plane,
      values: values.map((own, k) => own * norths[k][1] + sign * other.values[k] * norths[k][0]),
    };
  });
}
