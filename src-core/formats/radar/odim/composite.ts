import { crsFromProj4, metresPerUnit, projector } from '../../../geo/crs.ts';
import { InputError } from '../../../model/errors.ts';
import type { Grid } from '../../../model/grid.ts';
import type { GridScan } from '../../../model/scan.ts';
import { decodeValues } from '../../containers/arrays/coding.ts';
import type { Entry } from '../../contents.ts';
import { centreSite, checkGridSize, gridOf } from '../../grids/layout.ts';
import { meanRate, settleRain } from '../../grids/rain.ts';
import type { Hdf5File } from '../../containers/hdf5/file.ts';
import { codingOf, readStored, REFLECTIVITY } from './moments.ts';
import { findQuantity, numberedNodes, quantityOf } from './node.ts';
import type { OdimNode } from './node.ts';
import { nominalTimeMs, statedTimeMs } from './times.ts';

const FORMAT = 'ODIM composite';

/** The outer edges come from the corners, which the standard gives in degrees. */
function compositeGrid({ where }: OdimNode, rows: number, columns: number, warnings: string[]): Grid {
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
  return gridOf({ x, y }, crs);
}

/** The height of a CAPPI. */
function heightM({ what }: OdimNode): number | null {
  const stated = what.number('prodpar') ?? 0;
  return /^P?CAPPI$/.test(what.text('product') ?? '') && stated >= 100 && stated < 20_000 ? stated : null;
}

/** A Cartesian image of reflectivity, rain rate or depth; of several heights, the lowest. */
export function compositeEntry(file: Hdf5File, root: OdimNode, fileName: string): Entry {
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
  checkGridSize(shape[1], shape[0]);
  const warnings: string[] = [];
  const grid = compositeGrid(data, shape[0], shape[1], warnings);
  const total =
    quantityOf(data) === 'ACRR' &&
    meanRate(statedTimeMs(data, 'start') ?? NaN, statedTimeMs(data, 'end') ?? NaN);
  if (/^MAX/.test(data.what.text('product') ?? '')) {
    warnings.push('The image holds the greatest value of each column, which overstates the rain.');
  }
  const timeMs = total ? total.timeMs : nominalTimeMs(root, fileName, warnings);
  const head = { format: FORMAT, site: centreSite(grid), timeMs, ...(total && { periodMs: total.periodMs }) };
  const read = (): GridScan => {
    const quantity = REFLECTIVITY.includes(quantityOf(data)) ? 'dBZ' : 'mm/h';
    const stored = readStored(file, data);
    const coding = codingOf(data, stored, warnings);
    const factor = total ? total.perHour : 1;
    // In an image, a code that stands for both also covers what lies beyond the radars' reach.
    const noEcho = coding.noEcho.filter((code) => !coding.unknown.includes(code));
    if (noEcho.length < coding.noEcho.length) {
      warnings.push('The file has one code for "no echo" and "not measured"; it is taken as unknown.');
    }
    const values = decodeValues(stored, {
      ...coding,
      noEcho,
      gain: coding.gain * factor,
      offset: coding.offset * factor,
    });
    settleRain(values, quantity, warnings);
    const levels = [{ heightM: heightM(data), values }];
    const simulated = root.how.flag('simulated');
    return { kind: 'grid', ...head, grid, quantity, levels, warnings, ...(simulated && { simulated }) };
  };
  return { outline: () => ({ kind: 'whole', ...head }), read };
}
