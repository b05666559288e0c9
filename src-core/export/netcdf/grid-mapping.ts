// A CRS as the attributes of CF's grid mapping variable.

import type { ProjParameters } from '../../geo/proj-parameters.ts';
import type { Crs } from '../../model/grid.ts';
import { falseOrigin, parametersOf } from '../projection-method.ts';
import { crsWkt } from './crs-wkt.ts';
import type { Attributes } from './file.ts';

/** Null where CF cannot state the projection exactly: a near miss would misplace the map in silence. */
function cfProjection(parameters: ProjParameters): [string, Attributes] | null {
  const value = (key: string, fallback = 0): number => Number(parameters[key] ?? fallback);
  const [lat, lon, scale] = [value('lat_0'), value('lon_0'), value('k_0', 1)];
  const origin = { latitude_of_projection_origin: lat, longitude_of_projection_origin: lon };
  const meridian = { latitude_of_projection_origin: lat, longitude_of_central_meridian: lon };
  const parallels = [...new Set([value('lat_1'), value('lat_2', value('lat_1'))])];
  const trueScale = parameters.lat_ts
    ? { standard_parallel: value('lat_ts') }
    : { scale_factor_at_projection_origin: scale };
  switch (parameters.proj) {
    case 'tmerc':
      return ['transverse_mercator', { ...meridian, scale_factor_at_central_meridian: scale }];
    case 'merc':
      return ['mercator', { longitude_of_projection_origin: lon, ...trueScale }];
    case 'lcc':
      return scale === 1 ? ['lambert_conformal_conic', { ...meridian, standard_parallel: parallels }] : null;
    case 'aea':
      return ['albers_conical_equal_area', { ...meridian, standard_parallel: parallels }];
    case 'laea':
      return ['lambert_azimuthal_equal_area', origin];
    case 'aeqd':
      return ['azimuthal_equidistant', origin];
    case 'ortho':
      return ['orthographic', origin];
    case 'stere':
      return Math.abs(lat) === 90
        ? [
            'polar_stereographic',
            { latitude_of_projection_origin: lat, straight_vertical_longitude_from_pole: lon, ...trueScale },
          ]
        : ['stereographic', { ...origin, scale_factor_at_projection_origin: scale }];
    case 'sinu':
      return ['sinusoidal', { longitude_of_projection_origin: lon }];
    case 'cea':
      return [
        'lambert_cylindrical_equal_area',
        { longitude_of_central_meridian: lon, standard_parallel: value('lat_ts') },
      ];
    default:
      return null;
  }
}

function cfParameters(parameters: ProjParameters): Attributes {
  const { proj, a, rf, towgs84, pm } = parameters;
  const earth = {
    ...(rf ? { semi_major_axis: Number(a), inverse_flattening: Number(rf) } : { earth_radius: Number(a) }),
    longitude_of_prime_meridian: Number(pm ?? 0),
    towgs84: towgs84?.split(',').map(Number),
  };
  if (proj === 'longlat') return { grid_mapping_name: 'latitude_longitude', ...earth };
  const [name, values] = cfProjection(parameters) ?? [];
  const [false_easting, false_northing] = falseOrigin(parameters);
  return name ? { grid_mapping_name: name, ...values, false_easting, false_northing, ...earth } : {};
}

export function gridMapping(crs: Crs): Attributes {
  return {
    long_name: crs.name,
    ...cfParameters(parametersOf(crs)),
    crs_wkt: crsWkt(crs),
    epsg_code: crs.epsg === null ? undefined : `EPSG:${crs.epsg}`,
  };
}
