import { AmbiguityError, InputError } from '../../../model/errors.ts';
import type { Crs, Field } from '../../../model/grid.ts';
import type { GridScan } from '../../../model/scan.ts';
import type { Format, ReadOptions } from '../../format.ts';
import { chooseCells } from '../chosen-area.ts';
import type { ChosenCells } from '../chosen-area.ts';
import { composite } from '../composite.ts';
import type { Content } from '../composite.ts';
import { settleMrmsCodes } from '../grib/mrms.ts';
import { liesAroundOrigin, radarCentredCrs } from '../radar-centred.ts';
import { toMs } from '../units.ts';
import { rainBand, refuseImplausible, windBands } from './bands.ts';
import { findCrs } from './raster.ts';
import { isTiff, withTiff } from './tiff.ts';
import type { Band, Tiff } from './tiff.ts';
import { mrmsProductOf, timeOf } from './timing.ts';

const FORMAT = 'GeoTIFF';

function crsOf(tiff: Tiff, { site, gridCrs }: ReadOptions, warnings: string[]): Crs {
  const found = findCrs(tiff, { fileCrs: gridCrs?.toString() });
  if (found?.assumed) warnings.push(`The file ${found.assumed}`);
  if (found) return found.crs;
  const cause = 'it names no coordinate system; give one with --grid-crs EPSG:N';
  if (!liesAroundOrigin(tiff.layout)) throw new AmbiguityError(cause, 'gridCrs');
  if (!site)
    throw new AmbiguityError(
      `${cause} or, if it is in metres from the radar, give --site LAT,LON,ALT`,
      'site',
    );
  warnings.push('The file names no coordinate system; its coordinates are taken as metres from the radar.');
  return radarCentredCrs(site);
}

async function readSpeed(band: Band, cells: ChosenCells): Promise<Field> {
  const factor = band.unit ? toMs(band.unit) : 1;
  if (!factor) throw new InputError(`its band "${band.name}" is in ${band.unit}, which is no unit of speed`);
  return (await band.read(cells)).map((value) => (Math.abs(value * factor) < 200 ? value * factor : NaN));
}

async function readGrid(tiff: Tiff, fileName: string, options: ReadOptions): Promise<GridScan> {
  const warnings: string[] = [];
  const { band, quantity, factor, period } = rainBand(tiff, fileName, warnings);
  const cells = chooseCells(tiff.layout, crsOf(tiff, options, warnings), options);
  const values = (await band.read(cells)).map((value) => value * factor);
  if (!band.unit && quantity === 'dBZ') refuseImplausible(values);
  const mrms = mrmsProductOf(band);
  if (mrms) settleMrmsCodes(values, mrms.content);
  const timeMs = period?.toMs ?? timeOf(tiff, band, fileName, warnings);
  const content: Content = period ? { ...period, unit: 'mm' } : { unit: quantity, timeMs: timeMs ?? 0 };
  const scan = composite(FORMAT, cells, content).scanOf(values, [...warnings, ...(mrms?.warnings ?? [])]);
  const [u, v] = windBands(tiff);
  const wind = u && v && { uMs: await readSpeed(u, cells), vMs: await readSpeed(v, cells) };
  return {
    ...scan,
    levels: [{ ...scan.levels[0], ...wind }],
    ...(timeMs === undefined && { undated: true }),
    ...(/^(true|yes)$/i.test(tiff.metadata.get('simulated') ?? '') && { simulated: true }),
  };
}

export const geotiffGrid: Format = {
  name: FORMAT,
  sniff: isTiff,
  read: (file, options) => withTiff(file, async (tiff) => [await readGrid(tiff, file.name, options)]),
};
