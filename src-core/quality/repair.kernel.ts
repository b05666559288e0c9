import { Bytes, Codes, Floats, List, whole, Words } from '../kernels/arrays.kernel';
import {
  CLEAR_AIR,
  CLUTTER,
  heightM,
  INTERFERENCE,
  KEPT,
  Layer,
  NO_ECHO,
  reaches,
  SECTORS,
  SPECKLE,
} from './layer.kernel';
import { SPOKE_FLANK_DEG } from './spokes.kernel';

/** A beam further than this above a gate says too little about it. */
const GREATEST_RISE_M = 2500.0;

/** As in codebook.ts. */
@unmanaged
export class Codebook {
  noEcho: i32;
  unknown: i32;
  sorted: Words;
  count: i32;
}

/** Gates that start as a copy of the layer's. */
@unmanaged
export class Repaired {
  codes: Codes;
  wide: i32;
  table: Floats;
  codebook: Codebook;
  /** The class of each gate that was replaced. */
  removed: Bytes;
}

function codeOf(dbz: f64, table: Floats, codebook: Codebook): i32 {
  if (!isFinite(dbz)) return dbz === NO_ECHO ? codebook.noEcho : codebook.unknown;
  const sorted = codebook.sorted;
  let low = 0;
  for (let high = codebook.count - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (2 * dbz > table[sorted[middle]] + table[sorted[middle + 1]]) low = middle + 1;
    else high = middle;
  }
  return sorted[low];
}

/** What a layer measured at a place, `share` of the way through a ring; NaN where false echo hides it. */
function cleanDbz(layer: Layer, azimuthDeg: f64, ring: i32, share: f64): f64 {
  const moment = layer.reflectivity,
    gates = moment.gates;
  const bin = whole((azimuthDeg / SECTORS) * moment.azimuthBins) % moment.azimuthBins;
  const ray = bin < 0 ? -1 : moment.rays[bin];
  if (ray < 0 || !reaches(layer, ring) || moment.edges[ring] === moment.edges[ring + 1]) return NaN;
  const verdict = layer.classes[layer.sectorOfRay[ray] * layer.rings + ring];
  if (verdict !== KEPT) return verdict === CLEAR_AIR || verdict === SPECKLE ? NO_ECHO : NaN;
  const gate = moment.edges[ring] + whole(share * (moment.edges[ring + 1] - moment.edges[ring]));
  return gates.table[gates.codes.read(ray * gates.count + gate, gates.wide)];
}

/** From the lowest clean beam above; for a spoke, failing that, from beside it. Otherwise unknown. */
function filling(
  layer: Layer,
  higher: List<Layer>,
  higherCount: i32,
  verdict: i32,
  azimuthDeg: f64,
  ring: i32,
  share: f64,
): f64 {
  for (
    let k = 0;
    k < higherCount && heightM(higher[k], ring) - layer.heightsM[ring] <= GREATEST_RISE_M;
    k++
  ) {
    const dbz = cleanDbz(higher[k], azimuthDeg, ring, share);
    if (!isNaN(dbz)) return dbz;
  }
  if (verdict !== INTERFERENCE) return NaN;
  return max(
    cleanDbz(layer, azimuthDeg + SECTORS - SPOKE_FLANK_DEG, ring, share),
    cleanDbz(layer, azimuthDeg + SECTORS + SPOKE_FLANK_DEG, ring, share),
  );
}

export function repair(
  layer: Layer,
  azimuthsDeg: Floats,
  higher: List<Layer>,
  higherCount: i32,
  out: Repaired,
): void {
  const edges = layer.reflectivity.edges;
  for (let ray = 0; ray < layer.rayCount; ray++) {
    const row = layer.sectorOfRay[ray] * layer.rings;
    for (let ring = 0; row >= 0 && ring < layer.rings; ring++) {
      const verdict = layer.classes[row + ring];
      if (verdict === KEPT) continue;
      const hides = verdict === CLUTTER || verdict === INTERFERENCE;
      const gates = edges[ring + 1] - edges[ring];
      for (
        let gate = 0, at = ray * layer.reflectivity.gates.count + edges[ring];
        gate < gates;
        gate++, at++
      ) {
        if (!(out.table[out.codes.read(at, out.wide)] > NO_ECHO) && !layer.shadowed[row + ring]) continue;
        out.removed[at] = verdict;
        const code = hides
          ? codeOf(
              filling(layer, higher, higherCount, verdict, azimuthsDeg[ray], ring, (0.5 + gate) / gates),
              out.table,
              out.codebook,
            )
          : out.codebook.noEcho;
        out.codes.write(at, out.wide, code);
      }
    }
  }
}
