// Templates 5.2 and 5.3: the codes come in groups, each with its own base and width, and may be differences.

import { BitReader, damaged, Section } from './section.ts';

/** The codes that follow from first or second differences, in place. Missing points take no part. */
function sumDifferences(codes: Float64Array, starts: number[], least: number): void {
  let [seen, last, beforeLast] = [0, 0, 0];
  for (let k = 0; k < codes.length; k++) {
    if (Number.isNaN(codes[k])) continue;
    const expected = starts.length === 1 ? last : 2 * last - beforeLast;
    codes[k] = seen < starts.length ? starts[seen++] : codes[k] + least + expected;
    beforeLast = last;
    last = codes[k];
  }
}

/** NaN where missing. */
export function complexCodes(packing: Section, data: Uint8Array, count: number): Float64Array {
  const codes = new Float64Array(count);
  const [baseBits, missingKinds, groups] = [
    packing.unsigned(20),
    packing.unsigned(23),
    packing.unsigned(32, 4),
  ];
  if (groups === 0) return codes;
  const [order, size] = packing.unsigned(10, 2) === 3 ? [packing.unsigned(48), packing.unsigned(49)] : [0, 0];
  if (groups > count || order > 2) throw damaged('packing');
  const extra = (k: number): number => (size ? new Section(data).signed(1 + k * size, size) : 0);

  const reader = new BitReader(data.subarray(order ? (order + 1) * size : 0));
  const bases = reader.list(groups, baseBits);
  const widths = reader.list(groups, packing.unsigned(37));
  const lengths = reader.list(groups, packing.unsigned(47));
  const [leastWidth, leastLength, lengthStep] = [
    packing.unsigned(36),
    packing.unsigned(38, 4),
    packing.unsigned(42),
  ];
  let at = 0;
  for (let group = 0; group < groups; group++) {
    const width = leastWidth + widths[group];
    const end =
      at + (group === groups - 1 ? packing.unsigned(43, 4) : leastLength + lengthStep * lengths[group]);
    if (end > count) throw damaged('data');
    // The highest one or two numbers mean missing: among the bases, for a group that is all alike.
    const firstMissing = missingKinds ? 2 ** (width || baseBits) - missingKinds : Infinity;
    if (width === 0) codes.fill(bases[group] >= firstMissing ? NaN : bases[group], at, end);
    for (; width > 0 && at < end; at++) {
      const offset = reader.next(width);
      codes[at] = offset >= firstMissing ? NaN : bases[group] + offset;
    }
    at = end;
  }
  if (at !== count) throw damaged('data');
  if (order) sumDifferences(codes, [extra(0), extra(1)].slice(0, order), extra(order));
  return codes;
}
