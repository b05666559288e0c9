// A weather model's files made from formulas, laid out as ERA5's are.

import { modelAir } from '../../src-core/formats/models/air.ts';
import { sampleModel, surveyModel } from '../../src-core/formats/models/index.ts';
import type { LatLon } from '../../src-core/model/grid.ts';
import type { NamedBytes } from '../../src-core/model/scan.ts';
import { netcdfFile, variable } from './netcdf-files.ts';
import type { NetcdfSpec } from './netcdf-files.ts';

type Formula = (at: LatLon, altitudeM: number, timeMs: number) => number;

export interface PlantedModel {
  timesMs: number[];
  lats: number[];
  lons: number[];
  pressuresHpa?: number[];
  /** In m/s, kelvin, percent and kg/kg. */
  fields: Partial<Record<'u' | 'v' | 't' | 'r' | 'q', Formula>>;
}

const UNITS = { z: 'm**2 s**-2', u: 'm s**-1', v: 'm s**-1', t: 'K', r: '%', q: 'kg kg**-1' };

export const steps = (first: number, step: number, length: number) =>
  Array.from({ length }, (_, k) => first + k * step);

/** Each level lies 500 m above the last: 1000 hPa at 100 m, 950 hPa at 600 m, and so on. */
export const levelAltitudeM = (pressureHpa: number) => 100 + 10 * (1000 - pressureHpa);

export function modelSpec({
  timesMs,
  lats,
  lons,
  fields,
  pressuresHpa = steps(1000, -50, 12),
}: PlantedModel): NetcdfSpec {
  const all = { z: (_: LatLon, altitudeM: number) => 9.80665 * altitudeM, ...fields };
  const valuesOf = (formula: Formula) =>
    timesMs.flatMap((timeMs) =>
      pressuresHpa.flatMap((hpa) =>
        lats.flatMap((lat) => lons.map((lon) => formula({ lat, lon }, levelAltitudeM(hpa), timeMs))),
      ),
    );
  const axes = {
    valid_time: variable(
      'valid_time',
      timesMs.map((ms) => ms / 1000),
      { units: 'seconds since 1970-01-01' },
    ),
    pressure_level: variable('pressure_level', pressuresHpa, { units: 'hPa' }),
    latitude: variable('latitude', lats, { units: 'degrees_north' }),
    longitude: variable('longitude', lons, { units: 'degrees_east' }),
  };
  const variables = Object.entries(all).map(([name, formula]) => [
    name,
    variable(Object.keys(axes).join(' '), valuesOf(formula), { units: UNITS[name as keyof typeof UNITS] }),
  ]);
  return {
    dimensions: Object.fromEntries(Object.entries(axes).map(([name, { data }]) => [name, data.length])),
    variables: { ...axes, ...Object.fromEntries(variables) },
  };
}

export async function modelFile(model: PlantedModel, name = 'model.nc'): Promise<NamedBytes> {
  return { ...(await netcdfFile(modelSpec(model), 'classic')), name };
}

export async function airOf(
  given: NamedBytes[],
  site: LatLon,
  timeMs: number,
  { halfM = 40_000, groundM = 0 } = {},
) {
  const files = await Promise.all(given.map(async (file) => ({ ...file, ...(await surveyModel(file)) })));
  const source = { files, sample: sampleModel, groundsM: (places: LatLon[]) => places.map(() => groundM) };
  return modelAir(source, { site, eastM: halfM, northM: halfM }, timeMs);
}
