// Each reflectivity sweep is summed up on one coarse polar grid, a degree by about a kilometre of ground.
// The tests then work alike at every radar's resolution, and the cells of all sweeps stack into columns.

import type { Held, KernelArguments, Placed, Workspace } from '../kernels/workspace.ts';
import { kernelGates } from '../model/moment.ts';
import type { Moment, Sweep, Volume } from '../model/scan.ts';
import { heightOverGroundRangeM, slantRangeM } from '../rain/beam.ts';
import { AZIMUTH_BINS, rayIndex } from '../rain/ray-index.ts';

export const SECTORS = 360;

const RING_LIMITS_M = { shortest: 1000, longest: 4000 };
const MAX_RANGE_M = 500_000;
/** Higher up there is no false echo that matters, but spokes run to the end of the low sweeps. */
const MAX_HEIGHT_M = 6000;
const LOW_SWEEP = { elevationDeg: 1.2, maxHeightM: 12_000 };
const MAX_ELEVATION_DEG = 60;

export interface Layer {
  sweep: Sweep;
  reflectivity: Moment;
  ringM: number;
  rings: number;
  /** Of the beam's centre above the antenna, by ring. */
  heightsM: Float32Array;
  /** The verdict on each cell: an index of ECHO_CLASSES. */
  classes: Held<Uint8Array>;
  /** The whole of it, as layer.kernel.ts describes it. */
  cells: Placed;
}

/** `table` gives the value of each of the moment's codes. */
export function ringGates(
  sweep: Sweep,
  moment: Moment,
  table: Float32Array,
  { ringM, rings }: Pick<Layer, 'ringM' | 'rings'>,
): KernelArguments<'cellMeans'>['moment'] {
  const edges = new Int32Array(rings + 1);
  for (let ring = 0; ring <= rings; ring++) {
    const gate = Math.ceil(
      (slantRangeM(ring * ringM, sweep.elevationDeg) - moment.firstGateM) / moment.gateSpacingM - 1e-3,
    );
    edges[ring] = Math.min(moment.gates, Math.max(0, gate));
  }
  return {
    gates: kernelGates(sweep, moment, table),
    edges,
    rays: rayIndex(sweep),
    azimuthBins: AZIMUTH_BINS,
  };
}

function sectorsOf({ azimuthsDeg }: Sweep): Int32Array {
  const sectors = new Int32Array(azimuthsDeg.length);
  for (let ray = 0; ray < sectors.length; ray++) {
    const wholeDeg = Math.floor(azimuthsDeg[ray]);
    sectors[ray] = Number.isFinite(wholeDeg) ? wholeDeg - SECTORS * Math.floor(wholeDeg / SECTORS) : -1;
  }
  return sectors;
}

function layerOf(space: Workspace, sweep: Sweep, reflectivity: Moment, ringM: number): Layer {
  const reachM = Math.min(
    MAX_RANGE_M,
    reflectivity.firstGateM + reflectivity.gates * reflectivity.gateSpacingM,
  );
  const heights: number[] = [];
  for (let groundM = ringM / 2; groundM - ringM / 2 < reachM; groundM += ringM) {
    const heightM = heightOverGroundRangeM(groundM, sweep.elevationDeg);
    if (heightM > (sweep.elevationDeg < LOW_SWEEP.elevationDeg ? LOW_SWEEP.maxHeightM : MAX_HEIGHT_M)) break;
    heights.push(heightM);
  }
  const rings = heights.length;
  const count = SECTORS * rings;
  const heightsM = new Float32Array(heights);
  const classes = space.bytes(count);
  const cells = space.place('summarise', 'layer', {
    reflectivity: ringGates(sweep, reflectivity, reflectivity.table, { ringM, rings }),
    rayCount: sweep.azimuthsDeg.length,
    sectorOfRay: sectorsOf(sweep),
    rings,
    ringM,
    heightsM,
    dbz: space.room<Float32Array>(Float32Array, count),
    peakDbz: space.room<Float32Array>(Float32Array, count),
    cover: space.floats(count),
    spikeDb: space.floats(count),
    echoes: space.room<Int32Array>(Int32Array, count),
    echoCount: 0,
    classes,
    shadowed: space.bytes(count),
  });
  space.run('summarise', { layer: cells });
  return { sweep, reflectivity, ringM, rings, heightsM, classes, cells };
}

/** Lowest first. */
export function layersOf(space: Workspace, volume: Volume): Layer[] {
  const usable = volume.sweeps.flatMap((sweep) => {
    const { reflectivity } = sweep.moments;
    const judged = reflectivity && reflectivity.gateSpacingM > 0 && sweep.elevationDeg < MAX_ELEVATION_DEG;
    return judged ? [{ sweep, reflectivity }] : [];
  });
  const spacingsM = usable.map(({ reflectivity }) => reflectivity.gateSpacingM);
  const ringM = Math.min(RING_LIMITS_M.longest, Math.max(RING_LIMITS_M.shortest, ...spacingsM));
  return usable
    .map(({ sweep, reflectivity }) => layerOf(space, sweep, reflectivity, ringM))
    .sort((a, b) => a.sweep.elevationDeg - b.sweep.elevationDeg);
}
