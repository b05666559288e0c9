// node scripts/record-release.ts CHECKOUT
// Records what a built checkout of a release offers to other programs. test/promise holds later versions to it.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { PACKAGE_ROOT } from '../src-main/paths.ts';
import { observe } from '../test/promise/observe.ts';

const root = resolve(process.argv[2]);
const commit = String(execFileSync('git', ['rev-parse', '--short=7', 'HEAD'], { cwd: root })).trim();
const folder = mkdtempSync(join(tmpdir(), 'fallstreak-record-'));
const shapes = await observe(root, folder).finally(() => rmSync(folder, { recursive: true }));
const lines = Object.entries(shapes).map(([name, types]) => `${[name, ...types].join('\t')}\n`);
writeFileSync(join(PACKAGE_ROOT, 'test', 'promise', `${commit}.tsv`), lines.sort().join(''));
