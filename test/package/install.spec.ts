import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { apiAt } from '../support/api-client.ts';
import { plantGrid, readMap, start, TWO_CELLS_EAST } from '../support/command-line.ts';
import { dataPath, hasRealData } from '../support/real-data.ts';
import { tempFolders } from '../support/temp-folder.ts';
import { commitCopy, succeed, useBareMachine, USER_ENV } from './machine.ts';

const newFolder = tempFolders();
const repository = newFolder();
beforeAll(() => commitCopy(repository));

async function expectWorking(fallstreak: string) {
  const cwd = newFolder();
  plantGrid(join(cwd, 'dbz.tif'), 0, (column, row) => (column === 8 && row === 4 ? 10 : 0));
  await succeed(cwd, fallstreak, ...`correct dbz.tif -o rain.tif ${TWO_CELLS_EAST}`.split(' '));
  expect((await readMap(join(cwd, 'rain.tif'))).at(10, 4)).toBeCloseTo(10, 1);

  // These two need the WebAssembly decoders.
  const real = hasRealData
    ? ['nexrad2/KLBB20160601_150025_V06', 'odim/vara/sevar_20110815T000000Z.h5'].map(dataPath)
    : [];
  const { stdout } = await succeed(cwd, fallstreak, 'import', 'dbz.tif', ...real, '--json');
  expect(JSON.parse(stdout)).toMatchObject({ added: 1 + real.length, rejected: [] });
  expect(await start(fallstreak, ['correct'], cwd, USER_ENV).done).toMatchObject({ code: 2 });

  const host = start(fallstreak, ['serve', '--no-open'], cwd, USER_ENV);
  onTestFinished(() => void host.child.kill());
  const address = await host.address();
  expect((await fetch(address)).status).toBe(200);
  host.child.kill('SIGTERM');
  expect((await host.done).code).toBe(0);
  await expect(fetch(address)).rejects.toThrow();

  // The pipes close only when the Node that the launcher started has gone too.
  const killed = start(fallstreak, ['serve', '--no-open'], cwd, USER_ENV);
  const abandoned = await killed.address();
  killed.child.kill('SIGKILL');
  await killed.done;
  await expect(fetch(abandoned)).rejects.toThrow();
}

describe.skipIf(process.platform === 'win32')("with the machine's own Node, npm 10 and no toolchain", () => {
  const clone = newFolder();
  beforeAll(() => useBareMachine(newFolder()));

  test('npm start in a fresh clone installs, builds and opens the sample storm', async () => {
    await succeed(clone, 'git', 'clone', '-q', repository, '.');
    const host = start(
      'npm',
      ['start'],
      clone,
      { ...USER_ENV, FALLSTREAK_LIBRARY: newFolder() },
      { detached: true },
    );
    // As Ctrl-C does, to the whole group that this test started: npm's shell may not pass a signal on.
    onTestFinished(async () => void (process.kill(-host.child.pid!, 'SIGINT'), await host.done));
    const address = await host.address();
    expect(await apiAt(address).stormsWhenIdle()).toMatchObject([{ simulated: true }]);
    expect(host.output.stderr).toMatch(/Installing[^]*in the browser/);
    expect(existsSync(join(clone, 'node_modules/electron/dist'))).toBe(false);
    expect((await succeed(clone, 'git', 'status', '--porcelain')).stdout).toBe('');
  });

  test('npm test runs there too, building only the kernels that check their bounds', async () => {
    const { stdout, stderr } = await succeed(clone, 'npm', 'test', '--', 'test/main/api/envelope');
    expect(stdout).toMatch(/Test Files.*1 passed/);
    expect(stderr).not.toMatch(/Installing|Building (?!checked-kernels)/);
  });

  test("npm pack's tarball installs into another project", async () => {
    const project = newFolder();
    await succeed(clone, 'npm', 'pack', '--pack-destination', project);
    const [tarball] = readdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    await succeed(project, 'npm', 'install', '--no-audit', `./${tarball}`);
    expect(readdirSync(join(project, 'node_modules/fallstreak/dist'))).toContain('licences.md');
    await expectWorking(join(project, 'node_modules/.bin/fallstreak'));
  });

  test('a git URL installs into another project', async () => {
    const project = newFolder();
    writeFileSync(join(project, 'package.json'), '{}');
    await succeed(project, 'npm', 'install', '--no-audit', `git+${pathToFileURL(repository)}`);
    await expectWorking(join(project, 'node_modules/.bin/fallstreak'));
  });
});
