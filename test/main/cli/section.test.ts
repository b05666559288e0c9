import { expect, test } from 'vitest';
import { commandLine } from '../../support/command-line.ts';
import { writeShower } from '../../support/shower-volumes.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const cli = commandLine(tempFolders()());
await writeShower(cli.path('shower.h5'), 0);
const INPUT = 'shower.h5 --cell 2000 --range 30 --threads 1';

test('a tilt that the file lacks gives the nearest, named in the map and in a warning', async () => {
  const { stderr } = await cli.run(`correct ${INPUT} --product reflectivity --tilt 5 -o tilt.tif`);
  expect(stderr).toContain('at 5.0°; the nearest is mapped, at 4.0°');
  const { metadata, bands, bandNames } = await cli.map('tilt.tif');
  expect(metadata).toMatchObject({ tilt_deg: '4.00', quantity: 'DBZH', units: 'dBZ' });
  expect(bandNames[1]).toContain('2 range folded or no data');
  expect(Math.max(...bands[0].filter(Number.isFinite))).toBeCloseTo(40, 0);
});

test.each([
  [`correct ${INPUT} --tilt 1 -o map.tif`, '--tilt goes with --product reflectivity'],
  [`section ${INPUT} --line 52,9,52.1`, 'Expected two ends'],
  [`section ${INPUT} -o section.tif`, 'written as .csv'],
  ['export 1 --line 52,9,52.1,9 -o section.csv', 'needs both --line and --at'],
])('%s is wrong usage', async (line, text) => {
  expect(await cli.attempt(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(text) });
});
