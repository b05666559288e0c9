// Without RhoHV, insects look like drizzle cell by cell. They are known by the whole: a weak, grainy, shallow
// disc that is centred on the radar and fades with range. Echo that stands out from that disc is kept.

import type { Held, Workspace } from '../kernels/workspace.ts';
import { NO_ECHO } from '../model/scan.ts';
import type { Volume } from '../model/scan.ts';
import { RAIN_DEPTH } from './evidence.ts';
import type { Judged } from './evidence.ts';
import { SECTORS } from './layer.ts';
import type { Layer } from './layer.ts';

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

/** The strongest echo that belongs to the disc, by ring; empty where there is no disc. */
function discCeilingsDbz(
  space: Workspace,
  layers: Layer[],
  raining: Held<Uint8Array>,
  winter: boolean,
): number[] {
  const [lowest] = layers;
  const seesOver = (ring: number): boolean =>
    layers.some(({ heightsM }) => heightsM[ring] > RAIN_DEPTH.bottomM && heightsM[ring] < RAIN_DEPTH.topM);
  const levels = Array.from(
    lowest.heightsM.filter((heightM) => heightM < RAIN_DEPTH.bottomM),
    (_, ring) => space.run('discLevelDbz', { layer: lowest.cells, raining, ring }),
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
  const coreDbz = Float32Array.from(coreRings, (ring) => levels[ring]).sort()[
    Math.floor(coreRings.length * 0.75)
  ];
  if (coreRings.length * lowest.ringM < LEAST_CORE_M || coreDbz === NO_ECHO || coreDbz > STRONGEST_DISC_DBZ)
    return [];
  const leastGrainDb = LEAST_GRAIN_DB[winter ? 'winter' : coreDbz < WETTING_DBZ ? 'faint' : 'wetting'];
  const grainDb = space.run('grainDb', {
    layer: lowest.cells,
    raining,
    rings: new Int32Array(coreRings),
    ringCount: coreRings.length,
  });
  if (!(grainDb >= leastGrainDb)) return [];
  let levelDbz = coreDbz;
  return levels.map((level, ring) => {
    // The disc only fades beyond its core, so what strengthens again further out is rain.
    if (ring * lowest.ringM > CORE_RANGE_M.far && level < levelDbz) levelDbz = Math.max(level, levelDbz - 1);
    return levelDbz + DISC_MARGIN_DB;
  });
}

/** Tells whether there was a disc. */
export function markClearAir(space: Workspace, volume: Volume, layers: Layer[], judged: Judged[]): boolean {
  if (layers.length === 0 || judged[0].hasCorrelation) return false;
  const { rings } = layers[0];
  const columns = { rings, cores: space.bytes(SECTORS * rings), raining: space.bytes(SECTORS * rings) };
  // From the top down, since a high core needs the cheapest test.
  for (const one of judged.toReversed()) space.run('markRainingColumns', { ...one, columns });
  const ceilingsDbz = new Float64Array(discCeilingsDbz(space, layers, columns.raining, isWinter(volume)));
  if (ceilingsDbz.length === 0) return false;
  for (const one of judged)
    space.run('markDisc', { ...one, columns, ceilingsDbz, discRings: ceilingsDbz.length });
  return true;
}
