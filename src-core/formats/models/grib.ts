// Pressure levels of GFS, HRRR, NAM and their like.

import { gribFields } from '../containers/grib/index.ts';
import type { GribField, GribGeometry } from '../containers/grib/index.ts';
import { placeGrib } from '../grids/grib/placement.ts';
import { checkGridSize } from '../grids/layout.ts';
import type { Axis } from '../grids/layout.ts';
import type { Mesh } from './mesh.ts';
import { GRAVITY_MS2, TOP_HPA } from './plane.ts';
import type { PlaneReader, Quantity, ReadPlane } from './plane.ts';

/** By category and parameter of code table 4.2, with the factor to our unit. */
const QUANTITIES: Record<string, [Quantity, number] | undefined> = {
  '0.0': ['temperatureK', 1],
  '1.0': ['vapour', 1],
  '1.1': ['humidityPercent', 1],
  '2.2': ['u', 1],
  '2.3': ['v', 1],
  '3.4': ['heightM', 1 / GRAVITY_MS2],
  '3.5': ['heightM', 1],
};
const LEVEL = { ground: 1, pressure: 100 };
/** One moment, of a single run or of an ensemble's member. */
const MOMENT_TEMPLATES = [0, 1];

function meshOf(geometry: GribGeometry): Mesh {
  checkGridSize(geometry.columns, geometry.rows);
  const { layout, crs } = placeGrib(geometry);
  const centres = ({ edge, step, length }: Axis): Float64Array =>
    Float64Array.from({ length }, (_, k) => edge + (k + 0.5) * step);
  const { projection, transposed, vectorsAlongGrid } = geometry;
  return {
    crs: projection ? crs : null,
    xs: centres(layout.x),
    ys: centres(layout.y),
    transposed,
    vectorsAlongGrid,
  };
}

function meaningOf(field: GribField): { quantity: Quantity; pressureHpa: number; factor: number } | null {
  const { discipline, template, category, parameter, level, validMs } = field;
  const [quantity, factor = 1] = QUANTITIES[`${category}.${parameter}`] ?? [];
  const isMoment = MOMENT_TEMPLATES.includes(template) && Number.isFinite(validMs);
  if (discipline !== 0 || !quantity || !isMoment || !level || level.isLayer) return null;
  if (level.type === LEVEL.ground && quantity === 'heightM')
    return { quantity: 'groundM', pressureHpa: 0, factor };
  const pressureHpa = level.value / 100;
  return level.type === LEVEL.pressure && pressureHpa >= TOP_HPA ? { quantity, pressureHpa, factor } : null;
}

export const gribPlanes: PlaneReader = async (bytes, wanted) => {
  const meshes = new Map<string, Mesh>();
  const planes: ReadPlane[] = [];
  const fields = gribFields(bytes);
  const member = fields.find((field) => field.member !== undefined)?.member;
  for (const field of fields) {
    const meaning = meaningOf(field);
    if (!meaning || (field.member ?? member) !== member) continue;
    const { factor, ...named } = meaning;
    const geometry = field.geometry();
    const key = JSON.stringify(geometry);
    const mesh = meshes.get(key) ?? meshOf(geometry);
    meshes.set(key, mesh);
    const plane = { ...named, timeMs: field.validMs, runMs: field.referenceMs, mesh };
    const patch = wanted(plane);
    planes.push(patch ? { ...plane, values: (await field.values(patch)).map((v) => v * factor) } : plane);
  }
  return planes;
};
