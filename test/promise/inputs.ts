// A quarter of an hour of showers moving east, and one file of each other kind.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { encodeOdim } from '../../src-core/simulate/odim-writer.ts';
import { plantGrid } from '../support/command-line.ts';
import { showerVolume } from '../support/shower-volumes.ts';

function showers(minutes: number) {
  const volume = showerVolume(minutes, { elevationsDeg: [0.5, 2, 4, 8, 15] });
  for (const { azimuthsDeg, moments } of volume.sweeps) {
    const { codes, gates } = moments.reflectivity!;
    for (const index of codes.keys()) {
      const azimuthRad = (azimuthsDeg[Math.floor(index / gates)] * Math.PI) / 180;
      const rangeKm = (index % gates) + 0.5;
      const [xKm, yKm] = [rangeKm * Math.sin(azimuthRad) - 0.6 * minutes, rangeKm * Math.cos(azimuthRad)];
      codes[index] &&= 130 + 16 * Math.sin(xKm / 3) * Math.cos(yKm / 2.3) + 8 * Math.sin(xKm / 1.7 + yKm / 4);
    }
  }
  return encodeOdim({ ...volume, site: { ...volume.site, name: 'North' }, simulated: true });
}

export async function writeInputs(folder: string) {
  const write = (name: string, contents: string | Uint8Array) => writeFileSync(join(folder, name), contents);
  mkdirSync(join(folder, 'radar'));
  for (const minutes of [0, 5, 10, 15]) write(`radar/${minutes}.h5`, await showers(minutes));
  write('radar/notes.txt', 'No radar data');
  plantGrid(join(folder, 'grid.tif'), 0, () => 7);
  // Near the radar's 4 mm/h, since gauges that seem misread adjust nothing.
  const readings = ['05', '10', '15'].flatMap((minute) =>
    [1, 2, 3, 4, 5, 6].map((n) => `G${n},52.0${n},9.1${n},2020-06-01T12:${minute}Z,${(n + 2) / 10}`),
  );
  write('gauges.csv', ['station,lat,lon,time,rain_mm', ...readings].join('\n'));
  write('basin.geojson', '{"type": "Polygon", "coordinates": [[[9, 52], [9.2, 52], [9.2, 52.1], [9, 52]]]}');
  new Sqlite(join(folder, 'map.mbtiles'))
    .exec(
      "CREATE TABLE tiles AS SELECT 0 zoom_level, 0 tile_column, 0 tile_row, x'89504e470d0a1a0a00000000' tile_data",
    )
    .close();
}
