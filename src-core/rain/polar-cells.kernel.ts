import { Floats, greater, Ints, scratch, whole, Words } from '../kernels/arrays.kernel';

/** As in polar-cells.ts. */
@unmanaged
export class CellsByRing {
  rings: i32;
  starts: Ints;
  cells: Ints;
  azimuthBins: Words;
}

export function farthestM(eastM: Floats, northM: Floats, count: i32): f64 {
  let squareM2: f64 = 0;
  for (let cell = 0; cell < count; cell++)
    squareM2 = greater(squareM2, eastM[cell] * eastM[cell] + northM[cell] * northM[cell]);
  return sqrt(squareM2);
}

export function sortByRing(
  eastM: Floats,
  northM: Floats,
  count: i32,
  ringM: f64,
  bins: i32,
  ringOf: Words,
  azimuthBinOf: Words,
  byRing: CellsByRing,
): void {
  const binsPerRad = bins / (2 * Math.PI);
  for (let cell = 0; cell < count; cell++) {
    const east = eastM[cell],
      north = northM[cell];
    ringOf[cell] = whole(sqrt(east * east + north * north) / ringM);
    azimuthBinOf[cell] = whole(Math.atan2(east, north) * binsPerRad + bins) % bins;
    byRing.starts[ringOf[cell] + 1] += 1;
  }
  const ends = scratch<Ints>(byRing.rings, 4);
  for (let ring = 0; ring < byRing.rings; ring++) {
    ends[ring] = byRing.starts[ring];
    byRing.starts[ring + 1] += byRing.starts[ring];
  }
  for (let cell = 0; cell < count; cell++) {
    const at = ends[ringOf[cell]];
    ends[ringOf[cell]] = at + 1;
    byRing.cells[at] = cell;
    byRing.azimuthBins[at] = azimuthBinOf[cell];
  }
}
