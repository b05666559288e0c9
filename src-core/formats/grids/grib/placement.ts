import { crsFromProj4, projector, WGS84 } from '../../../geo/crs.ts';
import type { Crs } from '../../../model/grid.ts';
import type { GribGeometry } from '../../containers/grib/index.ts';
import type { Layout } from '../layout.ts';

/** GRIB gives points, which are the cells' centres. `gridOf` and `northUp` take it from here. */
export function placeGrib(geometry: GribGeometry): { layout: Layout; crs: Crs } {
  const { projection, first, stepX, stepY, columns, rows, transposed } = geometry;
  const crs = projection ? crsFromProj4(projection) : WGS84;
  const [x, y] = projection ? projector(crs).toXy(first) : [first.lon, first.lat];
  const layout = {
    x: { edge: x - stepX / 2, step: stepX, length: columns },
    y: { edge: y - stepY / 2, step: stepY, length: rows },
    transposed,
  };
  return { layout, crs };
}
