import { both, Floats, minus, plus } from '../kernels/arrays.kernel';

/** Turns heights above the antenna into heights above the ground, and 0 under it. Without terrain, the ground is at `levelM`. */
export function clearance(heightM: Floats, cells: i32, antennaM: f64, terrainM: Floats, levelM: f64): void {
  for (let cell = 0; cell < cells; cell += 2) {
    const groundM = terrainM ? terrainM.pair(cell) : both(levelM);
    heightM.setPair(cell, f64x2.pmax(both(0), minus(plus(heightM.pair(cell), both(antennaM)), groundM)));
  }
}
