import { promises, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { rendererFile } from '../../src-main/api/renderer-files.ts';
import { walk } from '../../src-main/services/import/walk.ts';
import { tempFolders } from '../support/temp-folder.ts';

const newFolder = tempFolders();

test("files are found and served where the system's realpath fails, as on Windows' virtual drives", async () => {
  const failing = vi
    .spyOn(promises, 'realpath')
    .mockRejectedValue(Object.assign(new Error(), { code: 'EISDIR' }));
  syncBuiltinESMExports();
  onTestFinished(() => (failing.mockRestore(), syncBuiltinESMExports()));
  const folder = newFolder();
  const [file, absent] = [join(folder, 'index.html'), join(folder, 'absent')];
  writeFileSync(file, 'page');
  expect(await walk([folder, absent], newFolder(), new AbortController().signal)).toMatchObject({
    paths: [file],
    rejected: [{ file: absent }],
  });
  expect(await (await rendererFile(folder, '/'))?.text()).toBe('page');
  expect(failing).toHaveBeenCalled();
});
