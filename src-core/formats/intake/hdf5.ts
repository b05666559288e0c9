import { InputError } from '../../model/errors.ts';
import { formatOf } from '../contents.ts';
import type { Entry, Opener } from '../contents.ts';
import type { ReadOptions } from '../format.ts';
import { hdf5Group } from '../containers/netcdf/hdf5-group.ts';
import { netcdfEntries } from './netcdf.ts';
import { gamicEntries, isGamic } from '../radar/gamic.ts';
import { isKnmi, knmiEntries } from '../radar/knmi/index.ts';
import { isOdim, odimEntries } from '../radar/odim/index.ts';
import { withEngine } from '../containers/hdf5/engine.ts';
import type { Engine } from '../containers/hdf5/engine.ts';
import { Hdf5File } from '../containers/hdf5/file.ts';
import { isHdf5 } from '../containers/hdf5/signatures.ts';

const SATELLITE_MARKS = ['SATELLITE', 'satellite_identifier', 'orbital_slot', 'GP_SC_ID', 'satellite_name'];

/** What a file is, if it is one of the kinds that get mistaken for ODIM or NetCDF radar data. */
function foreignKind(file: Hdf5File): string | undefined {
  const root = file.attributes('');
  if (
    SATELLITE_MARKS.some((name) => root.values(name)) ||
    root.text('FileHeader')?.includes('SatelliteName')
  ) {
    const product = [root.text('PACKAGE'), root.text('PRODUCT_NAME')?.replace(/_+$/, '')]
      .filter(Boolean)
      .join(' ');
    return `a satellite product${product && ` (${product})`}, not a radar scan; use weather-radar volumes`;
  }
  return undefined;
}

function entriesOf(file: Hdf5File, name: string, options: ReadOptions): Entry[] {
  if (isGamic(file)) return gamicEntries(file, options);
  if (isKnmi(file)) return knmiEntries(file, options);
  const kind = foreignKind(file);
  if (kind) throw new InputError(`it is ${kind}`);
  return isOdim(file) ? odimEntries(file, name, options) : netcdfEntries(hdf5Group(file), name, options);
}

/** The last file, if it holds many scans. They are asked for one by one, and opening costs more than a frame. */
let kept: { engine: Engine; bytes: Uint8Array; key: string; file: Hdf5File; entries: Entry[] } | undefined;

const open: Opener = ({ name, bytes }, options, use) =>
  withEngine((engine) => {
    const key = JSON.stringify([name, options]);
    const last = kept?.engine === engine ? kept : undefined;
    if (last?.bytes === bytes && last.key === key) return use(last.entries);
    kept = undefined;
    last?.file.close();
    const file = new Hdf5File(engine, bytes);
    try {
      const entries = entriesOf(file, name, options);
      if (entries.length > 1) kept = { engine, bytes, key, file, entries };
      return use(entries);
    } finally {
      if (!kept) file.close();
    }
  });

/** ODIM, GAMIC, KNMI and NetCDF-4, which share the HDF5 signature. */
export const hdf5 = formatOf('HDF5', isHdf5, open);
