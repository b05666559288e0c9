// Usage: node dump-blockage.ts TERRAIN LAT LON ALTITUDE ELEVATIONS RANGES
// Prints the blocked share of a beam 1 degree wide, by elevation, degree of azimuth and ground range. The last two
// arguments are JSON lists.
import { blockedShare, horizonOf } from '../../src-core/amounts/horizon.ts';
import { readTerrain } from '../../src-core/formats/grids/terrain/index.ts';
import { terrainFiles } from '../../src-main/services/attachments/input-paths.ts';
import { readInput } from '../../src-main/services/read-input.ts';

const [path, ...rest] = process.argv.slice(2);
const [lat, lon, altitudeM, elevationsDeg, rangesM] = rest.map((text) => JSON.parse(text));
const { tiles } = await readTerrain(terrainFiles([path]).map(readInput));
const { ridges } = horizonOf(tiles, { id: 'TEST', lat, lon, altitudeM });
const skylines = ridges.map((sector) =>
  (rangesM as number[]).map(
    (rangeM) => sector.findLast(({ groundM }) => groundM <= rangeM)?.elevationDeg ?? -90,
  ),
);
const shares = (elevationsDeg as number[]).map((deg) =>
  skylines.map((skyline) => skyline.map((ridgeDeg) => blockedShare(ridgeDeg, deg, 1))),
);
console.log(JSON.stringify(shares));
