import { InputError } from '../../../model/errors.ts';
import type { NamedBytes, Scan } from '../../../model/scan.ts';
import { gribFields, isGrib } from '../../containers/grib/index.ts';
import type { GribField } from '../../containers/grib/index.ts';
import type { Format, Outline, ReadOptions } from '../../format.ts';
import { namingFile } from '../../refusal.ts';
import { chooseCells } from '../chosen-area.ts';
import { composite } from '../composite.ts';
import { northUp } from '../layout.ts';
import { MRMS_DISCIPLINE, mrmsProduct, settleMrmsCodes } from './mrms.ts';
import { placeGrib } from './placement.ts';

const FORMAT = 'MRMS GRIB2';
/** Its levels come as files of one time. */
const THREE_DIMENSIONAL = 9;

interface Entry {
  outline(): Outline;
  read(): Promise<Scan>;
}

function entryOf(field: GribField, options: ReadOptions): Entry {
  const { name, content, warnings } = mrmsProduct(field.category, field.parameter, field.referenceMs);
  const level = field.category === THREE_DIMENSIONAL ? ` ${field.level?.value}m` : '';
  const { layout, crs } = placeGrib(field.geometry());
  const cells = chooseCells(layout, crs, options, `MRMS ${name}${level}`);
  const { outline, scanOf } = composite(FORMAT, cells, content);
  const read = async (): Promise<Scan> => {
    const values = northUp(await field.values(cells.patch), cells.layout);
    settleMrmsCodes(values, content);
    return scanOf(values, warnings);
  };
  return { outline, read };
}

function using<T>(
  file: NamedBytes,
  options: ReadOptions,
  use: (entries: Entry[]) => T | Promise<T>,
): Promise<T> {
  return namingFile(file.name, () => {
    const fields = gribFields(file.bytes).filter(({ discipline }) => discipline === MRMS_DISCIPLINE);
    if (fields.length > 0) return use(fields.map((field) => entryOf(field, options)));
    throw new InputError(
      "it is a GRIB file, but not of MRMS, and may be a weather model's; give that with --model, and convert other radar rain to GeoTIFF or CF-NetCDF",
    );
  });
}

export const mrms: Format = {
  name: FORMAT,
  sniff: isGrib,
  read: (file, options) => using(file, options, (entries) => Promise.all(entries.map(({ read }) => read()))),
  survey: (file, options) => using(file, options, (entries) => entries.map(({ outline }) => outline())),
  readOne: (file, index, options) => using(file, options, (entries) => entries[index].read()),
};
