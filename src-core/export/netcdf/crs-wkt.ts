// A CRS as well-known text, version 1, which every GDAL reads.

import type { ProjParameters } from '../../geo/proj-parameters.ts';
import { InputError } from '../../model/errors.ts';
import type { Crs } from '../../model/grid.ts';
import { falseOrigin, isWgs84, parametersOf, projectionMethod } from '../projection-method.ts';

const WGS84_DATUM = 'DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]]';
/** These methods call their origin a centre. */
const CENTRED = /Azimuthal|Albers|Equidistant_Conic|Sinusoidal|Hotine|Krovak/;
const WEB_MERCATOR = 3857;

function parameterName(key: string, method: string): string {
  const isCentred = CENTRED.test(method);
  if (key.endsWith('Lat')) return isCentred ? 'latitude_of_center' : 'latitude_of_origin';
  if (key.endsWith('Lon')) return isCentred ? 'longitude_of_center' : 'central_meridian';
  if (key.startsWith('scale')) return 'scale_factor';
  return key === 'gridAngle' ? 'rectified_grid_angle' : key.replace('parallel', 'standard_parallel_');
}

function geographicParts(parameters: ProjParameters): string[] {
  const { a, rf = '0', towgs84, pm } = parameters;
  const shift = towgs84 ? `,TOWGS84[${towgs84}${towgs84.split(',').length === 3 ? ',0,0,0,0' : ''}]` : '';
  return [
    isWgs84(parameters) ? WGS84_DATUM : `DATUM["unknown",SPHEROID["unknown",${a},${rf}]${shift}]`,
    pm ? `PRIMEM["unknown",${pm}]` : 'PRIMEM["Greenwich",0]',
    'UNIT["degree",0.0174532925199433]',
  ];
}

function projectedParts(parameters: ProjParameters): string[] {
  const [method, values] = projectionMethod(parameters) ?? [];
  if (!method || !values)
    throw new InputError(
      `a NetCDF file cannot hold this ${parameters.proj} projection: choose another with --crs EPSG:N`,
    );
  const [easting, northing] = falseOrigin(parameters);
  const named = [
    ...Object.entries(values).map(([key, value]) => [parameterName(key, method), value]),
    ...(method === 'Krovak' ? [['pseudo_standard_parallel_1', 78.5]] : []),
    ['false_easting', easting],
    ['false_northing', northing],
  ];
  return [
    `GEOGCS["${isWgs84(parameters) ? 'WGS 84' : 'unknown'}",${geographicParts(parameters).join()}]`,
    `PROJECTION["${method}"]`,
    ...named.map(([name, value]) => `PARAMETER["${name}",${value}]`),
    parameters.to_meter ? `UNIT["unknown",${parameters.to_meter}]` : 'UNIT["metre",1]',
    'AXIS["Easting",EAST],AXIS["Northing",NORTH]',
  ];
}

/** Version 1 has no name for a sphere's formulas on an ellipsoid. This is how GDAL owns up to them. */
function webMercatorParts({ proj4 }: Crs): string[] {
  return [
    ...projectedParts({ proj: 'merc', a: '6378137', rf: '298.257223563' }),
    `EXTENSION["PROJ4","${proj4}"]`,
  ];
}

export function crsWkt(crs: Crs): string {
  const parameters = parametersOf(crs);
  const name = `"${crs.name.replace(/[^ -~]|"/g, ' ')}"`;
  const code = crs.epsg === null ? [] : [`AUTHORITY["EPSG","${crs.epsg}"]`];
  if (parameters.proj === 'longlat')
    return `GEOGCS[${[name, ...geographicParts(parameters), ...code].join()}]`;
  const parts = crs.epsg === WEB_MERCATOR ? webMercatorParts(crs) : projectedParts(parameters);
  return `PROJCS[${[name, ...parts, ...code].join()}]`;
}
