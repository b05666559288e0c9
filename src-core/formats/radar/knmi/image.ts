import { crsFromProj4 } from '../../../geo/crs.ts';
import { InputError } from '../../../model/errors.ts';
import type { Crs } from '../../../model/grid.ts';
import type { Scan } from '../../../model/scan.ts';
import { decodeValues } from '../../containers/arrays/coding.ts';
import type { Hdf5File } from '../../containers/hdf5/file.ts';
import type { Entry } from '../../contents.ts';
import type { ReadOptions } from '../../format.ts';
import { chooseCells } from '../../grids/chosen-area.ts';
import { composite } from '../../grids/composite.ts';
import type { Content } from '../../grids/composite.ts';
import type { Axis, Layout } from '../../grids/layout.ts';
import { isDbz, isDepthMm, toMmH } from '../../grids/units.ts';
import { scaleOf, timeOf } from './conventions.ts';

const FORMAT = 'KNMI composite';
const DATA = '/image1/image_data';

/** The file counts in kilometres, in older ones even for the earth's axes. */
function placeOf(file: Hdf5File): { layout: Layout; crs: Crs } {
  const geographic = file.attributes('/geographic');
  const stated = file.attributes('/geographic/map_projection').text('projection_proj4_params') ?? '';
  if (!stated.includes('+proj=') || !/^KM/i.test(geographic.text('geo_dim_pixel') ?? ''))
    throw new InputError('its KNMI image is on no map in kilometres');
  const inMetres = stated
    .replace(/\+units=\w+/, '')
    .replace(
      /\+([abR])=(\d{4})(\.\d+)?(?![\d.])/g,
      (_, key, km, part = '') => `+${key}=${1000 * Number(km + part)}`,
    );
  const [rows, columns] = file.shape(DATA);
  const axis = (size: string, offset: string, length: number): Axis => {
    const step = 1000 * (geographic.number(`geo_pixel_size_${size}`) ?? NaN);
    return { edge: step * (geographic.number(`geo_${offset}_offset`) ?? NaN), step, length };
  };
  return {
    crs: crsFromProj4(inMetres),
    layout: { x: axis('x', 'column', columns), y: axis('y', 'row', rows) },
  };
}

function contentOf(file: Hdf5File): Content {
  const parameter = file.attributes('/image1').text('image_geo_parameter') ?? 'no stated quantity';
  const unit = /\[(.*)]/.exec(parameter)?.[1];
  const time = (end: string): number => timeOf(file.attributes('/overview'), `product_datetime_${end}`);
  if (isDbz(unit)) return { unit: 'dBZ', timeMs: time('start') };
  if (toMmH(unit) === 1) return { unit: 'mm/h', timeMs: time('start') };
  if (isDepthMm(unit) && /PRECIP|RAIN/i.test(parameter))
    return { unit: 'mm', fromMs: time('start'), toMs: time('end') };
  throw new InputError(`it is a KNMI image of ${parameter}; use one of reflectivity or precipitation`);
}

export function imageEntry(file: Hdf5File, options: ReadOptions): Entry {
  const content = contentOf(file);
  const { layout, crs } = placeOf(file);
  const name = file.attributes('/overview').text('product_group_name')?.replace(/^RAD_/, '') ?? content.unit;
  const cells = chooseCells(layout, crs, options, `KNMI ${name.replace(/[^\w.]/g, '')}`);
  const { outline, scanOf } = composite(FORMAT, cells, content);
  const read = (): Scan => {
    const calibration = file.attributes('/image1/calibration');
    const [missing, outside] = ['missing_data', 'out_of_image'].map((key) =>
      calibration.number(`calibration_${key}`),
    );
    // Where the foot of the scale is called missing, and another code marks the edge of the cover, it is no echo.
    const isDry = missing === 0 && outside !== undefined && outside !== 0;
    const values = decodeValues(file.numbers(DATA), {
      ...scaleOf(calibration, 'calibration_formulas'),
      noEcho: isDry ? [0] : [],
      unknown: [missing, outside].filter((code) => code !== undefined),
    });
    // The product's name gives the height of its pseudo-CAPPI, in km.
    const heightKm = /_H(\d\.\d)_/.exec(file.attributes('/image1').text('image_product_name') ?? '')?.[1];
    return scanOf(cells.cut(values), [], heightKm ? 1000 * Number(heightKm) : null);
  };
  return { outline, read };
}
