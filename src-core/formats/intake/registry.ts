import type { Format } from '../format.ts';
import { nexrad2 } from '../radar/nexrad2/index.ts';
import { geotiffGrid } from '../grids/geotiff/index.ts';
import { mrms } from '../grids/grib/index.ts';
import { radolan } from '../grids/radolan.ts';
import { hdf5 } from './hdf5.ts';
import { netcdfClassic } from './netcdf.ts';
import { iris } from '../radar/iris/index.ts';
import { nexrad3 } from '../radar/nexrad3/index.ts';
import { rainbow } from '../radar/rainbow/index.ts';

/** Every format that is read. The first whose `sniff` accepts a file reads it. */
export const FORMATS: readonly Format[] = [
  nexrad2,
  hdf5,
  netcdfClassic,
  geotiffGrid,
  iris,
  mrms,
  radolan,
  nexrad3,
  rainbow,
];
