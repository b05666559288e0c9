import { crsFromProj4, metresPerUnit, projector } from '../../../geo/crs.ts';
import { InputError } from '../../../model/errors.ts';
import type { Crs } from '../../../model/grid.ts';
import type { GridScan } from '../../../model/scan.ts';
import { decodeValues } from '../../containers/arrays/coding.ts';
import type { Entry } from '../../contents.ts';
import type { ReadOptions } from '../../format.ts';
import { chooseCells } from '../../grids/chosen-area.ts';
import { COLUMN_MAXIMUM, composite } from '../../grids/composite.ts';
import type { Content } from '../../grids/composite.ts';
import type { Layout } from '../../grids/layout.ts';
import type { Hdf5File } from '../../containers/hdf5/file.ts';
import { codingOf, REFLECTIVITY } from './moments.ts';
import { findQuantity, numberedNodes, quantityOf } from './node.ts';
import type { OdimNode } from './node.ts';
import { nominalTimeMs, statedTimeMs } from './times.ts';

const FORMAT = 'ODIM composite';

/** The outer edges come from the corners, which the standard gives in degrees. */
function compositeGrid(
  { where }: OdimNode,
  rows: number,
  columns: number,
  warnings: string[],
): { layout: Layout; crs: Crs } {
  const definition = where.text('projdef');
  if (!definition) throw new InputError('it names no projection');
  const crs = crsFromProj4(definition);
  const { toXy } = projector(crs);
  const corner = (name: string): [number, number] | undefined => {
    const [lat, lon] = [where.number(`${name}_lat`), where.number(`${name}_lon`)];
    return lat === undefined || lon === undefined ? undefined : toXy({ lat, lon });
  };
  const [low, high] = [corner('LL'), corner('UR')];
  const diagonal = low && high ? [low, high] : [corner('UL'), corner('LR')];
  const [from, to] = diagonal;
  if (!from || !to) throw new InputError('it does not give its corners');
  const [x, y] = [columns, rows].map((length, axis) => {
    const span = Math.abs(to[axis] - from[axis]);
    const scale = where.number(axis ? 'yscale' : 'xscale') ?? NaN;
    // Corners that are one cell short are the centres of the corner cells. The scale should be in metres.
    const stated = [scale / (metresPerUnit(crs) ?? 1), scale].find(
      (size) => Math.abs(span / size - length) < 1.5,
    );
    if (stated === undefined) warnings.push('The cell size does not fit the corners; the corners are used.');
    const size = stated ?? span / length;
    const sign = axis ? -1 : 1;
    const edge = (from[axis] + to[axis]) / 2 - (sign * size * length) / 2;
    // Rounding in the corners' degrees must not leave edges a hair off the whole numbers that they stand for.
    const whole = Math.round(edge);
    return { edge: Math.abs(edge - whole) < size / 1e4 ? whole : edge, step: sign * size, length };
  });
  return { layout: { x, y }, crs };
}

/** The height of a CAPPI. */
function heightM({ what }: OdimNode): number | null {
  const stated = what.number('prodpar') ?? 0;
  return /^P?CAPPI$/.test(what.text('product') ?? '') && stated >= 100 && stated < 20_000 ? stated : null;
}

/** A Cartesian image of reflectivity, rain rate or depth; of several heights, the lowest. */
export function compositeEntry(
  file: Hdf5File,
  root: OdimNode,
  fileName: string,
  options: ReadOptions,
): Entry {
  const nodes = numberedNodes(file, root, 'dataset')
    .flatMap((dataset) => numberedNodes(file, dataset, 'data'))
    .sort((a, b) => (heightM(a) ?? 0) - (heightM(b) ?? 0));
  const data = findQuantity(nodes, [...REFLECTIVITY, 'RATE', 'ACRR']);
  if (!data) {
    const held = [...new Set(nodes.map(quantityOf))].filter(Boolean).join(', ') || 'no data';
    throw new InputError(
      `it is an ODIM image of ${held}; use one of reflectivity (DBZH) or rain rate (RATE)`,
    );
  }
  const shape = file.shape(`${data.path}/data`);
  if (shape.length !== 2) throw new InputError('its image is not rows by columns');
  const warnings: string[] = [];
  const { layout, crs } = compositeGrid(data, shape[0], shape[1], warnings);
  const cells = chooseCells(layout, crs, options);
  if (/MAX/.test(data.what.text('product') ?? '')) warnings.push(COLUMN_MAXIMUM);
  const content: Content =
    quantityOf(data) === 'ACRR'
      ? { unit: 'mm', fromMs: statedTimeMs(data, 'start') ?? NaN, toMs: statedTimeMs(data, 'end') ?? NaN }
      : {
          unit: quantityOf(data) === 'RATE' ? 'mm/h' : 'dBZ',
          timeMs: nominalTimeMs(root, fileName, warnings),
        };
  const { outline, scanOf } = composite(FORMAT, cells, content);
  const read = (): GridScan => {
    const { left, top, columns, rows } = cells.patch;
    const stored = file.numbers(`${data.path}/data`, { start: [top, left], count: [rows, columns] });
    const coding = codingOf(data, stored, warnings);
    // In an image, a code that stands for both also covers what lies beyond the radars' reach.
    const noEcho = coding.noEcho.filter((code) => !coding.unknown.includes(code));
    if (noEcho.length < coding.noEcho.length) {
      warnings.push('The file has one code for "no echo" and "not measured"; it is taken as unknown.');
    }
    const scan = scanOf(decodeValues(stored, { ...coding, noEcho }), warnings, heightM(data));
    return root.how.flag('simulated') ? { ...scan, simulated: true } : scan;
  };
  return { outline, read };
}
