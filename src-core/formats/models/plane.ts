import type { Patch } from '../containers/arrays/patch.ts';
import type { Mesh } from './mesh.ts';

/** Winds in m/s. `heightM` and `groundM` are above sea level, and `vapour` is specific humidity in kg/kg. */
export type Quantity = 'u' | 'v' | 'heightM' | 'temperatureK' | 'humidityPercent' | 'vapour' | 'groundM';

/** One quantity on one pressure level at one time. */
export interface Plane {
  quantity: Quantity;
  /** 0 for the ground. */
  pressureHpa: number;
  timeMs: number;
  /** The start of the model's run, where the file says. */
  runMs: number;
  mesh: Mesh;
}

export type ReadPlane = Plane & { values?: Float32Array };

/** Lists a file's planes, and reads the patch of each that `wanted` asks for. */
export type PlaneReader = (bytes: Uint8Array, wanted: (plane: Plane) => Patch | null) => Promise<ReadPlane[]>;

/** About 10 km: no rain is corrected from higher. */
export const TOP_HPA = 250;
export const GRAVITY_MS2 = 9.80665;
