import { expect, test } from 'vitest';
import { gravestFirst } from '../../../src-core/display/warning-order.ts';
import { NOT_CORRECTED } from '../../../src-core/model/correction.ts';

test("what can make the map wrong stands above remarks on the file, also under a mosaic's names", () => {
  const remarks = [
    'The file\'s time "000005" is read as 00:05.',
    'Velocities are read as fractions of the Nyquist velocity.',
  ];
  const sign = "Montancy: The file's velocity sign is taken as reversed and has been corrected.";
  const clutter = 'Some strong echo that was kept looks like ground clutter (2 of 4 scans).';
  expect(gravestFirst([...remarks, sign, remarks[0], clutter, NOT_CORRECTED])).toEqual([
    NOT_CORRECTED,
    clutter,
    sign,
    ...remarks,
  ]);
});
