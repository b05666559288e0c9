// Sums up each reflectivity sweep on the cells of cells.ts.

import { inWorkspace } from '../kernels/workspace.ts';
import { kernelGates } from '../model/moment.ts';
import type { Moment, Sweep, Volume } from '../model/scan.ts';
import { heightOverGroundRangeM, slantRangeM } from '../rain/beam.ts';
import { AZIMUTH_BINS, rayIndex } from '../rain/ray-index.ts';
import { placeOf, SECTORS } from './cells.ts';
import type { Layer } from './cells.ts';

const RING_LIMITS_M = { shortest: 1000, longest: 4000 };
const MAX_RANGE_M = 500_000;
/** Higher up there is no false echo that matters, but spokes run to the end of the low sweeps. */
const MAX_HEIGHT_M = 6000;
const LOW_SWEEP = { elevationDeg: 1.2, maxHeightM: 12_000 };
const MAX_ELEVATION_DEG = 60;
/** Weaker echo, and none, count as this in the texture, so that the ragged edge of noise is not rough. */
const TEXTURE_FLOOR_DBZ = -5;

/** The first gate of each ring, and the end of the last. */
export function ringEdges(sweep: Sweep, moment: Moment, ringM: number, rings: number): Int32Array {
  const edges = new Int32Array(rings + 1);
  for (let ring = 0; ring <= rings; ring++) {
    const gate = Math.ceil(
      (slantRangeM(ring * ringM, sweep.elevationDeg) - moment.firstGateM) / moment.gateSpacingM - 1e-3,
    );
    edges[ring] = Math.min(moment.gates, Math.max(0, gate));
  }
  return edges;
}

/** The ray nearest the middle of each sector, or -1. */
export function middleRays(rays: Int16Array): Int32Array {
  return new Int32Array(SECTORS).map(
    (_, sector) => rays[Math.floor(((sector + 0.5) * AZIMUTH_BINS) / SECTORS)],
  );
}

/** The rays, sector after sector. A sector without rays of its own takes the nearest. */
function raysBySector(
  sectorOfRay: Int32Array,
  nearest: Int32Array,
): { rays: Int32Array; rayEdges: Int32Array } {
  const own = Array.from(nearest, (): number[] => []);
  sectorOfRay.forEach((sector, ray) => own[sector]?.push(ray));
  const rays: number[] = [];
  const rayEdges = new Int32Array(SECTORS + 1);
  for (let sector = 0; sector < SECTORS; sector++) {
    if (own[sector].length === 0 && nearest[sector] >= 0) rays.push(nearest[sector]);
    rayEdges[sector + 1] = rays.push(...own[sector]);
  }
  return { rays: new Int32Array(rays), rayEdges };
}

function sectorsOf({ azimuthsDeg }: Sweep): Int32Array {
  const sectors = new Int32Array(azimuthsDeg.length);
  for (let ray = 0; ray < sectors.length; ray++) {
    const wholeDeg = Math.floor(azimuthsDeg[ray]);
    sectors[ray] = Number.isFinite(wholeDeg) ? wholeDeg - SECTORS * Math.floor(wholeDeg / SECTORS) : -1;
  }
  return sectors;
}

/** Of the beam's centre above the antenna: no ring lies higher. */
export const judgedTopM = (elevationDeg: number): number =>
  elevationDeg < LOW_SWEEP.elevationDeg ? LOW_SWEEP.maxHeightM : MAX_HEIGHT_M;

function layerOf(sweep: Sweep, reflectivity: Moment, ringM: number): Layer {
  const reachM = Math.min(
    MAX_RANGE_M,
    reflectivity.firstGateM + reflectivity.gates * reflectivity.gateSpacingM,
  );
  const heights: number[] = [];
  for (let groundM = ringM / 2; groundM - ringM / 2 < reachM; groundM += ringM) {
    const heightM = heightOverGroundRangeM(groundM, sweep.elevationDeg);
    if (heightM > judgedTopM(sweep.elevationDeg)) break;
    heights.push(heightM);
  }
  const rings = heights.length;
  const count = SECTORS * rings;
  const edges = ringEdges(sweep, reflectivity, ringM, rings);
  const rays = rayIndex(sweep);
  const sectorOfRay = sectorsOf(sweep);
  const sums = inWorkspace((space) => {
    const [dbz, peakDbz, cover, spikeDb] = [0, 0, 0, 0].map(() => space.floats(count));
    const echoes = space.room<Int32Array>(Int32Array, count);
    const echoCount = space.run('summarise', {
      gates: kernelGates(sweep, reflectivity, reflectivity.table),
      ...raysBySector(sectorOfRay, middleRays(rays)),
      sectors: SECTORS,
      edges,
      rings,
      floorDbz: TEXTURE_FLOOR_DBZ,
      placesPerSector: placeOf(1, 0),
      echoes,
      out: { dbz, peakDbz, cover, spikeDb },
    });
    return {
      dbz: dbz.copy(),
      peakDbz: peakDbz.copy(),
      cover: cover.copy(),
      spikeDb: spikeDb.copy(),
      echoes: echoes.view().slice(0, echoCount),
    };
  });
  return {
    sweep,
    reflectivity,
    edges,
    rays,
    sectorOfRay,
    rings,
    ringM,
    heightsM: new Float32Array(heights),
    ...sums,
    classes: new Uint8Array(count),
    shadowed: new Uint8Array(count),
  };
}

/** Lowest first. */
export function layersOf(volume: Volume): Layer[] {
  const usable = volume.sweeps.flatMap((sweep) => {
    const { reflectivity } = sweep.moments;
    const judged = reflectivity && reflectivity.gateSpacingM > 0 && sweep.elevationDeg < MAX_ELEVATION_DEG;
    return judged ? [{ sweep, reflectivity }] : [];
  });
  const spacingsM = usable.map(({ reflectivity }) => reflectivity.gateSpacingM);
  const ringM = Math.min(RING_LIMITS_M.longest, Math.max(RING_LIMITS_M.shortest, ...spacingsM));
  return usable
    .map(({ sweep, reflectivity }) => layerOf(sweep, reflectivity, ringM))
    .sort((a, b) => a.sweep.elevationDeg - b.sweep.elevationDeg);
}
