// Usage: node dump-grib.ts FOLDER FILE STEP
// Writes every STEPth field north up to FOLDER/<index>.f32, and prints what each is.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gribFields } from '../../src-core/formats/containers/grib/index.ts';
import { placeGrib } from '../../src-core/formats/grids/grib/placement.ts';
import { gridOf, northUp } from '../../src-core/formats/grids/layout.ts';

const [folder, path, step] = process.argv.slice(2);
const fields = [];
for (const [index, field] of gribFields(readFileSync(path)).entries()) {
  if (index % Number(step) !== 0) continue;
  const { layout, crs } = placeGrib(field.geometry());
  writeFileSync(join(folder, `${index}.f32`), northUp(await field.values(), layout));
  fields.push({ ...field, index, grid: gridOf(layout, crs) });
}
console.log(JSON.stringify(fields));
