// Every command in the manual's page runs as written, in order, in an empty folder.

import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { createProgram } from '../../src-main/cli/program.ts';
import { PACKAGE_ROOT } from '../../src-main/paths.ts';
import { LAUNCHER, start } from '../support/command-line.ts';
import { tempFolders } from '../support/temp-folder.ts';
import { USER_ENV } from './machine.ts';

const newFolder = tempFolders();
const page = readFileSync(join(PACKAGE_ROOT, 'docs', 'command-line.md'), 'utf8');

/** Most commands read the whole storm, and run alike on a scan each quarter of an hour. */
function keepEveryThird(folder: string) {
  for (const [index, name] of readdirSync(folder).sort().entries())
    if (index % 3 > 0) rmSync(join(folder, name));
}

test('it names every option of every command', () => {
  const commands = createProgram().commands.flatMap((command) => [command, ...command.commands]);
  const flags = new Set(commands.flatMap(({ options }) => options.map(({ long }) => long!)));
  expect([...flags].filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(page))).toEqual([]);
});

test.skipIf(process.platform === 'win32')('its commands run', async () => {
  const [cwd, bin] = [newFolder(), join(newFolder(), 'bin')];
  mkdirSync(bin);
  symlinkSync(LAUNCHER, join(bin, 'fallstreak'));
  for (const [, name, text] of page.matchAll(/`([\w.]+)`:\n\n```\w+\n([^`]+)```/g))
    writeFileSync(join(cwd, name), text);
  const lines = [...page.matchAll(/```sh\n([^`]+)```/g)].flatMap(([, block]) => block.trim().split('\n'));
  expect(lines.length).toBeGreaterThan(15);

  for (const line of lines) {
    const command = start('sh', ['-c', `exec ${line}`], cwd, {
      ...USER_ENV,
      PATH: bin + delimiter + USER_ENV.PATH,
    });
    if (/^fallstreak (serve|open)/.test(line)) {
      await command.address();
      command.child.kill('SIGINT');
    }
    const { code, stderr } = await command.done;
    expect(code, `${line}\n${stderr}`).toBe(0);
    if (line.startsWith('fallstreak sample')) keepEveryThird(join(cwd, 'radar'));
  }
});
