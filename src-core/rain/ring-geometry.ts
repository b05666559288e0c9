import { recentResults } from '../model/recent.ts';
import type { Moment, Sweep } from '../model/scan.ts';
import { beamHeightM, RAD_PER_DEG, slantRangeM } from './beam.ts';
import type { PolarCells } from './polar-cells.ts';
import { AZIMUTH_BINS, raySpacingDeg } from './ray-index.ts';

/** Which gates and how many rays of a sweep lie in a cell, for each ring of cells. */
export interface RingGeometry {
  /** Of the beam's centre above the antenna. */
  heightM: Float32Array;
  /** -1 where the sweep has no gate. */
  centreGate: Int16Array;
  firstGate: Int16Array;
  lastGate: Int16Array;
  /** The shares of a cell's length that lie in its first gate, its last, and each between. */
  firstShare: Float32Array;
  lastShare: Float32Array;
  innerShare: Float32Array;
  raysAcross: Uint8Array;
  binsBetweenRays: Float32Array;
}

/** Looking more than once a ray weighs the rays at a cell's sides by how much of them it holds. */
const LOOKS_PER_RAY = 2;
const MAX_RAYS_PER_CELL = 8;

/** A radar repeats its sweeps in every volume, and each is drawn on three sets of cells. */
const recentGeometries = recentResults<RingGeometry>(96);

export function ringGeometry(
  sweep: Sweep,
  { gates, firstGateM, gateSpacingM }: Moment,
  { rings, ringM, cellM }: PolarCells,
): RingGeometry {
  const { elevationDeg } = sweep;
  const spacingDeg = Math.round(20 * raySpacingDeg(sweep)) / 20;
  return recentGeometries(
    [elevationDeg, spacingDeg, gates, firstGateM, gateSpacingM, rings, ringM, cellM].join(),
    () => {
      const heightM = new Float32Array(rings);
      const centreGate = new Int16Array(rings).fill(-1);
      const firstGate = new Int16Array(rings);
      const lastGate = new Int16Array(rings);
      const raysAcross = new Uint8Array(rings);
      const binsBetweenRays = new Float32Array(rings);
      const [firstShare, lastShare, innerShare] = [0, 0, 0].map(() => new Float32Array(rings));
      const halfCell = cellM / gateSpacingM / 2;
      for (let ring = 0; ring < rings; ring++) {
        const groundM = (ring + 0.5) * ringM;
        const rangeM = Math.min(slantRangeM(groundM, elevationDeg), 1e7);
        heightM[ring] = beamHeightM(rangeM, elevationDeg);
        const gate = (rangeM - firstGateM) / gateSpacingM;
        if (!(gate >= -0.5 && gate < gates - 0.5)) continue;
        // Gate g spans g to g + 1 here.
        const near = Math.max(0, gate + 0.5 - halfCell);
        const far = Math.min(gates, gate + 0.5 + halfCell);
        const first = Math.floor(near);
        const last = Math.ceil(far) - 1;
        centreGate[ring] = Math.round(gate);
        firstGate[ring] = first;
        lastGate[ring] = last;
        firstShare[ring] = (Math.min(far, first + 1) - near) / (far - near);
        lastShare[ring] = last > first ? (far - last) / (far - near) : 0;
        innerShare[ring] = 1 / (far - near);
        const cellDeg = Math.min(cellM / groundM / RAD_PER_DEG, 180);
        raysAcross[ring] = Math.max(
          1,
          Math.min(MAX_RAYS_PER_CELL, Math.floor((LOOKS_PER_RAY * cellDeg) / spacingDeg)),
        );
        binsBetweenRays[ring] = (cellDeg / raysAcross[ring] / 360) * AZIMUTH_BINS;
      }
      return {
        heightM,
        centreGate,
        firstGate,
        lastGate,
        firstShare,
        lastShare,
        innerShare,
        raysAcross,
        binsBetweenRays,
      };
    },
  );
}
