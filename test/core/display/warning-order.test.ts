import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GRAVE_PHRASES, gravestFirst } from '../../../src-core/display/warning-order.ts';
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

test('each phrase that ranks a warning is still written somewhere, so that no rewording demotes one unseen', () => {
  const source = globSync('src-{core,main}/**/*.ts', { exclude: ['**/warning-order.ts'] })
    .map((path) => readFileSync(path, 'utf8').replace(/\/\*\*[^]*?\*\/|^\s*\/\/.*/gm, ''))
    .join('\n');
  expect(GRAVE_PHRASES.flat().filter((phrase) => !source.includes(phrase))).toEqual([]);
});
