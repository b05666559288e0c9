import type { GeoTIFFImage } from 'geotiff';
import { crsFromEpsg, crsFromProj4, crsFromWkt } from '../../../geo/crs.ts';
import { joinProjString, splitProjString } from '../../../geo/proj-parameters.ts';
import type { ProjParameters } from '../../../geo/proj-parameters.ts';
import { InputError } from '../../../model/errors.ts';
import type { Crs } from '../../../model/grid.ts';

export type GeoKeys = NonNullable<ReturnType<GeoTIFFImage['getGeoKeys']>>;

const USER_DEFINED = 32767;
const GEOGRAPHIC_MODEL = 2;
const UNITS_M: Record<number, number | undefined> = {
  9001: 1,
  9002: 0.3048,
  9003: 1200 / 3937,
  9036: 1000,
  9095: 0.3048007491,
};
const ELLIPSOIDS: Record<number, string | undefined> = {
  7001: 'airy',
  7004: 'bessel',
  7008: 'clrk66',
  7019: 'GRS80',
  7022: 'intl',
  7024: 'krass',
  7030: 'WGS84',
};
/** GeoTIFF's coordinate transformation codes. */
const METHODS: Record<number, string | undefined> = {
  1: 'tmerc',
  3: 'omerc',
  7: 'merc',
  8: 'lcc',
  9: 'lcc',
  10: 'laea',
  11: 'aea',
  12: 'aeqd',
  13: 'eqdc',
  14: 'stere',
  15: 'stere',
  16: 'sterea',
  17: 'eqc',
  18: 'cass',
  19: 'gnom',
  21: 'ortho',
  22: 'poly',
  24: 'sinu',
  28: 'cea',
  9815: 'omerc',
};

type Parameters = Record<string, string | number | undefined>;

function isCode(value: unknown): value is number {
  return typeof value === 'number' && value > 0 && value < USER_DEFINED;
}

function earth(keys: GeoKeys): Parameters {
  // EPSG numbers a geographic system 2000 below its datum.
  const datum = keys.GeogGeodeticDatumGeoKey;
  const code = [keys.GeographicTypeGeoKey, datum > 6200 && datum < 7000 && datum - 2000].find(isCode);
  if (code) return { ...splitProjString(crsFromEpsg(code).proj4), units: undefined };
  const a = keys.GeogSemiMajorAxisGeoKey;
  const rf = keys.GeogInvFlatteningGeoKey || undefined;
  const ellps = ELLIPSOIDS[keys.GeogEllipsoidGeoKey] ?? 'WGS84';
  return {
    ...(a ? { a, rf, b: rf ? undefined : (keys.GeogSemiMinorAxisGeoKey ?? a) } : { ellps }),
    towgs84: keys.GeogTOWGS84GeoKey?.join(),
    pm: keys.GeogPrimeMeridianLongGeoKey || undefined,
  };
}

function projection(keys: GeoKeys, unitM: number): Parameters {
  const zone = keys.ProjectionGeoKey;
  if (zone > 16000 && zone <= 16160 && zone % 100 <= 60) {
    return { proj: 'utm', zone: zone % 100, south: zone > 16100 ? '' : undefined };
  }
  const method = keys.ProjCoordTransGeoKey;
  const proj = METHODS[method];
  if (!proj) throw new InputError('its projection cannot be read; reproject it to an EPSG coordinate system');
  const lat = keys.ProjNatOriginLatGeoKey ?? keys.ProjFalseOriginLatGeoKey ?? keys.ProjCenterLatGeoKey ?? 0;
  const lon =
    keys.ProjNatOriginLongGeoKey ?? keys.ProjFalseOriginLongGeoKey ?? keys.ProjCenterLongGeoKey ?? 0;
  const east =
    keys.ProjFalseEastingGeoKey ?? keys.ProjFalseOriginEastingGeoKey ?? keys.ProjCenterEastingGeoKey;
  const north =
    keys.ProjFalseNorthingGeoKey ?? keys.ProjFalseOriginNorthingGeoKey ?? keys.ProjCenterNorthingGeoKey;
  const [first, second] = [keys.ProjStdParallel1GeoKey, keys.ProjStdParallel2GeoKey];
  const k_0 = keys.ProjScaleAtNatOriginGeoKey ?? keys.ProjScaleAtCenterGeoKey;
  const common = { proj, lat_0: lat, lon_0: lon, k_0, x_0: (east ?? 0) * unitM, y_0: (north ?? 0) * unitM };
  if (method === 15) {
    // Polar stereographic keeps its latitude of true scale where the others keep their origin.
    const lat_ts = Math.abs(lat) === 90 ? undefined : lat;
    return {
      ...common,
      lat_0: lat < 0 ? -90 : 90,
      lat_ts,
      lon_0: keys.ProjStraightVertPoleLongGeoKey ?? lon,
    };
  }
  if (proj === 'omerc') {
    const [alpha, gamma] = [keys.ProjAzimuthAngleGeoKey, keys.ProjRectifiedGridAngleGeoKey];
    if (alpha === 90 && method === 9815) return { ...common, proj: 'somerc' };
    return { ...common, lon_0: undefined, lonc: lon, alpha, gamma, no_uoff: method === 3 ? '' : undefined };
  }
  if (['merc', 'eqc', 'cea'].includes(proj)) return { ...common, lat_ts: first };
  return { ...common, lat_1: method === 9 ? lat : first, lat_2: second };
}

function fromParameters(parameters: Parameters): Crs {
  const texts = Object.entries(parameters).map(([key, value]) => [key, value?.toString()]);
  return crsFromProj4(joinProjString(Object.fromEntries(texts) as ProjParameters));
}

/** EPSG's systems of height in feet, by the code of their unit. */
const HEIGHT_SYSTEMS = { 9002: [6130, 6131, 6132, 8050, 8228], 9003: [5702, 6360, 8052], 9095: [5754] };

/** Metres in the unit of the vertical coordinate system; null where the keys name none. */
export function heightUnitOfKeys({ VerticalUnitsGeoKey, VerticalCSTypeGeoKey }: GeoKeys): number | null {
  const inFeet = Object.entries(HEIGHT_SYSTEMS).find(([, codes]) => codes.includes(VerticalCSTypeGeoKey));
  const ofSystem = isCode(VerticalCSTypeGeoKey) ? 1 : null;
  return UNITS_M[Number(inFeet?.[0] ?? VerticalUnitsGeoKey)] ?? ofSystem;
}

/** Null where the keys name no coordinate system. */
export function crsOfKeys(keys: GeoKeys): Crs | null {
  const geographic = keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL;
  if (!geographic && isCode(keys.ProjectedCSTypeGeoKey)) return crsFromEpsg(keys.ProjectedCSTypeGeoKey);
  if (!geographic && (keys.ProjCoordTransGeoKey || isCode(keys.ProjectionGeoKey))) {
    const unitM = UNITS_M[keys.ProjLinearUnitsGeoKey ?? 9001] ?? keys.ProjLinearUnitSizeGeoKey;
    if (!(unitM > 0)) throw new InputError('its unit of length is unknown; reproject it to metres');
    return fromParameters({ ...earth(keys), ...projection(keys, unitM), to_meter: unitM });
  }
  const wkt = /ESRI PE String = (.*\])/s.exec(`${keys.PCSCitationGeoKey} ${keys.GTCitationGeoKey}`);
  if (wkt) return crsFromWkt(wkt[1]);
  if (!geographic && keys.GTModelTypeGeoKey !== undefined) return null;
  if (isCode(keys.GeographicTypeGeoKey)) return crsFromEpsg(keys.GeographicTypeGeoKey);
  return geographic ? fromParameters({ ...earth(keys), proj: 'longlat' }) : null;
}
