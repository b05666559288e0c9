// A CRS as GeoTIFF keys: its EPSG code, or else its projection, ellipsoid and datum shift spelt out.

import { metresPerUnit } from '../geo/crs.ts';
import type { ProjParameters } from '../geo/proj-parameters.ts';
import { InputError } from '../model/errors.ts';
import type { Crs } from '../model/grid.ts';
import { falseOrigin, isWgs84, parametersOf, projectionMethod } from './projection-method.ts';
import type { TiffTag } from './tiff.ts';

const KEY = {
  modelType: 1024,
  rasterType: 1025,
  citation: 1026,
  geographicCrs: 2048,
  datum: 2050,
  angularUnit: 2054,
  ellipsoid: 2056,
  semiMajorAxis: 2057,
  semiMinorAxis: 2058,
  inverseFlattening: 2059,
  primeMeridianLon: 2061,
  toWgs84: 2062,
  projectedCrs: 3072,
  projection: 3074,
  method: 3075,
  linearUnit: 3076,
  linearUnitSize: 3077,
  parallel1: 3078,
  parallel2: 3079,
  originLon: 3080,
  originLat: 3081,
  falseEasting: 3082,
  falseNorthing: 3083,
  falseOriginLon: 3084,
  falseOriginLat: 3085,
  falseOriginEasting: 3086,
  falseOriginNorthing: 3087,
  centreLon: 3088,
  centreLat: 3089,
  scaleAtOrigin: 3092,
  scaleAtCentre: 3093,
  azimuth: 3094,
  poleLon: 3095,
  gridAngle: 3096,
} as const;
const METHOD_CODES: Record<string, number | undefined> = {
  Transverse_Mercator: 1,
  Hotine_Oblique_Mercator: 3,
  Mercator_1SP: 7,
  Mercator_2SP: 7,
  Lambert_Conformal_Conic_2SP: 8,
  Lambert_Conformal_Conic_1SP: 9,
  Lambert_Azimuthal_Equal_Area: 10,
  Albers_Conic_Equal_Area: 11,
  Azimuthal_Equidistant: 12,
  Equidistant_Conic: 13,
  Stereographic: 14,
  Polar_Stereographic: 15,
  Oblique_Stereographic: 16,
  Equirectangular: 17,
  Cassini_Soldner: 18,
  Gnomonic: 19,
  Orthographic: 21,
  Polyconic: 22,
  Sinusoidal: 24,
  Cylindrical_Equal_Area: 28,
  Hotine_Oblique_Mercator_Azimuth_Center: 9815,
};
const TAG = { directory: 34735, doubles: 34736, text: 34737 };
const USER_DEFINED = 32767;
const PIXEL_IS_AREA = 1;
const METRE = 9001;
const DEGREE = 9102;

type KeyName = keyof typeof KEY;
/** A number is a code, an array holds doubles. */
type GeoKeys = Partial<Record<KeyName, number | number[] | string>>;

function earthKeys(parameters: ProjParameters): GeoKeys {
  if (isWgs84(parameters)) return { geographicCrs: 4326 };
  const { a, b, rf, towgs84, pm } = parameters;
  return {
    geographicCrs: USER_DEFINED,
    datum: USER_DEFINED,
    angularUnit: DEGREE,
    ellipsoid: USER_DEFINED,
    semiMajorAxis: [Number(a)],
    ...(rf ? { inverseFlattening: [Number(rf)] } : { semiMinorAxis: [Number(b)] }),
    primeMeridianLon: [Number(pm ?? 0)],
    ...(towgs84 ? { toWgs84: towgs84.split(',').map(Number) } : {}),
  };
}

function projectionKeys(parameters: ProjParameters, unitM: number): GeoKeys {
  const [name, values] = projectionMethod(parameters) ?? [];
  const code = name && METHOD_CODES[name];
  if (!code || !values)
    throw new InputError(
      `a GeoTIFF cannot hold this ${parameters.proj} projection: choose another with --crs EPSG:N`,
    );
  const [easting, northing] = falseOrigin(parameters);
  const offsets =
    'falseOriginLat' in values
      ? { falseOriginEasting: easting, falseOriginNorthing: northing }
      : { falseEasting: easting, falseNorthing: northing };
  return {
    projectedCrs: USER_DEFINED,
    projection: USER_DEFINED,
    method: code,
    ...(unitM === 1 ? { linearUnit: METRE } : { linearUnit: USER_DEFINED, linearUnitSize: [unitM] }),
    ...Object.fromEntries(Object.entries({ ...values, ...offsets }).map(([name, value]) => [name, [value]])),
  };
}

function geoKeys(crs: Crs): GeoKeys {
  const unitM = metresPerUnit(crs);
  const common = {
    modelType: unitM === null ? 2 : 1,
    rasterType: PIXEL_IS_AREA,
    citation: crs.name.replace(/[^ -{]/g, ' '),
  };
  if (crs.epsg !== null) return { ...common, [unitM === null ? 'geographicCrs' : 'projectedCrs']: crs.epsg };
  const parameters = parametersOf(crs);
  return {
    ...common,
    ...earthKeys(parameters),
    ...(unitM === null ? {} : projectionKeys(parameters, unitM)),
  };
}

export function geoKeyTags(crs: Crs): TiffTag[] {
  const keys = Object.entries(geoKeys(crs))
    .map(([name, value]) => ({ id: KEY[name as KeyName], value }))
    .sort((a, b) => a.id - b.id);
  const directory = [1, 1, 0, keys.length];
  const doubles: number[] = [];
  let text = '';
  for (const { id, value } of keys) {
    if (typeof value === 'number') directory.push(id, 0, 1, value);
    else if (typeof value === 'string') {
      directory.push(id, TAG.text, value.length + 1, text.length);
      text += `${value}|`;
    } else {
      directory.push(id, TAG.doubles, value.length, doubles.length);
      doubles.push(...value);
    }
  }
  return [
    { id: TAG.directory, type: 'short', values: directory },
    ...(doubles.length ? [{ id: TAG.doubles, type: 'double', values: doubles } as const] : []),
    { id: TAG.text, type: 'ascii', text },
  ];
}
