import { describe, expect, it } from 'vitest';
import { groundUnder } from '../../../src-core/fall/ground.ts';
import { readTerrain } from '../../../src-core/formats/grids/terrain/index.ts';
import { projector, utmCrs } from '../../../src-core/geo/crs.ts';
import { resample } from '../../../src-core/geo/resample.ts';
import { cellFinder, terrainOn } from '../../../src-core/geo/terrain.ts';
import { worldTerrainUnder } from '../../../src-core/geo/world-terrain.ts';
import type { Ancillary } from '../../../src-core/model/correction.ts';
import type { Site } from '../../../src-core/model/scan.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { dataFolder, hasRealData } from '../../support/real-data.ts';

const CAPTAINS_FLAT = { id: 'CF', lat: -35.661, lon: 149.512, altitudeM: 1383 };
const TASMAN_SEA = { lat: -35.9, lon: 150.8 };
const MONTE_LEMA = { id: 'L', lat: 46.041, lon: 8.833, altitudeM: 1626 };
/** At the foot of the Alps, which pass 2000 m within 50 km. */
const LOCARNO = { id: 'O', lat: 46.16, lon: 8.8, altitudeM: 400, towerM: 20 };

function mapAround(site: Site, rangeKm = 150) {
  const crs = utmCrs(site);
  const [x, y] = projector(crs).toXy(site);
  const corner = { west: x - rangeKm * 1000, north: y + rangeKm * 1000 };
  return { crs, ...corner, cellWidth: 2000, cellHeight: 2000, columns: rangeKm, rows: rangeKm };
}

function groundAround(site: Site, beamM: number | null, text = {}, ancillary: Ancillary = {}) {
  const grid = mapAround(site);
  const beam = beamM === null ? null : new Float32Array(150 ** 2).fill(beamM);
  const ground = groundUnder(grid, site, beam, parseSettings(text), {
    worldTerrain: worldTerrainUnder,
    ...ancillary,
  });
  const at = (place: { lat: number; lon: number }) => {
    const [column, row] = cellFinder(grid)(place).map(Math.floor);
    return ground.terrainM![row * 150 + column];
  };
  return { ...ground, at };
}

describe('the world elevation grid', () => {
  it('lets the rain of a mountain radar fall to the sea, and says what it rests on', () => {
    const { at, assumptions, warnings } = groundAround(CAPTAINS_FLAT, 2000);
    expect(at(TASMAN_SEA)).toBe(0);
    // Canberra's airport is at 575 m, on a valley floor that a coarse cell blends with its hills.
    expect(Math.abs(at({ lat: -35.307, lon: 149.195 }) - 575)).toBeLessThan(200);
    expect([warnings, assumptions]).toEqual([[], [expect.stringContaining('world elevation grid')]]);
  });

  it('stays under the antenna near a radar in a valley, and under the beam everywhere', () => {
    const high = groundAround(LOCARNO, 4000);
    expect(high.at({ lat: 46.22, lon: 8.8 })).toBe(380);
    expect(high.at({ lat: 46.55, lon: 8.2 })).toBeGreaterThan(2000);
    expect(Math.max(...groundAround(LOCARNO, 600).terrainM!)).toBe(900);
  });

  it('is not used under an antenna whose altitude cannot be right', () => {
    const { terrainM, warnings } = groundAround(
      { id: 'Denver', lat: 39.79, lon: -104.55, altitudeM: 0 },
      2000,
    );
    expect([terrainM, warnings.join()]).toEqual([null, expect.stringContaining('far below the land')]);
  });

  it('leaves the paper, and heights that count from the ground, as they are', () => {
    expect(groundAround(CAPTAINS_FLAT, 2000, { method: 'paper' }).terrainM).toBeNull();
    expect(groundAround(CAPTAINS_FLAT, null).terrainM).toBeNull();
  });

  it("gives way to the user's terrain where that reaches", () => {
    const terrain = [{ grid: mapAround(CAPTAINS_FLAT, 20), values: new Float32Array(400).fill(1400) }];
    const { at, assumptions } = groundAround(CAPTAINS_FLAT, 2000, {}, { terrain });
    expect([at(CAPTAINS_FLAT), at(TASMAN_SEA)]).toEqual([1400, 0]);
    expect(assumptions.join()).toMatch(/misses 99% .* world elevation grid/);
  });

  it.skipIf(!hasRealData)('lies where SRTM lies, in the Alps', async () => {
    const { tiles } = await readTerrain(dataFolder('switzerland/srtm'));
    const cell = { cellWidth: 1 / 12, cellHeight: 1 / 12 };
    const grid = { crs: tiles[0].grid.crs, west: 8, north: 47, ...cell, columns: 24, rows: 24 };
    const rmsM = (map: typeof grid) => {
      const [fineM, coarseM] = [terrainOn(tiles, map), resample(worldTerrainUnder(map), map, 'linear')];
      return Math.sqrt(
        fineM.reduce((sum, heightM, i) => sum + (heightM - coarseM[i]) ** 2, 0) / fineM.length,
      );
    };
    // A slip of one cell, any way, gives over 250 m.
    expect(rmsM(grid)).toBeLessThan(150);
    expect(rmsM(mapAround(MONTE_LEMA, 60))).toBeLessThan(350);
  });
});
