import { formatOf } from '../contents.ts';
import type { Entry } from '../contents.ts';
import { cfRadialEntries, isCfRadial } from '../radar/cfradial/index.ts';
import type { ReadOptions } from '../format.ts';
import { gridEntries } from '../grids/netcdf/index.ts';
import { classicGroup, isClassicNetcdf } from '../containers/netcdf/classic.ts';
import type { Group } from '../containers/netcdf/group.ts';

/** By structure: Py-ART's grids also declare the CfRadial convention. */
export function netcdfEntries(root: Group, fileName: string, options: ReadOptions): Entry[] {
  return isCfRadial(root) ? cfRadialEntries(root, options) : gridEntries(root, fileName, options);
}

export const netcdfClassic = formatOf('NetCDF', isClassicNetcdf, async ({ name, bytes }, options, use) =>
  use(netcdfEntries(classicGroup(bytes), name, options)),
);
