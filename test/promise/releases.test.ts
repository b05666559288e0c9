// A program written against a release keeps working. scripts/record-release.ts makes the records.

import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../src-main/paths.ts';
import { tempFolders } from '../support/temp-folder.ts';
import { observe } from './observe.ts';
import { breaks, noteValue } from './shapes.ts';

const newFolder = tempFolders();

test('no released command, flag, field, column, band or route has gone or changed its type', async () => {
  const current = await observe(PACKAGE_ROOT, newFolder());
  const records = globSync('*.tsv', { cwd: import.meta.dirname });
  expect(records).toContain('972f76b.tsv');
  for (const record of records) {
    const lines = readFileSync(join(import.meta.dirname, record), 'utf8')
      .trim()
      .split(/\r?\n/);
    const recorded = lines.map((line) => line.split('\t')).map(([name, ...types]) => [name, types]);
    expect(breaks(Object.fromEntries(recorded), current), record).toEqual([]);
  }
}, 300_000);

test('a loss or a change of type is a break, and an addition is not', () => {
  const [was, now] = [{}, {}];
  noteValue(was, 'a', { lost: 1, retyped: 1, nulled: 1, filled: null, rows: [{ mm: 1 }], warnings: ['w'] });
  noteValue(now, 'a', { added: 1, retyped: '1', nulled: null, filled: 1, rows: [], warnings: [] });
  expect(breaks(was, now)).toEqual([
    'a.lost is gone',
    'a.retyped was Number, and is String',
    'a.nulled was Number, and is null',
    'a.rows[] is gone',
    'a.rows[].mm is gone',
  ]);
});
