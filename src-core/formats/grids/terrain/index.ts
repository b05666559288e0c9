import { finestFirst, pointsOver } from '../../../geo/terrain.ts';
import { firstFew, InputError } from '../../../model/errors.ts';
import type { Notes } from '../../../model/errors.ts';
import { isTerrainName } from '../../../model/file-kinds.ts';
import type { LatLon, Raster } from '../../../model/grid.ts';
import { parseReaderOptions } from '../../../model/reader-options.ts';
import type { ReaderOptionsText } from '../../../model/reader-options.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { looseFiles } from '../../tables/text/loose-files.ts';
import { startReading } from '../../tables/text/reading.ts';
import type { Reading } from '../../tables/text/reading.ts';
import { settleCrs } from '../geotiff/raster.ts';
import { isTiff } from '../geotiff/tiff.ts';
import { gridOf } from '../layout.ts';
import { isEsriAscii, readEsriAscii } from './esri-ascii.ts';
import { readElevationTiff } from './geotiff.ts';
import { heightsInMetres } from './heights.ts';
import { isSrtmName, readSrtm } from './srtm.ts';
import { thinned } from './thin.ts';
import type { RawTile } from './tile.ts';

/** Finer than a radar's gates, and a ninth of the memory of a 30 m model. */
const FINEST_CELL_M = 90;
const COARSEST_CELL_M = 10_000;
/** 200 MB in each worker: 34 tiles of one degree. */
const MOST_CELLS = 50_000_000;

export interface Terrain {
  tiles: Raster[];
  /** Points all over the tiles. */
  outline: LatLon[];
  assumptions: string[];
}

const isPrj = ({ name }: NamedBytes): boolean => /\.prj$/i.test(name);
const stemOf = ({ name }: NamedBytes): string => name.replace(/\.\w+(\.(gz|bz2))?$/i, '').toLowerCase();

async function readTile(file: NamedBytes, beside: NamedBytes[], reading: Reading): Promise<RawTile> {
  if (isTiff(file.bytes)) return readElevationTiff(file);
  const prj = beside.find((other) => isPrj(other) && stemOf(other) === stemOf(file));
  return reading.run(() => {
    if (isEsriAscii(file.bytes)) return readEsriAscii(file.bytes, prj && new TextDecoder().decode(prj.bytes));
    if (isSrtmName(file.name)) return readSrtm(file);
    throw new InputError('it is not a GeoTIFF, an SRTM .hgt tile or an Esri ASCII grid');
  });
}

/**
 * The tiles of an elevation model, finest first, in metres above sea level. `options.crs` serves tiles that
 * name no coordinate system and are not plainly in degrees; `options.fileCrs` serves all that name none.
 */
export async function readTerrain(
  files: NamedBytes[],
  { crs: likelyCrs, ...options }: ReaderOptionsText = {},
): Promise<Terrain> {
  const parsed = parseReaderOptions(options);
  const notes: Notes = { warnings: [], assumptions: [] };
  let tiles: Raster[] = [];
  let sideM = FINEST_CELL_M;
  const bare: string[] = [];
  const outline: LatLon[] = [];
  for (const given of files.filter((file) => !isPrj(file))) {
    const loose = looseFiles([given]);
    // Archives hold notes and masks too.
    const wanted = loose.filter(
      ({ name, bytes, isMember }) => !isMember || isTerrainName(name) || isEsriAscii(bytes),
    );
    if (wanted.length === 0) bare.push(given.name);
    for (const file of wanted) {
      const reading = startReading(file.name, parsed, notes);
      const raw = await readTile(file, [...loose, ...files], reading);
      const tile = reading.run(() => {
        const { crs, assumed } = settleCrs(raw, { fileCrs: parsed.fileCrs, crs: likelyCrs });
        if (assumed) notes.assumptions.push(`${file.name} ${assumed}`);
        const grid = gridOf(raw.layout, crs);
        const points = pointsOver(grid);
        if (points.length === 0) throw new InputError(`its coordinates do not fit ${crs.name}`);
        outline.push(...points);
        return { grid, values: heightsInMetres(raw, crs, reading) };
      });
      tiles.push(thinned(tile, sideM));
      while (tiles.reduce((sum, { values }) => sum + values.length, 0) > MOST_CELLS) {
        if ((sideM *= 2) > COARSEST_CELL_M)
          throw new InputError('the tiles are too many: give those around the radar');
        tiles = tiles.map((kept) => thinned(kept, sideM));
      }
    }
  }
  if (tiles.length === 0)
    throw new InputError(`${firstFew(files.map(({ name }) => name))}: no elevation tile was found`);
  const { assumptions } = notes;
  // A folder of tiles says the same of each.
  if (assumptions.length > 4)
    assumptions.splice(3, Infinity, `${assumptions.length - 3} more notes on tiles are not shown.`);
  if (bare.length > 0) assumptions.push(`Left out for want of an elevation tile: ${firstFew(bare)}.`);
  if (sideM > FINEST_CELL_M)
    assumptions.push(`The elevation model is large, so it was averaged to cells of about ${sideM} m.`);
  return { tiles: finestFirst(tiles), outline, assumptions };
}
