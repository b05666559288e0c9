import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { givenStyle } from '../../../src-main/cli/map-style.ts';
import { SCAN_PRODUCTS, TOTAL_PRODUCTS } from '../../../src-core/model/products.ts';
import { commandLine, plantGrid } from '../../support/command-line.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const newFolder = tempFolders();

test('the style has the classes that were asked for in inches, while the grid stays metric', async () => {
  const cli = commandLine(newFolder());
  for (const minutes of [0, 10]) plantGrid(cli.path(`radar/${minutes}.tif`), minutes, () => 60);
  await cli.run(
    'accumulate radar --method none --palette nws --classes 0.25,1,4 --class-unit in -o total.tif',
  );
  const style = readFileSync(cli.path('total.qml'), 'utf8');
  const items = [...style.matchAll(/value="(\S+)" color="(\S+)" alpha="(\d+)" label="(.*)"/g)];
  expect(items.map(([, to, ...rest]) => [Number(to).toFixed(2), ...rest])).toEqual([
    ['6.35', '#ffffff', '0', 'dry, or under 0.25 in'],
    ['25.40', '#0000f6', '255', '0.25 to 1 in'],
    ['101.60', '#009000', '255', '1 to 4 in'],
    ['NaN', '#d60000', '255', '4 in or more'],
  ]);
  expect(style).toContain('nodataColor="128,128,128,110"');
  expect((await cli.map('total.tif')).at(8, 4)).toBeCloseTo(10, 1);
});

test('flags that could have no effect, or make no classes, are refused', () => {
  expect(() => givenStyle({ palette: 'nws' }, null)).toThrow('none will be written');
  expect(() => givenStyle({ classes: '1,2' }, SCAN_PRODUCTS.quality)).toThrow('cannot be changed');
  expect(() => givenStyle({ classes: '5,2' }, TOTAL_PRODUCTS.surface)).toThrow(
    '--classes: the numbers must rise',
  );
  const { breaks } = givenStyle({ classes: '20,40', classUnit: 'in' }, SCAN_PRODUCTS['surface-dbz']);
  expect(breaks).toEqual({ reflectivity: [20, 40] });
});
