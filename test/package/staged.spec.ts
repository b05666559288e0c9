// The desktop package, staged around a placeholder for Electron's binary. This tests the packing, not the launch.

import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import config from '../../electron.config.ts';
import { PACKAGE_ROOT } from '../../src-main/paths.ts';
import { plantGrid, readMap } from '../support/command-line.ts';
import { dataPath, hasRealData } from '../support/real-data.ts';
import { tempFolders } from '../support/temp-folder.ts';
import { succeed } from './machine.ts';

const newFolder = tempFolders();

describe.skipIf(process.platform !== 'linux')('the staged package', () => {
  const installed = join(newFolder(), 'Fallstreak app');
  const app = join(installed, 'resources', 'app');

  beforeAll(async () => {
    const [placeholder, output] = [newFolder(), newFolder()];
    mkdirSync(join(placeholder, 'resources'));
    const asNode = `#!/bin/sh\n[ "$ELECTRON_RUN_AS_NODE" ] && exec '${process.execPath}' "$@"\n`;
    writeFileSync(join(placeholder, 'electron'), asNode, { mode: 0o755 });
    const options = [
      '--config',
      'electron.config.ts',
      '--dir',
      '--publish',
      'never',
      `-c.electronDist=${placeholder}`,
      `-c.directories.output=${output}`,
    ];
    await succeed(PACKAGE_ROOT, process.execPath, 'node_modules/electron-builder/cli.js', ...options);
    const unpacked = readdirSync(output).find((name) => name.endsWith('-unpacked'))!;
    cpSync(join(output, unpacked), installed, { recursive: true });
  });

  test('holds the bundle, its licences and SQLite, and no second Node', () => {
    expect(readdirSync(join(app, 'node_modules'))).toEqual(['better-sqlite3']);
    expect(readdirSync(app).sort()).toEqual(['LICENSE', 'dist', 'node_modules', 'package.json', 'resources']);
    const missing = ['dist/preload.cjs', 'dist/renderer/licences.md', 'resources/icons/icon.png'].filter(
      (name) => !existsSync(join(app, name)),
    );
    expect(missing).toEqual([]);
    expect(readFileSync(join(app, 'dist/licences.md'), 'utf8')).toMatch(/^## h5wasm /m);
  });

  test("the deb's /usr/bin/fallstreak runs the commands, and the window's link has another name", async () => {
    expect(readdirSync(installed)).not.toContain('fallstreak');
    const [source, target] = config.deb!.fpm![0].split('=');
    expect([target, statSync(join(PACKAGE_ROOT, source)).mode & 0o111]).toEqual([
      '/usr/bin/fallstreak',
      0o111,
    ]);
    const script = readFileSync(join(PACKAGE_ROOT, source), 'utf8').replaceAll(
      '/opt/Fallstreak',
      `'${installed}'`,
    );
    const cwd = newFolder();
    plantGrid(join(cwd, 'dbz.tif'), 0, () => 7);
    await succeed(
      cwd,
      'sh',
      '-c',
      script,
      ...'fallstreak correct dbz.tif --method none -o rain.tif'.split(' '),
    );
    expect((await readMap(join(cwd, 'rain.tif'))).at(10, 7)).toBeCloseTo(7, 2);
  });

  test('its own entry point imports, corrects and exports, under Node with a stand-in for Electron', async () => {
    const cwd = newFolder();
    plantGrid(join(cwd, 'dbz.tif'), 0, () => 7);
    const real = hasRealData ? [dataPath('odim/vara/sevar_20110815T000000Z.h5')] : [];
    const { stdout } = await succeed(
      cwd,
      process.execPath,
      join(import.meta.dirname, 'drive-staged.ts'),
      app,
      'dbz.tif',
      ...real,
    );
    expect(JSON.parse(stdout)).toEqual({ page: 200, scans: 1 + real.length });
    expect((await readMap(join(cwd, 'exported.tif'))).at(10, 7)).toBeCloseTo(7, 2);
    expect(existsSync(join(cwd, 'library', 'library.sqlite'))).toBe(true);
  });
});
