// A projection as files spell it out: a named method and its parameters.

import { plainParameters, splitProjString } from '../geo/proj-parameters.ts';
import type { ProjParameters } from '../geo/proj-parameters.ts';
import type { Crs } from '../model/grid.ts';

const KROVAK_AXIS_DEG = 30.2881397527778;

/** Named as GeoTIFF's keys are. */
type ParameterName =
  | `${'origin' | 'falseOrigin' | 'centre'}${'Lat' | 'Lon'}`
  | 'poleLon'
  | 'parallel1'
  | 'parallel2'
  | 'scaleAtOrigin'
  | 'scaleAtCentre'
  | 'azimuth'
  | 'gridAngle';
type Values = Partial<Record<ParameterName, number>>;

function utmAsTransverseMercator({ zone, south }: ProjParameters): ProjParameters {
  const lon_0 = String(Number(zone) * 6 - 183);
  return { proj: 'tmerc', lon_0, k_0: '0.9996', x_0: '500000', y_0: south === undefined ? '0' : '10000000' };
}

export function parametersOf(crs: Crs): ProjParameters {
  const parameters = plainParameters(splitProjString(crs.proj4));
  return parameters.proj === 'utm' ? { ...parameters, ...utmAsTransverseMercator(parameters) } : parameters;
}

export function isWgs84({ a, rf, towgs84, pm }: ProjParameters): boolean {
  return a === '6378137' && rf === '298.257223563' && !towgs84 && !pm;
}

/** The false easting and northing, in the unit of the coordinates. */
export function falseOrigin({ x_0, y_0, to_meter }: ProjParameters): number[] {
  return [x_0, y_0].map((metres) => Number(metres ?? 0) / Number(to_meter ?? 1));
}

/** The method's name in well-known text, and its parameters other than the false easting and northing. */
export function projectionMethod(parameters: ProjParameters): [string, Values] | null {
  const value = (key: string, fallback = 0): number => Number(parameters[key] ?? fallback);
  const [lat, lon, scale] = [value('lat_0'), value('lon_0'), value('k_0', 1)];
  const origin = { originLat: lat, originLon: lon };
  const scaledOrigin = { ...origin, scaleAtOrigin: scale };
  const centre = { centreLat: lat, centreLon: lon };
  const parallels = { parallel1: value('lat_1'), parallel2: value('lat_2', value('lat_1')) };
  const trueScale = { parallel1: value('lat_ts') };
  const oblique = (centreLon: number, azimuth: number, gridAngle: number): Values => ({
    centreLat: lat,
    centreLon,
    azimuth,
    gridAngle,
    scaleAtCentre: scale,
  });
  switch (parameters.proj) {
    case 'tmerc':
      return ['Transverse_Mercator', scaledOrigin];
    case 'merc':
      return parameters.lat_ts
        ? ['Mercator_2SP', { originLon: lon, ...trueScale }]
        : ['Mercator_1SP', { ...scaledOrigin, originLat: 0 }];
    case 'lcc':
      if (parallels.parallel1 === lat && parallels.parallel2 === lat)
        return ['Lambert_Conformal_Conic_1SP', scaledOrigin];
      return scale === 1
        ? ['Lambert_Conformal_Conic_2SP', { ...parallels, falseOriginLat: lat, falseOriginLon: lon }]
        : null;
    case 'laea':
      return ['Lambert_Azimuthal_Equal_Area', centre];
    case 'aea':
      return ['Albers_Conic_Equal_Area', { ...parallels, ...origin }];
    case 'aeqd':
      return ['Azimuthal_Equidistant', centre];
    case 'eqdc':
      return ['Equidistant_Conic', { ...parallels, ...origin }];
    case 'stere': {
      if (Math.abs(lat) !== 90) return ['Stereographic', { ...centre, scaleAtOrigin: scale }];
      const trueLat = Math.sign(lat) * Math.abs(value('lat_ts', 90));
      return [
        'Polar_Stereographic',
        { originLat: trueLat, poleLon: lon, scaleAtOrigin: trueLat === lat ? scale : 1 },
      ];
    }
    case 'sterea':
      return ['Oblique_Stereographic', scaledOrigin];
    case 'eqc':
      return ['Equirectangular', { ...centre, ...trueScale }];
    case 'cass':
      return ['Cassini_Soldner', origin];
    case 'gnom':
      return ['Gnomonic', centre];
    case 'ortho':
      return ['Orthographic', centre];
    case 'poly':
      return ['Polyconic', origin];
    case 'sinu':
      return ['Sinusoidal', { centreLon: lon }];
    case 'cea':
      return ['Cylindrical_Equal_Area', { originLon: lon, ...trueScale }];
    case 'somerc':
      return ['Hotine_Oblique_Mercator_Azimuth_Center', oblique(lon, 90, 90)];
    case 'omerc':
      return [
        parameters.no_uoff === undefined
          ? 'Hotine_Oblique_Mercator_Azimuth_Center'
          : 'Hotine_Oblique_Mercator',
        oblique(value('lonc'), value('alpha'), value('gamma', value('alpha'))),
      ];
    case 'krovak':
      return [
        'Krovak',
        { ...centre, azimuth: value('alpha', KROVAK_AXIS_DEG), scaleAtCentre: value('k_0', 0.9999) },
      ];
    case 'nzmg':
      return ['New_Zealand_Map_Grid', origin];
    default:
      return null;
  }
}
