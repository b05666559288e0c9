import { linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OutputFiles } from '../../../src-main/services/exports/output-files.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const newFolder = tempFolders();
const NEW = Buffer.from('new');

test('the old file stays whole until the commit, which also removes its stale sidecars', async () => {
  const folder = newFolder();
  const path = join(folder, 'rain.tif');
  for (const ending of ['', '.aux.xml', '.ovr']) writeFileSync(path + ending, 'old');
  const output = new OutputFiles();
  await output.stage(path, NEW);
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(output.commit()).toEqual([path]);
  output.discard();
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['rain.tif'], 'new']);
});

test('a discarded series leaves nothing, not even its folders', async () => {
  const folder = newFolder();
  const output = new OutputFiles();
  for (const name of ['1.tif', '2.tif']) await output.stage(join(folder, 'a', 'b', name), NEW);
  await expect(output.stage(join(folder, 'a', 'b', '2.tif'), NEW)).rejects.toThrow('two results');
  output.discard();
  expect(readdirSync(folder)).toEqual([]);
});

test('an input is not overwritten under any of its names', async () => {
  const folder = newFolder();
  const [input, alias] = [join(folder, 'dbz.tif'), join(folder, 'alias.tif')];
  writeFileSync(input, 'old');
  linkSync(input, alias);
  const output = new OutputFiles();
  output.protect([input]);
  await expect(output.stage(alias, NEW)).rejects.toThrow('alias.tif: is an input');
  await expect(output.stage(join(input, 'x.tif'), NEW)).rejects.toThrow('x.tif: cannot be written');
});
