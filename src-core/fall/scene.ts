// Everything that a method needs: the rain aloft, how far it has to fall, and the air on the way.

import { placeGrid } from '../geo/placement.ts';
import type { Placement } from '../geo/placement.ts';
import type { Knowledge } from '../learn/knowledge.ts';
import type { Ancillary } from '../model/correction.ts';
import type { Notes } from '../model/errors.ts';
import { cellCount } from '../model/grid.ts';
import type { Field, Grid } from '../model/grid.ts';
import { inRuns } from '../model/in-runs.ts';
import { mapNodes } from '../model/lattice.ts';
import type { Settings } from '../model/settings.ts';
import type { RainAloft } from '../rain/aloft.ts';
import type { ScanAnalysis } from '../wind/analysis.ts';
import { boxSum } from '../wind/image.ts';
import { lacksAltitude, nearestSounding, soundingDatumM } from '../wind/sounded.ts';
import type { Winds } from '../wind/sources.ts';
import { buildAtmosphere } from './atmosphere.ts';
import type { Atmosphere } from './atmosphere.ts';
import { buriedWarnings, groundOfAir, groundUnder } from './ground.ts';
import type { Ground } from './ground.ts';
import { localAir, modelAtNodes } from './local-air.ts';
import type { LocalAir } from './local-air.ts';
import { gridDepartures, windGridsFor, windGridWarnings } from './wind-grids.ts';
import type { WindGrids } from './wind-grids.ts';

export interface Scene extends Notes {
  aloft: RainAloft;
  analysis: ScanAnalysis;
  knowledge: Knowledge;
  settings: Settings;
  winds: Winds;
  /** Of the wind from the profile, where they were given as grids instead of being retrieved. */
  departures: WindGrids | null;
  atmosphere: Atmosphere;
  localAir: LocalAir;
  /** Its lattice carries everything that varies slowly. */
  placement: Placement;
  /** Per cell: how far its rain falls. */
  depthM: Field;
  /** Per node, above the ground: where the fall starts, smoothed over steps between beams, and where it ends. */
  topM: Float32Array;
  endM: Float32Array;
  ground: Ground;
  /** Per node, above sea level. */
  groundM: Float32Array;
  /** The altitude that the wind profile's heights count from; null where they count from the ground. */
  profileDatumM: number | null;
  /** Per cell: when the rain is wanted, after the scan's time; null for that time itself. */
  wantedS: Field | null;
}

/** Ends the fall in a beam instead of on the ground, each cell at its own time after the scan's. */
export interface Target {
  heightM: Field;
  seenS: Field;
}

const NODES = 10_000;
/** Wind grids may hold sharp lines of convergence, so they get a node in every cell where that is affordable. */
const GRIDDED_WIND_NODES = 400_000;

function smoothedAtNodes(values: Field, grid: Grid, { lattice }: Placement): Float32Array {
  const image = (nodes: Float32Array): Float32Array => {
    boxSum({ width: lattice.columns, height: lattice.rows, values: nodes }, 2);
    return nodes;
  };
  const counts = image(mapNodes(lattice, () => 1));
  return image(atNodes(values, grid, { lattice })).map((sum, node) => sum / counts[node]);
}

function atNodes(values: Field, grid: Grid, { lattice }: Pick<Placement, 'lattice'>): Float32Array {
  return mapNodes(
    lattice,
    (column, row) => values[Math.min(row, grid.rows - 1) * grid.columns + Math.min(column, grid.columns - 1)],
  );
}

interface Clearing {
  heightM: Field;
  antennaM: number;
  terrainM: Field | null;
  /** Of the ground, without terrain. */
  levelM: number;
  aboveM: Field;
}

/** Turns heights above the antenna into heights above the ground, and leaves 0 under it. */
function clear({ heightM, antennaM, terrainM, levelM, aboveM }: Clearing, from: number, to: number): void {
  for (let cell = from; cell < to; cell++) {
    const gapM = heightM[cell] + antennaM - (terrainM ? terrainM[cell] : levelM);
    if (gapM > 0) aboveM[cell] = gapM;
  }
}

export function buildScene(
  aloft: RainAloft,
  analysis: ScanAnalysis,
  knowledge: Knowledge,
  winds: Winds,
  settings: Settings,
  ancillary: Ancillary,
  target?: Target,
): Scene {
  const { grid } = aloft;
  const { site } = analysis;
  const grids = windGridsFor(aloft, settings, ancillary);
  const placement = placeGrid(grid, site, grids ? GRIDDED_WIND_NODES : NODES);
  const lowestM = aloft.heightAbove === 'antenna' ? (target?.heightM ?? aloft.heightM) : null;
  const { model } = ancillary;
  const sounding = nearestSounding(ancillary, analysis.timeMs);
  const isPlaced = !lacksAltitude(analysis) || settings.ground !== null || ancillary.terrain;
  const borrowed = isPlaced ? null : groundOfAir(model, sounding);
  const ground = borrowed ?? groundUnder(grid, site, lowestM, settings, ancillary);
  const { terrainM, levelM } = ground;

  const aboveGround = (heightM: Field | null): Field => {
    if (heightM && aloft.heightAbove === 'ground') return heightM;
    const aboveM = new Float32Array(cellCount(grid));
    if (heightM)
      inRuns(aboveM.length, clear, { heightM, antennaM: site.altitudeM, terrainM, levelM, aboveM });
    return aboveM;
  };
  const dataM = aboveGround(aloft.heightM);
  const targetM = target && aboveGround(target.heightM);
  const atmosphere = buildAtmosphere(settings, sounding, levelM, analysis.timeMs, knowledge.melting, model);
  // Heights that count from the ground need its altitude only to meet the air's.
  const groundMatters = aloft.heightAbove === 'antenna' || sounding || atmosphere.freezingLevelM !== null;
  return {
    aloft,
    analysis,
    knowledge,
    settings,
    winds,
    departures: grids && gridDepartures(grids, winds, dataM, grid, placement, site),
    atmosphere,
    localAir: localAir(model, atmosphere, placement),
    placement,
    depthM: targetM ? dataM.map((heightM, cell) => Math.max(0, heightM - targetM[cell])) : dataM,
    topM: smoothedAtNodes(dataM, grid, placement),
    endM: targetM ? smoothedAtNodes(targetM, grid, placement) : mapNodes(placement.lattice, () => 0),
    ground,
    groundM: terrainM
      ? smoothedAtNodes(terrainM, grid, placement)
      : borrowed && model
        ? modelAtNodes(model, placement, ({ groundM }) => groundM)
        : mapNodes(placement.lattice, () => levelM),
    profileDatumM:
      sounding && winds.source === 'sounding'
        ? soundingDatumM(sounding, analysis)
        : aloft.heightAbove === 'antenna'
          ? site.altitudeM
          : null,
    wantedS: target?.seenS ?? null,
    warnings: [...ground.warnings, ...windGridWarnings(grids, aloft), ...buriedWarnings(dataM, aloft)],
    assumptions: groundMatters ? ground.assumptions : [],
  };
}
