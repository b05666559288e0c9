// Where a model's points lie, and how values are taken from between them.

import { projector } from '../../geo/crs.ts';
import type { Crs, LatLon } from '../../model/grid.ts';
import type { Patch } from '../containers/arrays/patch.ts';

export interface Mesh {
  /** Null where `xs` and `ys` are longitudes and latitudes. */
  crs: Crs | null;
  /** As stored. */
  xs: Float64Array;
  ys: Float64Array;
  /** The points are stored column by column. */
  transposed: boolean;
  /** Winds run along the grid's axes, and not east and north. */
  vectorsAlongGrid: boolean;
}

/** Of a set of places in a mesh. Places off the mesh take the values at its edge. */
export interface Sampler {
  patch: Patch;
  isCovered: boolean[];
  /** Turns the values of `patch` into one for each place. */
  sample(values: Float32Array): Float32Array;
  /** True north at each place, as a unit vector in the axes of the winds. */
  norths: [x: number, y: number][];
}

interface Bracket {
  low: number;
  high: number;
  share: number;
  isInside: boolean;
}

/** A file of one point stands for a cell of ERA5. */
const LONE_STEP_DEG = 0.25;
const NUDGE_DEG = 0.01;

/** By distance and not by index, so that longitudes may start anywhere, cross a seam or close a circle. */
function bracketer(coordinates: Float64Array, isCircle: boolean): (value: number) => Bracket {
  const apart = (a: number, b: number): number =>
    isCircle ? a - b - 360 * Math.round((a - b) / 360) : a - b;
  const steps = coordinates.subarray(1).map((next, k) => Math.abs(apart(next, coordinates[k])));
  const step = steps.sort()[(steps.length - 1) >> 1] ?? LONE_STEP_DEG;
  return (value) => {
    let [low, high, below, above] = [0, 0, Infinity, Infinity];
    for (let k = 0; k < coordinates.length; k++) {
      const offset = apart(coordinates[k], value);
      if (offset <= 0 && -offset < below) [low, below] = [k, -offset];
      if (offset > 0 && offset < above) [high, above] = [k, offset];
    }
    if (below + above < 1.5 * step) return { low, high, share: below / (below + above), isInside: true };
    const nearest = below <= above ? low : high;
    return { low: nearest, high: nearest, share: 0, isInside: Math.min(below, above) <= step / 2 };
  };
}

function span(brackets: Bracket[]): [first: number, count: number] {
  const indices = brackets.flatMap(({ low, high }) => [low, high]);
  const first = Math.min(...indices);
  return [first, Math.max(...indices) + 1 - first];
}

export function samplerOf({ crs, xs, ys, transposed, vectorsAlongGrid }: Mesh, places: LatLon[]): Sampler {
  const toXy = crs ? projector(crs).toXy : ({ lat, lon }: LatLon): [number, number] => [lon, lat];
  const points = places.map(toXy);
  const [inX, inY] = [bracketer(xs, !crs), bracketer(ys, false)];
  const brackets = [points.map(([x]) => inX(x)), points.map(([, y]) => inY(y))];
  const [along, across] = transposed ? brackets.toReversed() : brackets;
  const [[left, columns], [top, rows]] = [span(along), span(across)];
  // A weight of nothing must not bring in a missing value.
  const mix = (a: number, b: number, share: number): number => (share === 0 ? a : a + share * (b - a));
  return {
    patch: { left, top, columns, rows },
    isCovered: along.map(({ isInside }, k) => isInside && across[k].isInside),
    sample: (values) =>
      Float32Array.from(along, ({ low, high, share }, k) => {
        const inLine = (line: number): number => {
          const start = (line - top) * columns - left;
          return mix(values[start + low], values[start + high], share);
        };
        return mix(inLine(across[k].low), inLine(across[k].high), across[k].share);
      }),
    norths: places.map(({ lat, lon }, k) => {
      if (!crs || !vectorsAlongGrid) return [0, 1];
      const [x, y] = toXy({ lat: lat + NUDGE_DEG, lon }).map((value, axis) => value - points[k][axis]);
      return [x / Math.hypot(x, y), y / Math.hypot(x, y)];
    }),
  };
}
