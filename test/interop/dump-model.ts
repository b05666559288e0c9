// Usage: node dump-model.ts FILE TIME POINTS
// Prints a weather model's column over each of POINTS, a JSON list of [longitude, latitude].
import { columnsOf } from '../../src-core/formats/models/columns.ts';
import { timesFor } from '../../src-core/formats/models/cover.ts';
import { sampleModel, surveyModel } from '../../src-core/formats/models/index.ts';
import { readInput } from '../../src-main/services/read-input.ts';

const [path, time, pointsJson] = process.argv.slice(2);
const places = (JSON.parse(pointsJson) as [number, number][]).map(([lon, lat]) => ({ lat, lon }));
const file = readInput(path);
const frames = [];
for (const { timeMs, weight } of timesFor([await surveyModel(file)], Date.parse(time)))
  frames.push({ planes: await sampleModel(file, timeMs, places), weight });
const seaLevelsM = places.map(() => 0);
console.log(JSON.stringify(columnsOf(frames, seaLevelsM)));
