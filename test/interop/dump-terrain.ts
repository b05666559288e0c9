// Usage: node dump-terrain.ts POINTS FILE...
// Prints the height that each elevation file gives at POINTS, a JSON list of [longitude, latitude].
import { readTerrain } from '../../src-core/formats/grids/terrain/index.ts';
import { terrainSampler } from '../../src-core/geo/terrain.ts';
import { terrainFiles } from '../../src-main/services/attachments/input-paths.ts';
import { readInput } from '../../src-main/services/read-input.ts';

const [pointsJson, ...paths] = process.argv.slice(2);
const points: [number, number][] = JSON.parse(pointsJson);
const heightsM = [];
for (const path of paths) {
  const heightAt = terrainSampler((await readTerrain(terrainFiles([path]).map(readInput))).tiles);
  heightsM.push(points.map(([lon, lat]) => heightAt({ lat, lon })));
}
console.log(JSON.stringify(heightsM));
