import { InputError } from '../../../model/errors.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { withTiff } from '../geotiff/tiff.ts';
import { isDbz, toMetres, toMmH, toMs } from '../units.ts';
import type { RawTile } from './tile.ts';

function unitOfBand(unit: string): number | undefined {
  if (/survey.?f|f(oo|ee)?t.?us|us.?f(oo|ee)?t/i.test(unit)) return 1200 / 3937;
  if (/^(cm|centimet)/i.test(unit)) return 0.01;
  if (/^(dm|decimet)/i.test(unit)) return 0.1;
  return /f(oo|ee)t/i.test(unit) ? 0.3048 : toMetres(unit);
}

export function readElevationTiff(file: NamedBytes): Promise<RawTile> {
  return withTiff(file, async ({ layout, crs, heightUnitM, metadata, bands: [band] }) => {
    const { unit } = band;
    const isOurRain = unit === 'mm' && metadata.get('tifftag_software')?.startsWith('Fallstreak');
    if (isDbz(unit) || toMmH(unit) || toMs(unit) || isOurRain)
      throw new InputError(`it holds values in ${unit}, so it is no elevation model`);
    return { layout, crs, unitM: unitOfBand(unit) ?? heightUnitM, values: await band.read() };
  });
}
