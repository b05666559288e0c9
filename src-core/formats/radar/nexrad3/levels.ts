// What the data levels mean, from the 16 threshold halfwords of the product description.

import { InputError } from '../../../model/errors.ts';
import { linearTable } from '../../../model/moment.ts';
import { NO_ECHO } from '../../../model/scan.ts';
import type { MomentName } from '../../../model/scan.ts';

const MS_PER_KNOT = 1852 / 3600;
const FLAG = { named: 0x80, hundredths: 0x40, twentieths: 0x20, tenths: 0x10, negative: 0x01 };
/** Of the named levels: blank, below threshold, no data, range folded. */
const RANGE_FOLDED = 3;

function damaged(): InputError {
  return new InputError('it is damaged: its data levels make no sense');
}

/** Code 0 is below threshold, 1 is missing or range folded, and values start at 2. */
export function digitalTable(thresholds: DataView, moment: MomentName): Float32Array {
  const scaled = moment !== 'reflectivity' && moment !== 'velocity';
  const gain = scaled ? 1 / thresholds.getFloat32(0) : thresholds.getInt16(2) / 10;
  const offset = scaled ? -thresholds.getFloat32(4) * gain : thresholds.getInt16(0) / 10 - 2 * gain;
  if (!(gain > 0 && gain <= 2 && Math.abs(offset) < 200)) throw damaged();
  return linearTable({ bits: 8, gain, offset, noEchoCodes: [0], unknownCodes: [1] });
}

function threshold(flags: number, value: number): number {
  if (flags & FLAG.named) return value === RANGE_FOLDED ? NaN : NO_ECHO;
  const divisor = flags & FLAG.hundredths ? 100 : flags & FLAG.twentieths ? 20 : flags & FLAG.tenths ? 10 : 1;
  return (flags & FLAG.negative ? -value : value) / divisor;
}

/**
 * A threshold is a class's lower edge in dBZ, or its edge nearer zero in knots. Each class stands for
 * its middle, since the edge of a 5 dB class would make the rain 30% too light.
 */
export function classTable(thresholds: DataView, moment: MomentName): Float32Array {
  const edges = Array.from({ length: 16 }, (_, level) =>
    threshold(thresholds.getUint8(2 * level), thresholds.getUint8(2 * level + 1)),
  );
  const known = edges.filter(Number.isFinite);
  if (known.length < 2 || known.some((edge, index) => edge < known[index - 1])) throw damaged();
  const table = new Float32Array(256).fill(NaN);
  edges.forEach((edge, level) => {
    const farEdge = edges[moment === 'velocity' && edge < 0 ? level - 1 : level + 1];
    const middle = Number.isFinite(farEdge) ? (edge + farEdge) / 2 : edge;
    table[level] = moment === 'velocity' ? middle * MS_PER_KNOT : middle;
  });
  return table;
}
