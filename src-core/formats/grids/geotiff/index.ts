import { AmbiguityError, InputError } from '../../../model/errors.ts';
import type { Crs, Field } from '../../../model/grid.ts';
import type { GridScan } from '../../../model/scan.ts';
import { isRadarEra, parseTimeMs, timeInName } from '../../containers/arrays/time-text.ts';
import type { Format, ReadOptions } from '../../format.ts';
import { centreSite, gridOf } from '../layout.ts';
import { liesAroundOrigin, radarCentredCrs } from '../radar-centred.ts';
import { NAME_TIME_WARNING, settleRain, UNDATED_WARNING } from '../rain.ts';
import { toMs } from '../units.ts';
import { rainBand, refuseImplausible, windBands } from './bands.ts';
import { findCrs } from './raster.ts';
import { isTiff, withTiff } from './tiff.ts';
import type { Band, Tiff } from './tiff.ts';

const FORMAT = 'GeoTIFF';
const TIME_ITEMS = ['time', 'scan_time', 'valid_time', 'datetime', 'timestamp', 'time_coverage_start'];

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

function timeOf(tiff: Tiff, band: Band, fileName: string, warnings: string[]): number | undefined {
  const texts = TIME_ITEMS.flatMap((name) => [band.metadata.get(name), tiff.metadata.get(name)]);
  const statedMs = texts.map((text) => parseTimeMs(text)).find(isRadarEra);
  if (statedMs !== undefined) return statedMs;
  const taggedMs = parseTimeMs(tiff.metadata.get('tifftag_datetime'));
  const namedMs = timeInName(fileName);
  // Many programs put the time of writing in the tag, so a name that disagrees is the better witness.
  if (isRadarEra(taggedMs) && !(namedMs !== undefined && Math.abs(namedMs - taggedMs) >= 60_000))
    return taggedMs;
  warnings.push(namedMs === undefined ? UNDATED_WARNING : NAME_TIME_WARNING);
  return namedMs;
}

async function readSpeed(band: Band): Promise<Field> {
  const factor = band.unit ? toMs(band.unit) : 1;
  if (!factor) throw new InputError(`its band "${band.name}" is in ${band.unit}, which is no unit of speed`);
  return (await band.read()).map((value) => (Math.abs(value * factor) < 200 ? value * factor : NaN));
}

async function readGrid(tiff: Tiff, fileName: string, options: ReadOptions): Promise<GridScan> {
  const warnings: string[] = [];
  const { band, quantity, factor } = rainBand(tiff, fileName, warnings);
  const values = (await band.read()).map((value) => value * factor);
  if (!band.unit && quantity === 'dBZ') refuseImplausible(values);
  settleRain(values, quantity, warnings);
  const grid = gridOf(tiff.layout, crsOf(tiff, options, warnings));
  const timeMs = timeOf(tiff, band, fileName, warnings);
  const [u, v] = windBands(tiff);
  const wind = u && v && { uMs: await readSpeed(u), vMs: await readSpeed(v) };
  return {
    kind: 'grid',
    format: FORMAT,
    site: centreSite(grid, options.site?.altitudeM),
    timeMs: timeMs ?? 0,
    grid,
    quantity,
    levels: [{ heightM: null, values, ...wind }],
    warnings,
    ...(timeMs === undefined && { undated: true }),
    ...(/^(true|yes)$/i.test(tiff.metadata.get('simulated') ?? '') && { simulated: true }),
  };
}

export const geotiffGrid: Format = {
  name: FORMAT,
  sniff: isTiff,
  read: (file, options) => withTiff(file, async (tiff) => [await readGrid(tiff, file.name, options)]),
};
