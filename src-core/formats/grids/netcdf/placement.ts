// Puts a NetCDF grid on the map, and checks that against its latitudes and longitudes where it has them.

import { crsFromEpsg, crsFromProj4, metresPerUnit, projector, utmCrs, WGS84 } from '../../../geo/crs.ts';
import { AmbiguityError, InputError } from '../../../model/errors.ts';
import type { Crs, Grid, LatLon } from '../../../model/grid.ts';
import type { ReadOptions } from '../../format.ts';
import { gridOf } from '../layout.ts';
import type { Layout } from '../layout.ts';
import { liesAroundOrigin, radarCentredCrs } from '../radar-centred.ts';
import { toMetres } from '../units.ts';
import { readNumbers, readPacked } from '../../containers/netcdf/cf.ts';
import type { Group, Variable } from '../../containers/netcdf/group.ts';
import { axisOf, evenAxis, isInDegrees } from './axes.ts';
import type { Dimension } from './axes.ts';
import { statedSystems } from './grid-mapping.ts';

const PYART_EARTH = '+R=6370997';
const PYART_PARAMETERS = 'proj lat_0 lon_0 lat_1 lat_2 lat_ts x_0 y_0 k_0 zone ellps datum a b R'.split(' ');

export interface Plane {
  x: Dimension;
  y: Dimension;
  transposed: boolean;
}

/** A cell whose position the file gives in degrees. */
interface Landmark extends LatLon {
  i: number;
  j: number;
}

/** A number that may be a variable or a global attribute. */
export function scalarOf(root: Group, ...names: string[]): number | undefined {
  const values = [
    readNumbers(root.variable(...names))[0],
    ...names.map((name) => root.attributes.number(name)),
  ];
  return values.find(Number.isFinite);
}

function originOf(root: Group): LatLon | undefined {
  const lat = scalarOf(root, 'origin_latitude', 'radar_latitude', 'origin_lat');
  const lon = scalarOf(root, 'origin_longitude', 'radar_longitude', 'origin_lon');
  return lat === undefined || lon === undefined ? undefined : { lat, lon };
}

function degreeArrays(root: Group, { x, y, transposed }: Plane): Variable[] | undefined {
  const shape = (transposed ? [x.length, y.length] : [y.length, x.length]).join();
  const arrays = [
    root.variable('lat', 'latitude', 'latitudes'),
    root.variable('lon', 'longitude', 'longitudes'),
  ];
  return arrays.every((array) => array?.shape.join() === shape) ? (arrays as Variable[]) : undefined;
}

/** Three corners and the middle: enough to show a wrong projection, a shift or a flip. */
function landmarksOf(root: Group, plane: Plane): Landmark[] {
  const arrays = degreeArrays(root, plane) ?? [];
  const [right, top] = [plane.x.length - 1, plane.y.length - 1];
  const cells = [
    [right >> 1, top >> 1],
    [0, 0],
    [right, 0],
    [0, top],
  ];
  const landmarks = cells.map(([i, j]) => {
    const [lat, lon] = arrays.map((array) => {
      const { stored, coding } = readPacked(array, {
        start: plane.transposed ? [i, j] : [j, i],
        count: [1, 1],
      });
      return coding.offset + coding.gain * stored[0];
    });
    return { i, j, lat, lon };
  });
  return landmarks.filter(({ lat, lon }) => Math.abs(lat) <= 90 && Math.abs(lon) <= 360);
}

/** To within a cell, or a kilometre: files differ that much over datums and cell corners. */
function agrees(landmarks: Landmark[], { x, y }: Layout, crs: Crs): boolean {
  const { toXy } = projector(crs);
  const slack = Math.max(Math.abs(x.step), 1000 / (metresPerUnit(crs) ?? 111_000));
  return landmarks.every((mark) => {
    const [atX, atY] = toXy(mark);
    const offX = (atX - x.edge - (mark.i + 0.5) * x.step) % (metresPerUnit(crs) ? Infinity : 360);
    return Math.hypot(offX, atY - y.edge - (mark.j + 0.5) * y.step) < slack;
  });
}

function pyArtSystems(root: Group): (() => Crs)[] {
  const [projection, origin] = [root.variable('projection')?.attributes, originOf(root)];
  if (!projection?.text('proj') || !origin) return [];
  const centre = projection.flag('_include_lon_0_lat_0')
    ? origin
    : { lat: projection.number('lat_0') ?? origin.lat, lon: projection.number('lon_0') ?? origin.lon };
  if (projection.text('proj') === 'pyart_aeqd') return [(): Crs => radarCentredCrs(centre, PYART_EARTH)];
  const given = PYART_PARAMETERS.filter((key) => projection.text(key)).map(
    (key) => `+${key}=${projection.text(key)}`,
  );
  return [(): Crs => crsFromProj4(`${given.join(' ')} +lat_0=${centre.lat} +lon_0=${centre.lon}`)];
}

function declaredSystems(root: Group, field: Variable, { x }: Plane): (() => Crs)[] {
  const named = field.attributes.text('grid_mapping')?.split(/[:\s]/)[0] ?? '';
  const mapping =
    root.variable(named, 'crs', 'spatial_ref') ??
    root.variables().find((variable) => variable.attributes.values('grid_mapping_name'));
  const unitM = toMetres(x.coordinate?.attributes.text('units')) ?? 1;
  const holders = [...(mapping ? [mapping.attributes] : []), field.attributes, root.attributes];
  return [...pyArtSystems(root), ...holders.flatMap((attributes) => statedSystems(attributes, unitM))];
}

/** A grid whose two-dimensional latitudes and longitudes are really one row and one column. */
function separableLayout(root: Group, { x, y, transposed }: Plane): Layout | undefined {
  const [lats, lons] = degreeArrays(root, { x, y, transposed })?.map(readNumbers) ?? [];
  if (!lats) return undefined;
  const [alongX, alongY] = transposed ? [y.length, 1] : [1, x.length];
  const xAxis = evenAxis(new Float64Array(x.length).map((_, i) => lons[i * alongX]));
  const yAxis = evenAxis(new Float64Array(y.length).map((_, j) => lats[j * alongY]));
  return xAxis && yAxis && { x: xAxis, y: yAxis, transposed };
}

export function placeGrid(
  root: Group,
  field: Variable,
  plane: Plane,
  { options, warnings }: { options: ReadOptions; warnings: string[] },
): { grid: Grid; layout: Layout } {
  const landmarks = landmarksOf(root, plane);
  const layoutIn = (unitM: number | null): Layout => ({
    x: axisOf(plane.x, unitM),
    y: axisOf(plane.y, unitM),
    transposed: plane.transposed,
  });
  let fault: InputError | undefined;
  const attempt = (makeCrs: () => Crs, given?: Layout): { grid: Grid; layout: Layout } | undefined => {
    try {
      const crs = makeCrs();
      if (!given && isInDegrees(plane.x) && metresPerUnit(crs) !== null) return undefined;
      const layout = given ?? layoutIn(metresPerUnit(crs));
      if (agrees(landmarks, layout, crs)) return { grid: gridOf(layout, crs), layout };
      throw new InputError(
        'its projection does not agree with its latitudes and longitudes; mend one or the other',
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault ??= error;
      return undefined;
    }
  };
  for (const system of declaredSystems(root, field, plane)) {
    const placed = attempt(system);
    if (placed) return placed;
  }
  const isRotated = /^(r|grid_)l/.test(plane.x.name);
  const separable = separableLayout(root, plane);
  const declaredFault = fault;
  const inDegrees = (separable || (isInDegrees(plane.x) && !isRotated)) && attempt(() => WGS84, separable);
  if (inDegrees) return inDegrees;
  if (declaredFault || isInDegrees(plane.x)) throw fault ?? new InputError('its rotated grid cannot be read');

  if (options.gridCrs && !originOf(root)) {
    const crs = crsFromEpsg(options.gridCrs);
    const placed = attempt(() => crs);
    if (!placed) throw fault ?? new InputError(`its coordinates do not fit ${crs.name}`);
    warnings.push(`The file names no projection; it is taken to be in ${crs.name}.`);
    return placed;
  }
  const metres = layoutIn(1);
  const [middle] = landmarks;
  const origin = originOf(root) ?? (middle ? originUnder(middle, metres) : options.site);
  const guesses = [
    ...(origin && liesAroundOrigin(metres)
      ? [PYART_EARTH, undefined].map((earth) => radarCentredCrs(origin, earth))
      : []),
    ...(middle ? [utmCrs(middle)] : []),
  ];
  for (const crs of guesses) {
    const placed = attempt(() => crs);
    if (placed && !middle)
      warnings.push('The file names no projection; its coordinates are taken as distances from the radar.');
    if (placed) return placed;
  }
  if (middle || !liesAroundOrigin(metres))
    throw new AmbiguityError('it names no projection; give one with --grid-crs EPSG:N', 'gridCrs');
  throw new AmbiguityError(
    'it names no projection; give one with --grid-crs EPSG:N or, if it is in metres from the radar, give --site LAT,LON,ALT',
    'site',
  );
}

/** Where x = y = 0 would lie, if the grid were centred on a radar near the landmark. */
function originUnder(mark: Landmark, { x, y }: Layout): LatLon {
  const [east, north] = [x.edge + (mark.i + 0.5) * x.step, y.edge + (mark.j + 0.5) * y.step];
  return projector(radarCentredCrs(mark)).toLatLon(-east, -north);
}
