// The skyline that a radar sees in fine terrain, and the share of a beam that it cuts off.

import { siteFrame } from '../geo/placement.ts';
import { cellHeightM, terrainSampler } from '../geo/terrain.ts';
import type { Raster } from '../model/grid.ts';
import type { Site } from '../model/scan.ts';
import { SECTORS } from '../quality/cells.ts';
import { elevationToDeg, RAD_PER_DEG } from '../rain/beam.ts';

/** Ground that stands higher, as the antenna sees it, than all before it. */
export interface Ridge {
  groundM: number;
  elevationDeg: number;
}

export interface Horizon {
  /** By degree of azimuth, nearest first. */
  ridges: Ridge[][];
  /** Of the terrain at the site over the antenna, which no real radar has; otherwise 0. */
  buriedM: number;
}

/** Coarser terrain has lost its ridges. */
const COARSEST_M = 1200;
/** Nearer ground is within the errors of the site's position and of the terrain. */
const WALK = { fromM: 500, toM: 250_000, leastStepM: 100, stepShare: 0.005 };
/** Projecting is slow, and a ray is straight enough in latitude and longitude over this. */
const LEG_M = 10_000;
/** Many files give the ground's altitude for the antenna's. */
const LEAST_TOWER_M = 10;
const LOWEST_DEG = -3;

function trace(tiles: readonly Raster[], site: Site): Horizon {
  const heightAt = terrainSampler(tiles.filter(({ grid }) => cellHeightM(grid) <= COARSEST_M));
  const { toLatLon } = siteFrame(site);
  const antennaM = Math.max(site.altitudeM, heightAt(site) + LEAST_TOWER_M || -Infinity);
  const ridges = Array.from({ length: SECTORS }, (_, sector) => {
    const azimuthRad = (sector + 0.5) * RAD_PER_DEG;
    const knots = Array.from({ length: WALK.toM / LEG_M + 1 }, (__, leg) =>
      toLatLon(leg * LEG_M * Math.sin(azimuthRad), leg * LEG_M * Math.cos(azimuthRad)),
    );
    const found: Ridge[] = [];
    let highestDeg = LOWEST_DEG;
    for (
      let groundM = WALK.fromM;
      groundM < WALK.toM;
      groundM += Math.max(WALK.leastStepM, WALK.stepShare * groundM)
    ) {
      const leg = Math.floor(groundM / LEG_M);
      const share = groundM / LEG_M - leg;
      const { lat, lon } = knots[leg];
      const eastDeg = ((knots[leg + 1].lon - lon + 540) % 360) - 180;
      const heightM = heightAt({ lat: lat + share * (knots[leg + 1].lat - lat), lon: lon + share * eastDeg });
      const elevationDeg = elevationToDeg(groundM, heightM - antennaM);
      if (!(elevationDeg > highestDeg)) continue;
      found.push({ groundM, elevationDeg });
      highestDeg = elevationDeg;
    }
    return found;
  });
  return { ridges, buriedM: Math.max(0, heightAt(site) - site.altitudeM) || 0 };
}

const horizons = new WeakMap<readonly Raster[], Map<string, Horizon>>();

export function horizonOf(tiles: readonly Raster[], site: Site): Horizon {
  const bySite = horizons.get(tiles) ?? new Map<string, Horizon>();
  const key = [site.lat, site.lon, site.altitudeM].join();
  const horizon = bySite.get(key) ?? trace(tiles, site);
  horizons.set(tiles, bySite.set(key, horizon));
  return horizon;
}

/** The beam is an even disc as wide as its half power (Bech et al. 2003, as wradlib has it). */
export function blockedShare(ridgeDeg: number, elevationDeg: number, beamWidthDeg: number): number {
  const cut = Math.max(-1, Math.min(1, (ridgeDeg - elevationDeg) / (beamWidthDeg / 2)));
  return 0.5 + (cut * Math.sqrt(1 - cut * cut) + Math.asin(cut)) / Math.PI;
}
