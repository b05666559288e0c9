// Without RhoHV, insects look like drizzle cell by cell. They are known by the whole: a weak, grainy, shallow
// disc that is centred on the radar and fades with range. Echo that stands out from that disc is kept.

import { quantile } from '../model/quantile.ts';
import { NO_ECHO } from '../model/scan.ts';
import type { Volume } from '../model/scan.ts';
import { cellOf, CLEAR_AIR, INTERFERENCE, ringOf, SECTORS, sectorOf } from './cells.ts';
import type { Layer } from './cells.ts';
import { rainingColumns } from './raining-columns.ts';
import { RAIN_CORRELATION, RAIN_DEPTH } from './evidence.ts';
import type { Judged } from './evidence.ts';

const DISC_QUANTILE = 0.65;
const LEAST_DRY_SECTORS = 90;
const STRONGEST_DISC_DBZ = 18;
/** How far a cell may stand above the disc's level at its range and still belong to it. */
const DISC_MARGIN_DB = 9;

/** The disc is looked for between these ranges, where the volume sees both under and over it. */
const CORE_RANGE_M = { near: 10_000, far: 40_000 };

const LEAST_CORE_M = 10_000;
/** Drizzle and snow are smoother. A disc too faint to wet the ground needs less proof. */
const LEAST_GRAIN_DB = { faint: 0.5, wetting: 0.95, winter: 1.6 };
const WETTING_DBZ = 3;

/** Shallow snow is common then, and insects are not. */
function isWinter({ site, timeMs }: Volume): boolean {
  const month = (new Date(timeMs).getUTCMonth() + (site.lat < 0 ? 6 : 0)) % 12;
  return Math.abs(site.lat) > 40 && (month >= 10 || month <= 2);
}

/** The disc's reflectivity at a ring of the lowest layer; NaN where rain hides too much of the ring to tell. */
function discLevelDbz(layer: Layer, raining: Uint8Array, ring: number): number {
  const values = new Float32Array(SECTORS);
  let count = 0;
  for (let cell = ring; cell < SECTORS * layer.rings; cell += layer.rings) {
    if (!raining[cell] && !Number.isNaN(layer.dbz[cell])) values[count++] = layer.dbz[cell];
  }
  return count < LEAST_DRY_SECTORS ? NaN : quantile(values.subarray(0, count), DISC_QUANTILE);
}

/** The mean spike of the lowest layer's echo in some rings, where it does not rain. */
function grainDb(layer: Layer, raining: Uint8Array, rings: number[]): number {
  let sum = 0,
    count = 0;
  for (const ring of rings) {
    for (let cell = ring; cell < SECTORS * layer.rings; cell += layer.rings) {
      if (raining[cell] || layer.cover[cell] === 0) continue;
      sum += layer.spikeDb[cell];
      count++;
    }
  }
  return sum / count;
}

/** The strongest echo that belongs to the disc, by ring; empty where there is no disc. */
function discCeilingsDbz(layers: Layer[], raining: Uint8Array, winter: boolean): number[] {
  const [lowest] = layers;
  const seesOver = (ring: number): boolean =>
    layers.some(({ heightsM }) => heightsM[ring] > RAIN_DEPTH.bottomM && heightsM[ring] < RAIN_DEPTH.topM);
  const levels = Array.from(
    lowest.heightsM.filter((heightM) => heightM < RAIN_DEPTH.bottomM),
    (_, ring) => discLevelDbz(lowest, raining, ring),
  );
  const coreRings = [...levels.keys()].filter((ring) => {
    const rangeM = ring * lowest.ringM;
    return (
      rangeM >= CORE_RANGE_M.near &&
      rangeM <= CORE_RANGE_M.far &&
      seesOver(ring) &&
      !Number.isNaN(levels[ring])
    );
  });
  const coreDbz = quantile(
    coreRings.map((ring) => levels[ring]),
    0.75,
  );
  if (coreRings.length * lowest.ringM < LEAST_CORE_M || coreDbz === NO_ECHO || coreDbz > STRONGEST_DISC_DBZ)
    return [];
  const leastGrainDb = LEAST_GRAIN_DB[winter ? 'winter' : coreDbz < WETTING_DBZ ? 'faint' : 'wetting'];
  if (!(grainDb(lowest, raining, coreRings) >= leastGrainDb)) return [];
  let levelDbz = coreDbz;
  return levels.map((level, ring) => {
    // The disc only fades beyond its core, so what strengthens again further out is rain.
    if (ring * lowest.ringM > CORE_RANGE_M.far && level < levelDbz) levelDbz = Math.max(level, levelDbz - 1);
    return levelDbz + DISC_MARGIN_DB;
  });
}

/** `raining` lies on the cells of the lowest layer, which has `rings`. */
function markDisc(
  { layer, evidence }: Judged,
  ceilingsDbz: Float64Array,
  raining: Uint8Array,
  rings: number,
): void {
  for (let i = 0; i < layer.echoes.length; i++) {
    const place = layer.echoes[i],
      ring = ringOf(place),
      cell = cellOf(layer, place);
    if (
      ring >= ceilingsDbz.length ||
      layer.heightsM[ring] > RAIN_DEPTH.bottomM ||
      layer.dbz[cell] > ceilingsDbz[ring]
    )
      continue;
    const spared =
      raining[sectorOf(place) * rings + ring] !== 0 || evidence.correlation[cell] >= RAIN_CORRELATION;
    if (!spared && layer.classes[cell] !== INTERFERENCE) layer.classes[cell] = CLEAR_AIR;
  }
}

/** Tells whether there was a disc. */
export function markClearAir(volume: Volume, judged: Judged[]): boolean {
  if (judged.length === 0 || judged[0].hasCorrelation) return false;
  const layers = judged.map(({ layer }) => layer);
  const { rings } = layers[0];
  const raining = rainingColumns(layers, rings);
  const ceilingsDbz = new Float64Array(discCeilingsDbz(layers, raining, isWinter(volume)));
  if (ceilingsDbz.length === 0) return false;
  for (const beam of judged) markDisc(beam, ceilingsDbz, raining, rings);
  return true;
}
