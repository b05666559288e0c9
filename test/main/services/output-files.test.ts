import fs, { linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { storeCopy } from '../../../src-main/library/copies.ts';
import { OutputFiles } from '../../../src-main/services/exports/output-files.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const real = fs.renameSync;
const rename = vi.spyOn(fs, 'renameSync');
syncBuiltinESMExports();
const refuse = (code: string) => () => {
  throw Object.assign(new Error(code), { code });
};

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

test.each(['EPERM', 'EBUSY'])('a passing %s stops neither an export nor a copy', async (code) => {
  const folder = newFolder();
  const output = new OutputFiles();
  await output.stage(join(folder, 'rain.csv'), NEW);
  rename.mockImplementationOnce(refuse(code)).mockImplementationOnce(refuse(code));
  expect(readFileSync(output.commit()[0])).toEqual(NEW);
  rename.mockImplementationOnce(refuse(code));
  expect(readFileSync(storeCopy(folder, { name: 'new', bytes: NEW }, '').path)).toEqual(NEW);
});

test('a file that another program holds leaves the whole series as it was', async () => {
  const folder = newFolder();
  const old = ['1.tif', '1.tif.ovr', '3.tif'];
  for (const name of old) writeFileSync(join(folder, name), name);
  const output = new OutputFiles();
  for (const name of ['1.tif', '2.tif', '3.tif']) await output.stage(join(folder, name), NEW);
  rename.mockImplementation((from, to) =>
    String(to).endsWith('3.tif') ? refuse('EPERM')() : real(from, to),
  );
  expect(() => output.commit()).toThrow('3.tif: cannot be written: another program has it open');
  rename.mockImplementation(real);
  output.discard();
  expect(readdirSync(folder)).toEqual(old);
  expect(old.map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(old);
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
