import { crsFromEpsg, crsFromProj4, crsFromWkt } from '../../../geo/crs.ts';
import { InputError } from '../../../model/errors.ts';
import type { Crs } from '../../../model/grid.ts';
import type { Attributes } from '../../containers/arrays/values.ts';

const PROJECTIONS = new Map([
  ['latitude_longitude', 'longlat'],
  ['albers_conical_equal_area', 'aea'],
  ['azimuthal_equidistant', 'aeqd'],
  ['lambert_azimuthal_equal_area', 'laea'],
  ['lambert_conformal_conic', 'lcc'],
  ['lambert_cylindrical_equal_area', 'cea'],
  ['mercator', 'merc'],
  ['orthographic', 'ortho'],
  ['polar_stereographic', 'stere'],
  ['stereographic', 'stere'],
  ['oblique_stereographic', 'sterea'],
  ['sinusoidal', 'sinu'],
  ['transverse_mercator', 'tmerc'],
]);
const PROJ_TEXTS = [
  'proj4',
  'proj4_params',
  'proj4_string',
  'proj4string',
  'proj4text',
  'proj_string',
  'projdef',
];
const OTHER_TEXTS = ['epsg_code', 'epsg', 'crs_wkt', 'spatial_ref', 'crs', 'projection'];

/** `unitM` is the unit of the grid's coordinates, which the false easting and northing share. */
function fromCfParameters(mapping: Attributes, name: string, unitM: number): Crs {
  const proj = PROJECTIONS.get(name);
  if (!proj) throw new InputError(`its ${name} projection cannot be read; reproject it to a regular grid`);
  const first = (...names: string[]): number | undefined =>
    names.map((key) => mapping.number(key)).find((value) => value !== undefined);
  const [parallel1, parallel2] = mapping.numbers('standard_parallel') ?? [];
  const isCone = proj === 'lcc' || proj === 'aea';
  const a = first('semi_major_axis', 'earth_radius');
  const rf = first('inverse_flattening') || undefined;
  const parameters = {
    proj,
    lat_0: first('latitude_of_projection_origin'),
    lon_0: first(
      'straight_vertical_longitude_from_pole',
      'longitude_of_central_meridian',
      'longitude_of_projection_origin',
    ),
    ...(isCone ? { lat_1: parallel1, lat_2: parallel2 } : { lat_ts: parallel1 }),
    k_0: first('scale_factor_at_projection_origin', 'scale_factor_at_central_meridian'),
    x_0: (first('false_easting') ?? 0) * unitM,
    y_0: (first('false_northing') ?? 0) * unitM,
    ...(a ? { a, rf, b: rf ? undefined : (first('semi_minor_axis') ?? a) } : { ellps: 'WGS84' }),
    pm: first('longitude_of_prime_meridian') || undefined,
    towgs84: mapping.numbers('towgs84')?.join(),
  };
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return crsFromProj4(given.map(([key, value]) => `+${key}=${value}`).join(' '));
}

function fromText(text: string): (() => Crs)[] {
  const code = /^(?:\+init=)?(?:EPSG:+)?(\d{4,6})$/i.exec(text)?.[1];
  if (code) return [(): Crs => crsFromEpsg(Number(code))];
  if (text.includes('+proj=')) return [(): Crs => crsFromProj4(text)];
  return /^[A-Z]+\[/.test(text) ? [(): Crs => crsFromWkt(text)] : [];
}

/** Every way in which these attributes state a coordinate system, the fullest first. Each may throw. */
export function statedSystems(attributes: Attributes, unitM: number): (() => Crs)[] {
  const name = attributes.text('grid_mapping_name');
  return [
    ...[...PROJ_TEXTS, ...OTHER_TEXTS].flatMap((key) => fromText(attributes.text(key) ?? '')),
    ...(name ? [(): Crs => fromCfParameters(attributes, name, unitM)] : []),
  ];
}
